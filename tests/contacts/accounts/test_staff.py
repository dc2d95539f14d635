import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext

from common.errors import RuleError
from contacts.accounts import invitations, staff
from contacts.models import ApiToken, User
from tests.contacts.accounts.steps import is_signed_in, logged, manager, sign_in
from tests.fixtures.registry import api_client, make_user, page_client
from tests.notices import notices_to


def test_a_manager_changes_a_role_and_its_holder_is_told(registry):
    form = {"role": "focal_point", "is_manager": "on"}
    page_client(manager(registry.greek)).post(f"/staff/{registry.viewer.pk}/", form)

    assert User.objects.get(username="viewer").standing == "Duty staff, manager"
    assert logged("account.changed")[0].detail == "Viewer → Duty staff, manager"
    assert "Duty staff, manager" in notices_to("viewer@people.example")[0].text


def test_closing_ends_every_way_in_and_reopening_revives_none(registry):
    session, program = sign_in("viewer"), api_client(registry.viewer)
    client = page_client(manager(registry.greek))

    client.post(f"/staff/{registry.viewer.pk}/close/")
    assert not is_signed_in(sign_in("viewer"))
    client.post(f"/staff/{registry.viewer.pk}/reopen/")

    assert User.objects.get(username="viewer").is_active
    assert not is_signed_in(session)
    assert program.get("/api/v1/events/").status_code == 401
    assert "/password-reset/" in notices_to("viewer@people.example")[-1].text


def test_an_agency_cannot_leave_itself_without_a_manager(registry):
    greek = manager(registry.greek)
    client = page_client(greek)

    assert "only manager" in client.post(f"/staff/{greek.pk}/", {"role": "viewer"}).text
    assert "only manager" in client.post(f"/staff/{greek.pk}/close/", follow=True).text
    manager(registry.viewer)
    assert client.post(f"/staff/{greek.pk}/", {"role": "viewer"}).url == "/account/"


def test_of_two_managers_who_close_each_other_one_remains(registry):
    first, second = manager(registry.operator), manager(registry.colleague)
    staff.close(User.objects.get(pk=second.pk), first)

    with pytest.raises(PermissionDenied):
        staff.close(first, second)


def test_the_secretariat_may_close_a_last_manager_but_not_its_own_last_account(registry):
    staff.close(manager(registry.greek), registry.secretariat)

    assert not registry.greek.is_active
    with pytest.raises(RuleError, match="only account"):
        staff.close(registry.secretariat, registry.secretariat)


def test_a_manager_cannot_touch_a_higher_role_or_an_administrator(registry):
    client = page_client(manager(make_user("clerk", registry.provider.agency, "focal_point")))
    User.objects.filter(username="viewer").update(is_staff=True)

    assert client.post(f"/staff/{registry.operator.pk}/reset-device/").status_code == 403
    with pytest.raises(PermissionDenied):
        staff.close(registry.viewer, manager(registry.greek))


@pytest.mark.parametrize("path", ["/registry/agencies/{}/staff/", "/audit/", "/account/tokens/"])
def test_lists_make_the_same_queries_at_ten_times_the_size(registry, path):
    user, noa = registry.secretariat, registry.noa
    client = page_client(user)

    def queries_with(numbers):
        for number in numbers:
            ApiToken.objects.grant(make_user(f"p{number}", noa, "viewer"), "Theirs")
            ApiToken.objects.grant(user, "Mine")
            invitations.invite(noa, user, email=f"i{number}@noa.example", role="viewer")
        with CaptureQueriesContext(connection) as queries:
            assert client.get(path.format(noa.pk)).status_code == 200
        return len(queries)

    assert queries_with(range(2)) == queries_with(range(2, 20))
