from contacts.proving.addresses import link_path
from tests.twp_portal.access import ANYONE, MANAGERS, MEMBERS, SECRETARIAT

ADMITTED = {
    "GET confirm/{address_token}/": ANYONE,
    "POST registry/addresses/{address}/ask/": MANAGERS,
    "POST registry/agencies/{agency}/confirm/": MANAGERS,
    "GET readiness/": SECRETARIAT,
    "GET api/v1/readiness/": MEMBERS,
}


def objects(registry):
    address = registry.noa.addresses.first()
    return {
        "agency": registry.noa.pk,
        "address": address.pk,
        "address_token": link_path(address).split("/")[-2],
    }
