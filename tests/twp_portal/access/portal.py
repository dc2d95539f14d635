from tests.twp_portal.access import ANYONE, MEMBERS, OPERATORS, OVERSEERS

ADMITTED = {
    "GET ": MEMBERS,
    "GET news/": MEMBERS,
    "GET desk/": OPERATORS,
    "GET to-do/": MEMBERS,
    "POST language/": ANYONE,
    "GET favicon.ico": ANYONE,
    "GET healthz": ANYONE,
    "GET healthz/web": ANYONE,
    "GET metrics": set(),  # It has a token of its own.
    "GET status/": OVERSEERS,
    "GET status/live/": OVERSEERS,
    "POST status/test/": OPERATORS,
    "GET api/schema/": ANYONE,
    "GET api/docs/": ANYONE,
}


def objects(registry):
    return {}
