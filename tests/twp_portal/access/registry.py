from tests.contacts.scenes import propose
from tests.twp_portal.access import GREEK_STAFF, MANAGERS, MEMBERS, ORGANISERS, SECRETARIAT

ADMITTED = {
    "GET registry/": MEMBERS,
    "GET registry/agencies/{agency}/": ORGANISERS | GREEK_STAFF,
    "GET registry/agencies/{agency}/history/": MANAGERS,
    "POST registry/agencies/{agency}/language/": MANAGERS,
    "GET registry/agencies/{agency}/forms/{form}/": MANAGERS,
    "GET registry/agencies/{agency}/forms/{form}/pdf/": ORGANISERS | GREEK_STAFF,
    "GET registry/countries/{country}/nominate/{form}/": MANAGERS,
    "GET registry/past/": MEMBERS,
    "GET registry/providers/{provider}/": MEMBERS,
    "GET registry/requests/": MEMBERS,
    "GET registry/requests/{request}/": GREEK_STAFF | SECRETARIAT,
    "GET registry/requests/{request}/pdf/": GREEK_STAFF | SECRETARIAT,
    "GET registry/requests/{request}/documents/{document}/": GREEK_STAFF | SECRETARIAT,
    "GET registry/requests/{request}/correct/": MANAGERS,
    "POST registry/requests/{request}/scan/": MANAGERS,
    "POST registry/requests/{request}/withdraw/": MANAGERS,
    "POST registry/requests/{request}/decide/": SECRETARIAT,
    "GET api/v1/countries/": MEMBERS,
    "GET api/v1/providers/": MEMBERS,
    "GET api/v1/agencies/": MEMBERS,
    "GET api/v1/agencies/{agency}/": ORGANISERS | GREEK_STAFF,
    "GET api/v1/change-requests/": MEMBERS,
    "POST api/v1/change-requests/": MEMBERS - {"viewer"},
    "GET api/v1/change-requests/{request}/": GREEK_STAFF | SECRETARIAT,
    "POST api/v1/change-requests/{request}/correct/": MANAGERS,
    "POST api/v1/change-requests/{request}/withdraw/": MANAGERS,
    "POST api/v1/change-requests/{request}/decision/": SECRETARIAT,
    "GET registry/contact-list/": MEMBERS,
    "GET registry/contact-list/export/{list_layout}.{list_ending}": MEMBERS,
    "POST registry/contact-list/preview/": SECRETARIAT,
    "POST registry/contact-list/import/": SECRETARIAT,
}


def objects(registry):
    return {
        "agency": registry.noa.pk,
        "provider": registry.provider.pk,
        "country": "GR",
        "list_layout": "table1",
        "list_ending": "csv",
        "form": "twfp",
        "request": propose(registry.greek, signed=True, place="Crete").pk,
        "document": "scan",
    }
