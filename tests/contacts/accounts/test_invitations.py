from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from common.errors import InputError
from contacts.accounts import invitations, staff
from contacts.models import Invitation, User
from tests.contacts.accounts.steps import NEW_PASSWORD, link_sent_to, logged, manager
from tests.fixtures.registry import make_user, page_client

MAILBOX = "new@noa.example"
FORM = {"last_name": "Newcomer", "username": "new", "password": NEW_PASSWORD, "again": NEW_PASSWORD}


@pytest.fixture
def link(registry):
    form = {"email": "New@NOA.example", "role": "focal_point"}
    page_client(manager(registry.greek)).post(f"/registry/agencies/{registry.noa.pk}/staff/", form)
    return link_sent_to(MAILBOX)


def test_an_invitation_makes_one_account_with_the_role_that_it_names(registry, link):
    client = page_client(registry.viewer)
    assert "Duty staff" in client.get(link).text

    home = client.post(link, FORM | {"role": "secretariat", "is_manager": "on"}, follow=True)

    person = home.context["user"]
    assert (person.email, person.agency, person.standing) == (MAILBOX, registry.noa, "Duty staff")
    assert Client().post(link, FORM | {"username": "second"}).status_code == 404
    assert link.split("/")[-2] not in str(Invitation.objects.values().get())
    assert "invited by greek" in logged("account.created")[0].detail


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [
        ({"username": "GREEK"}, "is taken"),
        ({"username": "viewer@people.example"}, "Use only"),
        ({"password": "short", "again": "short"}, "too short"),
        ({"password": MAILBOX, "again": MAILBOX}, "too similar to the"),
        (dict.fromkeys(["username", "password", "again"], "night.shift.two"), "to the username"),
        ({"again": "something else"}, "differ"),
    ],
)
def test_a_refusal_keeps_the_invitation_and_what_was_typed(link, typed, complaint):
    page = Client().post(link, FORM | typed).text

    assert complaint in page
    assert 'value="Newcomer"' in page
    assert Client().post(link, FORM).status_code == 302


@pytest.mark.parametrize("fate", ["expired", "withdrawn", "replaced", "sender stepped down"])
def test_an_invitation_dies(registry, link, time_machine, fate):
    if fate == "expired":
        time_machine.move_to(timezone.now() + timedelta(days=7, minutes=1))
    elif fate == "withdrawn":
        page_client(registry.greek).post(f"/invitations/{Invitation.objects.get().pk}/withdraw/")
    elif fate == "replaced":
        invitations.invite(registry.noa, registry.greek, email=MAILBOX, role="viewer")
    else:
        staff.change(registry.greek, registry.secretariat, role="focal_point", is_manager=False)

    assert "Ask for a new one" in Client().post(link, FORM).text
    assert not User.objects.filter(email=MAILBOX).exists()


def test_nobody_gives_a_role_above_their_own_or_out_of_place(registry):
    centre, ioc = registry.provider.agency, registry.secretariat.agency
    clerk = manager(make_user("clerk", centre, "focal_point"))
    duty = ["viewer", "focal_point"]

    assert staff.roles_to_give(clerk, centre) == duty
    assert staff.roles_to_give(manager(registry.operator), centre) == [*duty, "operator"]
    assert staff.roles_to_give(manager(registry.viewer), registry.noa) == ["viewer"]
    assert staff.roles_to_give(manager(make_user("aide", ioc, "focal_point")), ioc) == duty
    assert staff.roles_to_give(registry.secretariat, ioc) == [*duty, "secretariat"]
    assert staff.roles_to_give(registry.secretariat, registry.noa) == duty
    assert staff.roles_to_give(registry.colleague, centre) == []
    assert staff.roles_to_give(clerk, registry.noa) == []
    with pytest.raises(InputError, match="cannot give"):
        invitations.invite(centre, clerk, email=MAILBOX, role="operator")


def test_a_mailbox_has_one_open_account(registry):
    with pytest.raises(InputError, match="already has an account"):
        invitations.invite(
            registry.noa, registry.secretariat, email="French@people.example", role="viewer"
        )
