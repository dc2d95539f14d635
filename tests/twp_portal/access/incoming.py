from bulletins.models import Event
from tests.bulletins.incoming.messages import neam
from tests.bulletins.incoming.scenes import enter
from tests.twp_portal.access import CONCERNED, GREEK_STAFF, MEMBERS, OPERATOR

ADMITTED = {
    f"{method} {prefix}{path}": who
    for prefix in ("", "api/v1/")
    for method, path, who in [
        ("GET", "received/", MEMBERS),
        ("POST", "received/", MEMBERS - {"viewer"}),
        ("GET", "received/{received}/", GREEK_STAFF),
        ("GET", "received/{received}/original/", GREEK_STAFF),
        ("POST", "received/{received}/place/", {"greek"}),
        ("POST", "received/{operators}/open/", OPERATOR),
        ("GET", "events/{event}/providers/", CONCERNED),
    ]
}


def objects(registry):
    return {
        "received": enter(registry.greek, neam()).pk,
        "operators": enter(registry.operator, "Not understood").pk,
        "event": Event.objects.under_alert().earliest("pk").pk,
    }
