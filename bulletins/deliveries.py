"""The ledger's rows that carry a bulletin or one of its products."""

from django.db.models import Q

from bulletins.models import Bulletin
from bulletins.models.products import Product, Series
from contacts.models import User
from dissemination.models import Delivery
from dissemination.models.ledger import DeliveryQuerySet


def visible_to(user: User) -> DeliveryQuerySet:
    """A delivery's page shows its text, so an exchange bulletin's needs the right to read one."""
    return Delivery.objects.visible_to(user).filter(
        Q(message__bulletin__isnull=False)
        | Q(message__product__series__in=[Series.PUBLIC, Series.NAVAREA])
        | Q(message__product__in=Product.objects.visible_to(user))
    )


def operated_by(user: User) -> DeliveryQuerySet:
    return Delivery.objects.filter(
        Q(message__bulletin__in=Bulletin.objects.operated_by(user))
        | Q(message__product__in=Product.objects.operated_by(user))
    )


def carried_by(delivery: Delivery) -> Bulletin | Product:
    message = delivery.message
    return message.bulletin if hasattr(message, "bulletin") else message.product
