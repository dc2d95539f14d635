from bulletins.models import Event
from tests.bulletins.forwarding.scenes import coast_list, pass_on
from tests.twp_portal.access import ANYONE, CONCERNED, GREEK_STAFF, NATIONAL

GREEK = {"greek"}
RECEIVING = NATIONAL | {"contact"}
FORWARDERS = RECEIVING | {"outsider"}

ADMITTED = {
    "GET bulletins/{bulletin}/forward/": RECEIVING,
    "POST bulletins/{bulletin}/forward/preview/": RECEIVING,
    "GET forwards/{forward}/": GREEK_STAFF,
    "GET forwards/{forward}/live/": GREEK_STAFF,
    "POST forwards/copies/{copy}/reached/": GREEK,
    "POST forwards/copies/{copy}/acknowledge/": {"french"},
    "POST forwards/deliveries/{delivery}/resend/": GREEK,
    "GET f/{token}/": ANYONE,
    "GET forwarding/": FORWARDERS,
    "GET forwarding/lists/{list}/": GREEK,
    "GET forwarding/lists/{list}/export/": GREEK,
    "POST forwarding/lists/{list}/delete/": GREEK,
    "GET forwarding/contacts/{contact}/": GREEK,
    "GET forwarding/wordings/new/": FORWARDERS,
    "GET forwarding/wordings/{wording}/": GREEK,
    "GET api/v1/forwarding-lists/": FORWARDERS,
    "POST api/v1/forwarding-lists/": FORWARDERS,
    "GET api/v1/bulletins/{bulletin}/forwards/": CONCERNED,
    "POST api/v1/bulletins/{bulletin}/forwards/": RECEIVING,
    "GET api/v1/forwards/{forward}/": GREEK_STAFF,
}


def objects(registry):
    listed = coast_list(registry.greek)
    contact = listed.contacts.create(name="CENALT", member=registry.cenalt)
    bulletin = Event.objects.under_alert().earliest("pk").latest_bulletin
    forward = pass_on(bulletin, registry.greek)
    copy = forward.copies.get(member=registry.cenalt)
    return {
        "bulletin": bulletin.pk,
        "forward": forward.pk,
        "copy": copy.pk,
        "token": copy.token,
        "delivery": copy.deliveries.first().pk,
        "list": listed.pk,
        "contact": contact.pk,
        "wording": registry.noa.wordings.create(name="Own", subject="S", text="T").pk,
    }
