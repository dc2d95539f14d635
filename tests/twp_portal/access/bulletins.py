from bulletins import drafting
from dissemination.acknowledging import acknowledge_url
from dissemination.channels.sms.links import report_token
from tests.bulletins.scenes import add_reading, alert, open_samos
from tests.twp_portal.access import (
    ACTING,
    ANYONE,
    CONCERNED,
    GREEK_STAFF,
    MEMBERS,
    NATIONAL,
    OPERATOR,
    OPERATORS,
    ORGANISERS,
)

ADMITTED = {
    "GET events/": MEMBERS,
    "GET events/new/": OPERATORS,
    "GET events/examples/{example}/": OPERATORS,
    "GET events/{event}/": CONCERNED,
    "GET events/{unissued_event}/": OPERATOR,
    "GET events/{event}/map/": OPERATOR,
    "GET events/{event}/next/": OPERATOR,
    "POST events/{event}/revise/": OPERATOR,
    "POST events/{event}/override/": OPERATOR,
    "POST events/{event}/readings/": OPERATOR,
    "POST events/{event}/draft/": OPERATOR,
    "POST events/{event}/status/": NATIONAL,
    "POST readings/{reading}/withdraw/": OPERATOR,
    "GET bulletins/{bulletin}/": CONCERNED,
    "GET bulletins/{draft}/": OPERATOR,
    "GET bulletins/{bulletin}/map/": CONCERNED,
    "GET bulletins/{draft}/map/": OPERATOR,
    "GET bulletins/{bulletin}/board/": ORGANISERS,
    "GET bulletins/{bulletin}/newer/": CONCERNED,
    "POST bulletins/{draft}/issue/": OPERATOR,
    "POST bulletins/{bulletin}/acknowledge/": ACTING,
    "GET bulletins/{bulletin}/calls/": OPERATOR,
    "GET deliveries/{delivery}/": ORGANISERS | GREEK_STAFF,
    "POST deliveries/{delivery}/resend/": OPERATOR,
    "GET procedures/": OPERATORS,
    "GET procedures/matrix/": OPERATORS,
    "GET ack/{token}/": ANYONE,
    "GET sms/report/{sms_token}/": ANYONE,
    "GET public/cap/{reference}.xml": ANYONE,
    "GET public/cap/providers/{provider}.atom": ANYONE,
    "GET api/v1/events/": MEMBERS,
    "POST api/v1/events/": OPERATORS,
    "GET api/v1/events/{event}/": CONCERNED,
    "GET api/v1/events/{unissued_event}/": OPERATOR,
    "POST api/v1/events/{event}/revisions/": OPERATOR,
    "POST api/v1/events/{event}/overrides/": OPERATOR,
    "POST api/v1/events/{event}/readings/": OPERATOR,
    "GET api/v1/events/{event}/bulletins/": CONCERNED,
    "POST api/v1/events/{event}/bulletins/": OPERATOR,
    "GET api/v1/events/{event}/warning-status/": CONCERNED,
    "POST api/v1/events/{event}/warning-status/": NATIONAL,
    "GET api/v1/bulletins/{bulletin}/": CONCERNED,
    "GET api/v1/bulletins/{draft}/": OPERATOR,
    "POST api/v1/bulletins/{draft}/issue/": OPERATOR,
    "GET api/v1/bulletins/{bulletin}/deliveries/": CONCERNED,
    "POST api/v1/bulletins/{bulletin}/acknowledge/": ACTING,
    "POST api/v1/deliveries/{delivery}/resend/": OPERATOR,
}


def objects(registry):
    bulletin = alert(registry)
    delivery = bulletin.message.deliveries.filter(agency=registry.noa).first()
    return {
        "example": "samos-2020",
        "event": bulletin.event_id,
        "unissued_event": open_samos(registry).pk,
        "reading": add_reading(bulletin.event, registry.operator).pk,
        "bulletin": bulletin.pk,
        "reference": bulletin.reference,
        "provider": registry.provider.pk,
        "draft": drafting.draft(bulletin.event, registry.operator).pk,
        "delivery": delivery.pk,
        "sms_token": report_token(delivery.reference, 0),
        "token": acknowledge_url(delivery).split("/")[-2],
    }
