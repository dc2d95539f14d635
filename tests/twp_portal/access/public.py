from bulletins.public import copies
from common.modes import Mode
from tests.bulletins.scenes import alert
from tests.twp_portal.access import ANYONE, CONCERNED, OPERATOR, OPERATORS

ADMITTED = {
    "GET public/": ANYONE,
    "GET public/events/{event}/": ANYONE,
    "GET public/events/{exercise}/": set(),
    "GET public/bulletins/{reference}/": ANYONE,
    "GET public/bulletins/{reference}.txt": ANYONE,
    "GET public/archive/": ANYONE,
    "GET public/maps/{region}.svg": ANYONE,
    "GET public/feeds/": ANYONE,
    "GET public/feeds/all.atom": ANYONE,
    "GET public/feeds/{region}.atom": ANYONE,
    "GET public/api/current/": ANYONE,
    "GET public/api/events/": ANYONE,
    "GET public/api/events/{event}/": ANYONE,
    "GET public/api/bulletins/{reference}/": ANYONE,
    "GET events/{event}/statuses/": CONCERNED,
    "GET events/{event}/statuses/panel/": CONCERNED,
    "POST events/{event}/statuses/announce/": OPERATOR,
    "GET events/{exercise}/public-preview/": CONCERNED,
    "GET procedures/publishing/": OPERATORS,
    "GET api/v1/events/{event}/warning-status/history/": CONCERNED,
    "POST api/v1/events/{event}/warning-status/announce/": OPERATOR,
}


def objects(registry):
    copies.forget()
    bulletin = alert(registry)
    return {
        "event": bulletin.event_id,
        "exercise": alert(registry, Mode.EXERCISE).event_id,
        "reference": bulletin.reference,
        "region": "neamtws",
    }
