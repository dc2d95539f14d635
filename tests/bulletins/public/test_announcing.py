from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from bulletins import drafting, warning_status
from bulletins.content import Kind
from bulletins.models import WarningStatus
from bulletins.public import announcing
from tests.bulletins.products.scenes import forecast, indian_ocean, open_sumatra, threat
from tests.bulletins.scenes import issue_next
from tests.fixtures.registry import api_client, page_client


@pytest.fixture
def scene(db, settings, time_machine):
    time_machine.move_to(timezone.now(), tick=False)
    settings.CHANNELS = {"email": "smtp://127.0.0.1:9"}
    scene = indian_ocean()

    def wait(seconds):
        time_machine.shift(seconds)
        announcing.announce_due(timezone.now())

    scene.wait = wait
    return scene


@pytest.fixture
def event(scene):
    return threat(scene).event


@pytest.fixture
def automatic(scene):
    choices = {"is_on_public_site": "on", "issues_on_status_change": "on"}
    page_client(scene.operator).post("/procedures/publishing/", choices)


def report(event, user, status):
    warning_status.report(event, user, WarningStatus.Status(status))


def announced(event):
    """The statuses in each public bulletin that went out alone."""
    return [
        {each["country"]: each["status"] for each in product.content_data["statuses"]}
        for product in event.products.filter(is_alone=True)
    ]


def is_prompted(scene):
    return bool(announcing.called_for_from(scene.operator, timezone.now()))


def test_the_operator_is_prompted_until_the_bulletin_is_sent_and_it_is_sent_once(scene, event):
    desk, url = page_client(scene.operator), f"/events/{event.pk}/statuses/announce/"
    draft = drafting.draft(event, scene.operator)
    report(event, scene.lankan, "warning")
    scene.wait(600)

    for page in ("/news/", f"/events/{event.pk}/statuses/panel/"):
        assert "A public bulletin is due" in desk.get(page).text
    assert url not in page_client(scene.lankan).get(f"/events/{event.pk}/statuses/panel/").text
    assert "Type LIVE" in desk.post(url, {"confirm": "yes"}).text
    assert announced(event) == []

    desk.post(url, {"confirm": "LIVE"})
    again = api_client(scene.operator).post(
        f"/api/v1/events/{event.pk}/warning-status/announce/", {"confirm": "live"}
    )

    assert announced(event) == [{"LK": "warning"}]
    assert (again.status_code, is_prompted(scene)) == (409, False)
    event.refresh_from_db()
    assert draft.event_version == event.version


def test_changes_close_together_yield_one_bulletin_and_a_repeat_none(scene, event, automatic):
    report(event, scene.lankan, "watch")
    scene.wait(15)
    report(event, scene.lankan, "warning")
    report(event, scene.maldivian, "watch")
    scene.wait(15)
    report(event, scene.maldivian, "watch")
    assert announced(event) == []

    scene.wait(5)
    assert announced(event) == [{"LK": "warning", "MV": "watch"}]

    for status in ("warning", "all_clear", "warning"):
        report(event, scene.lankan, status)
    scene.wait(600)
    assert len(announced(event)) == 1


def test_changes_that_never_pause_are_announced_within_a_minute(scene, event, automatic):
    for status in ["watch", "warning"] * 3:
        assert announced(event) == []
        report(event, scene.lankan, status)
        scene.wait(10)

    assert announced(event) == [{"LK": "warning"}]


def test_no_change_is_lost_to_a_failure_or_by_coming_during_the_issue(
    scene, event, automatic, monkeypatch, caplog
):
    issue_alone = announcing.issue_alone

    def issue_then_change(*arguments):
        issue_alone(*arguments)
        report(event, scene.lankan, "warning")

    report(event, scene.lankan, "watch")
    for issue in (lambda *arguments: 1 / 0, issue_then_change, issue_alone):
        monkeypatch.setattr(announcing, "issue_alone", issue)
        scene.wait(20)

    assert "were not announced" in caplog.text
    assert announced(event) == [{"LK": "watch"}, {"LK": "warning"}]


@pytest.mark.django_db(transaction=True)
def test_two_schedulers_at_once_issue_one_bulletin(scene, event, automatic):
    report(event, scene.lankan, "watch")

    def run(_):
        try:
            announcing.announce_due(timezone.now() + timedelta(seconds=30))
        finally:
            connection.close()

    with ThreadPoolExecutor(3) as pool:
        list(pool.map(run, range(3)))

    assert announced(event) == [{"LK": "watch"}]


def test_an_early_status_waits_for_the_first_threat_bulletin(scene, automatic):
    event = issue_next(open_sumatra(scene), scene.operator).event
    report(event, scene.lankan, "watch")
    scene.wait(120)
    assert not is_prompted(scene)

    forecast(event, scene.operator)
    issue_next(event, scene.operator)
    scene.wait(120)

    assert announced(event) == []
    assert event.products.public().last().content_data["statuses"][0]["status"] == "watch"


def test_after_the_final_bulletin_changes_are_announced_for_a_day(scene, event, automatic):
    issue_next(event, scene.operator, Kind.FINAL)
    report(event, scene.lankan, "all_clear")
    scene.wait(23 * 3600)
    scene.wait(2 * 3600)
    report(event, scene.maldivian, "all_clear")
    scene.wait(120)

    assert announced(event) == [{"LK": "all_clear"}]
    assert not is_prompted(scene)


def test_nothing_goes_by_itself_after_a_cancellation(scene, event, automatic):
    issue_next(event, scene.operator, Kind.FINAL)
    issue_next(event, scene.operator, Kind.RETRACTION)
    report(event, scene.lankan, "warning")
    scene.wait(120)
    assert (announced(event), is_prompted(scene)) == ([], True)

    issue_next(event, scene.operator, Kind.RETRACTION, retracts=1)

    assert not is_prompted(scene)
