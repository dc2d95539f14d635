from django.utils import timezone

from common import attachments
from exercises.calendars import feed
from tests.exercises.scenes import planned
from tests.twp_portal.access import (
    ACTING,
    ANYONE,
    CONCERNED,
    MEMBERS,
    OPERATOR,
    OPERATORS,
    ORGANISERS,
    OVERSEERS,
)

ADMITTED = {
    "GET calendar/": MEMBERS,
    "GET calendar/list/": MEMBERS,
    "GET calendar/subscribe/": MEMBERS,
    "GET calendar/feed/{feed_secret}.ics": ANYONE,
    "POST tests/now/": OPERATORS,
    "GET tests/new/{test_kind}/": OVERSEERS,
    "GET tests/{test}/": CONCERNED,
    "GET tests/{unannounced}/": ORGANISERS,
    "GET tests/{test}/times/": CONCERNED,
    "GET tests/{test}/files/{manual}/": CONCERNED,
    "POST tests/{test}/steps/{provider_step}/": OPERATOR,
    "POST tests/{test}/steps/{recipient_step}/": {"greek", "french", "contact"},
    "POST tests/{test}/confirm/": ACTING,
    "GET tests/{test}/edit/": ORGANISERS,
    "GET tests/{test}/move/": ORGANISERS,
    "GET tests/{test}/cancel/": ORGANISERS,
    "POST tests/{test}/freeze/": ORGANISERS,
    "POST tests/{test}/launch/": OPERATOR,
    "GET api/v1/tests/": MEMBERS,
    "GET api/v1/tests/{test}/": CONCERNED,
    "GET api/v1/tests/{unannounced}/": ORGANISERS,
}


def objects(registry):
    manual = attachments.store("manual.pdf", b"%PDF-")
    address = feed.renew(registry.greek, timezone.now())
    return {
        "test": planned(registry, attachments=[manual]).pk,
        "unannounced": planned(registry, kind="routine", is_announced=False).pk,
        "manual": manual.pk,
        "feed_secret": address.rpartition("/")[2].removesuffix(".ics"),
        "test_kind": "routine",
        "provider_step": "provider_clocks",
        "recipient_step": "recipient_clocks",
    }
