from types import SimpleNamespace

import pytest
from django.contrib.sessions.models import Session
from django.test import Client

from bulletins import warning_status
from bulletins.models import Event, WarningStatus
from common.copies import Copies
from common.polling import CSRF_TOKEN
from contacts.models import Role, User
from dissemination.models import State
from tests.bulletins.scenes import alert
from tests.fixtures.registry import page_client

REPEATED = {"X-Fragment": "something else"}


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(seconds=0, monotonic=lambda: clock.seconds)
    monkeypatch.setattr("common.copies.time", clock)
    monkeypatch.setattr("contacts.shared_polls._copies", Copies())
    monkeypatch.setattr("contacts.roster._confirmed", Copies())
    return clock


@pytest.fixture
def bulletin(registry, clock):
    return alert(registry)


@pytest.fixture
def poll(bulletin):
    def poll(client, part="board"):
        return client.get(f"/bulletins/{bulletin.pk}/{part}/", headers=REPEATED)

    return poll


def colleague(registry, role=Role.OPERATOR):
    return User.objects.create_user(f"second_{role}", agency=registry.operator.agency, role=role)


def test_colleagues_poll_without_a_query(registry, poll, django_assert_num_queries):
    clients = [page_client(user) for user in (registry.operator, colleague(registry))]
    first = [poll(client).text for client in [*clients, *clients]]

    with django_assert_num_queries(0):
        assert [poll(client).text for client in clients] == first[:2]


def test_a_change_shows_at_once_to_a_new_page_and_in_a_second_to_a_poll(
    registry, bulletin, poll, clock
):
    client = page_client(registry.operator)
    poll(client)
    warning_status.report(bulletin.event, registry.greek, WarningStatus.Status.WARNING)

    assert "National: Warning" not in poll(client).text
    assert "National: Warning" in client.get(f"/bulletins/{bulletin.pk}/board/").text
    clock.seconds += 1.01
    assert "National: Warning" in poll(client).text


def test_a_copy_is_for_the_same_agency_and_role_alone(registry, bulletin, poll):
    bulletin.message.deliveries.update(state=State.FAILED)
    operator, viewer, greek = (
        page_client(user)
        for user in (registry.operator, colleague(registry, Role.VIEWER), registry.greek)
    )
    for client in (operator, viewer, greek):
        poll(client, "newer")

    assert "Send again" in poll(operator).text
    assert "Send again" not in poll(viewer).text
    assert poll(greek).status_code == 404
    assert poll(Client()).status_code == 302


def test_each_reader_gets_a_token_that_works_for_them(registry, bulletin, poll):
    bulletin.message.deliveries.update(state=State.FAILED)
    poll(page_client(registry.operator))
    other = Client(enforce_csrf_checks=True)
    other.force_login(colleague(registry))
    token = {"csrfmiddlewaretoken": CSRF_TOKEN.search(poll(other).text)[0]}

    url = f"/deliveries/{bulletin.message.deliveries.first().pk}/resend/"
    assert other.post(url, token).status_code == 302


def test_a_rehearsal_is_not_shared_with_colleagues(registry, bulletin, poll):
    Event.objects.update(mode="exercise", is_rehearsal=True)

    assert poll(page_client(registry.operator), "newer").status_code == 200
    assert poll(page_client(colleague(registry)), "newer").status_code == 404


@pytest.mark.parametrize(
    "shut_out",
    [
        lambda user: user.end_sessions(),
        lambda user: User.objects.filter(pk=user.pk).update(is_active=False),
        lambda user: Session.objects.all().delete(),
    ],
    ids=["sessions ended", "account closed", "signed out"],
)
def test_who_is_shut_out_gets_no_copy_a_second_later(registry, poll, clock, shut_out):
    leaving = page_client(registry.operator)
    assert [poll(leaving).status_code for _ in range(2)] == [200, 200]
    shut_out(registry.operator)
    clock.seconds += 1.01
    poll(page_client(colleague(registry)))  # So that there is a fresh copy.

    assert poll(leaving).status_code == 302
