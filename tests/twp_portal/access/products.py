"""The registry's provider has no such products, so these rows are written directly.

``tests/bulletins/products`` shows who may read an exchange product in the Indian Ocean.
"""

from bulletins.models import Bulletin
from bulletins.models.arrangements import Arrangement
from bulletins.models.products import Product, Series
from tests.bulletins.scenes import alert
from tests.twp_portal.access import CONCERNED, OPERATOR, ORGANISERS

ADMITTED = {
    "GET products/{product}/": CONCERNED,
    "GET products/{product}/board/": ORGANISERS,
    "GET procedures/wording/": set(),
    "GET procedures/arrangements/": set(),
    "POST arrangements/{arrangement}/end/": OPERATOR,
    "GET api/v1/events/{event}/products/": CONCERNED,
    "GET api/v1/products/{product}/deliveries/": CONCERNED,
}


def objects(registry):
    bulletin = Bulletin.objects.issued().exclude(revision=None).first() or alert(registry)
    product = Product.objects.create(
        event=bulletin.event,
        bulletin=bulletin,
        series=Series.NAVAREA,
        number=1,
        issued_at=bulletin.issued_at,
    )
    arrangement = Arrangement.objects.create(
        provider=registry.provider,
        agency=registry.noa,
        series=Series.NAVAREA,
        basis="A letter",
        created_by=registry.operator,
    )
    return {"event": bulletin.event_id, "product": product.pk, "arrangement": arrangement.pk}
