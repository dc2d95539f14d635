"""A public bulletin on its own, for a change of national warning status."""

from django.db import transaction
from django.utils import timezone

from bulletins import audit_trail
from bulletins.models import Event
from bulletins.models.products import Product, Series
from common.errors import RuleError
from contacts.models import User


@transaction.atomic
def issue_alone(event: Event, user: User | None) -> Product:
    """Repeat the public bulletin that stands, with the statuses as they are now."""
    event.lock()
    standing = event.products.public().standing().last()
    if standing is None:
        raise RuleError("This event has no public bulletin that a new one could follow.")
    product = Product.objects.create(
        event=event,
        bulletin=standing.bulletin,
        series=Series.PUBLIC,
        number=event.products.public().exclude(number=None).count() + 1,
        kind=standing.kind,
        headline=standing.headline,
        text=standing.text,
        content_data=standing.content_data,
        is_alone=True,
        issued_by=user,
        issued_at=timezone.now(),
    )
    audit_trail.record(user, "product.issued", event, str(product))
    return product
