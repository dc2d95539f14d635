from contacts.accounts import invitations
from tests.fixtures.registry import api_client
from tests.twp_portal.access import ANYONE, GREEK_STAFF, MANAGERS, MEMBERS, SECRETARIAT

ADMITTED = {
    "GET sign-in/": ANYONE,
    "POST sign-out/": ANYONE,
    "GET sign-in/code/": ANYONE,
    "GET admin/login/": set(),  # It only sends people on to sign-in/.
    "GET admin/password_change/": MEMBERS,
    "GET password-reset/": ANYONE,
    "GET password-reset/sent/": ANYONE,
    "GET password-reset/{secret}/{secret}/": ANYONE,
    "GET join/{secret}/": ANYONE,
    "GET account/": MEMBERS,
    "GET account/confirm/": MEMBERS,
    "GET account/password/": MEMBERS,
    "GET account/two-factor/": MEMBERS,
    "GET account/two-factor/remove/": set(),  # Nobody here has a device,
    "GET account/codes/": set(),  # or recovery codes.
    "GET account/codes/new/": MEMBERS,
    "GET account/tokens/": MEMBERS,
    "POST tokens/{api_token}/revoke/": GREEK_STAFF | SECRETARIAT,
    "GET registry/agencies/{agency}/staff/": MANAGERS,
    "GET staff/{person}/": MANAGERS,
    "POST staff/{person}/close/": MANAGERS,
    "POST staff/{person}/reopen/": MANAGERS,
    "POST staff/{person}/reset-device/": MANAGERS,
    "POST invitations/{invitation}/withdraw/": MANAGERS,
    "GET audit/": MANAGERS | {"french"},
}


def objects(registry):
    link = invitations.invite(registry.noa, registry.greek, email="new@noa.example", role="viewer")
    api_client(registry.viewer)
    return {
        "agency": registry.noa.pk,
        "secret": link.split("/")[-2],
        "invitation": registry.noa.invitations.get().pk,
        "person": registry.viewer.pk,
        "api_token": registry.viewer.tokens.first().pk,
    }
