from datetime import timedelta

import pytest
from django.utils import timezone

from bulletins import events, warning_status
from bulletins.content import Kind
from bulletins.models import Event, WarningStatus
from common.modes import Mode
from tests.bulletins.scenes import alert, issue_next
from tests.fixtures.registry import page_client
from twp_portal.home import RENEW_SECONDS


def test_current_events_lead_with_live_alerts_and_keep_a_test_for_an_hour(registry, time_machine):
    user = registry.operator
    live = alert(registry).event
    ended = issue_next(alert(registry).event, user, Kind.END).event
    exercise = alert(registry, Mode.EXERCISE).event
    test = issue_next(events.open_test(user), user).event

    assert list(page_client(user).get("/").context["events"]) == [live, ended, exercise, test]
    time_machine.move_to(timezone.now() + timedelta(minutes=61))
    assert list(page_client(user).get("/").context["events"]) == [live, ended, exercise]


@pytest.fixture
def poll(registry, time_machine):
    """As a focal point's open page does, with the clock stopped."""
    time_machine.move_to(timezone.now(), tick=False)
    client, headers = page_client(registry.greek), {"X-Fragment": "unknown"}

    def poll():
        answer = client.get("/news/", headers=headers)
        headers["X-Fragment"] = answer["X-Fragment"]
        return answer

    return poll


def test_a_bulletin_and_the_agencys_own_status_show_at_the_next_poll(registry, poll):
    assert "No alert is in force" in poll().text

    bulletin = alert(registry)
    assert bulletin.headline in poll().text

    warning_status.report(bulletin.event, registry.greek, WarningStatus.Status.WARNING)
    assert poll().status_code == 200


def test_a_poll_with_no_news_renders_nothing(registry, poll, django_assert_max_num_queries):
    alert(registry)
    poll()

    with django_assert_max_num_queries(4):
        assert poll().status_code == 204


def test_any_other_change_shows_after_a_few_polls(registry, poll, time_machine):
    alert(registry)
    poll()
    time_machine.shift(RENEW_SECONDS)
    assert poll().status_code == 204

    Event.objects.update(latest_bulletin=None)
    time_machine.shift(RENEW_SECONDS)
    assert "No alert is in force" in poll().text


def test_an_operator_polls_the_desk_and_others_the_news(registry):
    for user, part in [(registry.operator, "/desk/"), (registry.greek, "/news/")]:
        page = page_client(user).get("/").text
        assert f'hx-get="{part}" hx-trigger="every 3s, pulse' in page
        assert 'hx-get="/to-do/" hx-trigger="load' in page
