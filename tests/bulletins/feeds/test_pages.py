from dataclasses import replace
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from bulletins import evidence
from bulletins.content import Kind
from bulletins.levels import Level
from bulletins.models import Alarm, Bulletin, Event, Feed, Solution, WatchProcedure
from bulletins.prompts.due import for_operator
from dissemination import health
from tests.bulletins.feeds.scenes import Quake, ago, hear, make_feed
from tests.bulletins.scenes import issue_next, open_samos
from tests.fixtures.registry import page_client
from twp_portal.demo import simulated_feed


@pytest.fixture
def desk(registry):
    return page_client(registry.operator)


def panel(desk, event):
    return desk.get(f"/events/{event}/solutions/").text


def test_solutions_stand_side_by_side_and_one_click_adopts_one(registry, desk):
    quake = Quake(magnitude=5.8)
    event = hear(make_feed(registry), quake).event
    south = make_feed(registry, "<South>")
    hear(south, replace(quake, magnitude=5.9))
    hear(south, replace(quake, magnitude=7.0))

    page = panel(desk, event)
    assert "&lt;South&gt;'s revision changes a level" in page
    assert "1 earlier from &lt;South&gt;" in page
    assert "level-advisory" in page
    assert "level-watch" in page
    assert (
        "(M7.0) gives some coast a higher level"
        in desk.get(Bulletin.objects.get().get_absolute_url()).text
    )

    adopted = desk.post(f"/solutions/{Solution.objects.last().pk}/adopt/", follow=True)
    assert "TSUNAMI WATCH ..." in adopted.text
    assert Event.objects.get().revision.created_by == registry.operator


def test_the_desk_points_out_a_fall_and_a_withdrawal(registry, desk):
    feed, quake = make_feed(registry), Quake()
    hear(feed, quake)

    hear(feed, replace(quake, magnitude=5.8))
    assert "a revision changes a level" in desk.get("/").text
    hear(feed, replace(quake, kind="not existing"))
    assert "North has withdrawn this earthquake" in desk.get("/").text


def test_a_dismissed_event_leaves_the_desk_until_someone_changes_it(registry, desk):
    feed, quake = make_feed(registry), Quake()
    event = hear(feed, quake).event
    address = f"/alarms/{Alarm.objects.get().pk}/dismiss/"
    assert "required" in desk.post(address, {"reason": " "}).text
    assert "Earthquake alarm" in desk.get("/").text
    assert "Earthquake alarm" not in page_client(registry.other_operator).get("/").text

    assert "Dodecanese" not in desk.post(address, {"reason": "A false trigger"}, follow=True).text
    assert "A false trigger" in panel(desk, event)

    hear(feed, replace(quake, magnitude=5.8))
    desk.post(f"/solutions/{Solution.objects.last().pk}/adopt/")
    assert "First message" in desk.get("/").text


def test_an_earthquake_too_old_for_an_alarm_is_shown_and_can_be_opened(registry, desk):
    hear(make_feed(registry), Quake(time=ago(hours=2)))
    assert "Too old for an alarm" in desk.get("/").text

    for _ in range(2):
        desk.post(f"/solutions/{Solution.objects.get().pk}/adopt/")

    assert Event.objects.get().created_by == registry.operator
    assert "Too old for an alarm" not in desk.get("/").text


def test_the_deadline_moves_from_the_first_message_to_each_update_and_ends(registry):
    minutes = {"first_message_minutes": 8, "update_minutes": 30}
    WatchProcedure.objects.update_or_create(provider=registry.provider, defaults=minutes)

    def due():
        found = for_operator(registry.operator, timezone.now())
        return [(each.duty.label, each.due_at, each.is_due) for each in found]

    event = open_samos(registry)
    assert due() == [("First message", event.revision.origin_time + timedelta(minutes=8), True)]
    for _ in range(2):
        issued_at = issue_next(event, registry.operator).issued_at
        assert due() == [("Next update", issued_at + timedelta(minutes=30), False)]
    issue_next(event, registry.operator, Kind.CANCELLATION)
    assert due() == []


def test_only_an_event_that_calls_for_a_message_has_a_deadline(registry, desk):
    event = open_samos(registry, magnitude=4.5, time=ago(minutes=20))
    shown = []

    for level in (Level.ADVISORY, None):
        evidence.override(
            event, registry.operator, areas=["GR:mediterranean"], level=level, reason="R"
        )
        shown += [
            ">overdue<" in page
            for page in (desk.get(f"/events/{event.pk}/due/").text, desk.get("/").text)
        ]

    assert shown == [True, True, False, False]


def test_a_silent_feed_shows_everywhere_until_it_is_switched_off(registry, desk, client):
    for name in (health.SWEEPER, health.worker_on("email")):
        health.beat(name, seconds=0)
    feed = make_feed(registry, switched_at=ago(hours=1), heard_at=ago(minutes=6))

    monitor = client.get("/healthz")
    assert (monitor.status_code, monitor.json()["status"]) == (200, "degraded")
    assert "The feed North is silent" in desk.get("/").text
    assert "Silent" in page_client(registry.secretariat).get("/status/feeds/").text
    assert "North" not in page_client(registry.other_operator).get("/status/feeds/").text

    desk.post(f"/feeds/{feed.pk}/switch/", {"to": "off"})
    assert client.get("/healthz").json()["status"] == "ok"


def test_the_procedure_is_checked_and_saved(registry, desk):
    foreign = make_feed(registry, provider=registry.other_operator.provider)
    values = desk.get("/procedures/watch/").context["form"].initial | {"update_minutes": 45}

    refused = desk.post("/procedures/watch/", values | {"preferred_feed": foreign.pk})
    assert list(refused.context["form"].errors) == ["preferred_feed"]
    assert 'value="45"' in refused.text

    desk.post("/procedures/watch/", values | {"preferred_feed": make_feed(registry).pk})
    assert WatchProcedure.objects.of(registry.provider).update_minutes == 45


def test_an_administrator_adds_a_feed(registry, admin_client):
    values = {"provider": registry.provider.pk, "name": "North", "mode": "live"}
    values |= {"poll_seconds": 30, "least_magnitude": 4, "silent_minutes": 5}

    def add(url):
        return admin_client.post("/admin/bulletins/feed/add/", values | {"url": url})

    assert "valid URL" in add("example.org/fdsnws").text
    add("https://example.org/fdsnws/event/1/")
    assert not Feed.objects.get().is_on


def test_pages_make_no_more_queries_for_more_earthquakes(registry, desk):
    feed = make_feed(registry)

    def queries(numbers):
        for number in numbers:
            quake = Quake(f"a{number}", ago(minutes=4 + 2 * number), magnitude=5.8)
            hear(feed, quake)
            hear(feed, replace(quake, magnitude=4.2))
            hear(feed, Quake(f"old{number}", ago(hours=2, minutes=number), magnitude=5.8))
        with CaptureQueriesContext(connection) as captured:
            for path in (
                "/",
                "/procedures/watch/",
                f"/events/{Event.objects.last().pk}/solutions/",
            ):
                assert desk.get(path).status_code == 200
        return len(captured)

    assert queries([0]) == queries(range(1, 10))


def test_the_demos_feed_is_an_exercise_whose_revision_raises_a_level(registry):
    origin = ago(minutes=3)

    for step in simulated_feed.STEPS:
        simulated_feed.report(registry.provider, origin, step)

    assert Event.objects.get().mode == "exercise"
    assert [each.level for each in Solution.objects.all()] == ["advisory", "advisory", "watch"]
    assert "to watch" in Alarm.objects.sounding().get().reason
    assert not Feed.objects.filter(is_on=True).exists()
