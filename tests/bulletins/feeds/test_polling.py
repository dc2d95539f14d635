from dataclasses import replace
from datetime import timedelta
from threading import Thread

import pytest
import time_machine
from django.utils import timezone

from bulletins.feeds import fdsn, polling, tasks
from bulletins.feeds.health import feed_health
from bulletins.models import Alarm, Event, Feed, Solution, Track
from tests.bulletins.feeds.scenes import Quake, ago, make_feed, quakeml
from tests.bulletins.feeds.service import EventService, hang_up, trickle
from tests.reference import reference_file
from tests.waiting import wait_until


@pytest.fixture
def service():
    with EventService() as server:
        Thread(target=server.serve_forever, args=[0.005], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def feed(registry, service):
    return make_feed(registry, url=service.url)


def poll(feed, **state):
    Feed.objects.filter(pk=feed.pk).update(due_at=timezone.now(), **state)
    polling.poll(feed.pk)
    feed.refresh_from_db()
    return feed.problem


def small(number=0, **changes):
    return Quake(f"s{number}", ago(minutes=5 + number), **{"magnitude": 4.2} | changes)


def known():
    return sorted(Track.objects.values_list("source_id", flat=True))


def test_a_new_feed_is_off_and_contacts_nobody(registry, service):
    feed = Feed.objects.create(provider=registry.provider, name="N", mode="live", url=service.url)

    poll(feed)

    assert polling.due_feeds(timezone.now()) == service.queries == []


@pytest.mark.parametrize("reply", [(204, b""), (404, b"No data"), (200, quakeml()), (200, b"\n")])
def test_every_way_of_saying_nothing_is_a_quiet_day(feed, service, reply):
    service.script = [(*reply, {})]

    assert poll(feed) == ""
    assert feed_health([feed], timezone.now())[0].state == "up"


def test_a_mistyped_address_is_not_a_quiet_day(feed, service):
    assert "no FDSN event service" in poll(feed, url=service.url.replace("event", "evnet"))


def test_an_address_may_carry_filters_of_its_own(feed, service):
    poll(feed, url=f"{service.url}query?minlatitude=20")

    assert service.queries[0]["minlatitude"] == "20"


@pytest.mark.parametrize(
    "quirks",
    [
        {},
        {"first_offset": 0},
        {"ignored": {"offset"}},
        {"ignored": {"limit"}},
        {"refused": {"limit"}},
    ],
)
def test_paging_misses_nothing(feed, service, monkeypatch, quirks):
    monkeypatch.setattr(fdsn, "PAGE", 3)
    vars(service).update(quirks)
    service.publish(*map(small, range(6)))

    assert poll(feed) == ""
    assert known() == [f"s{number}" for number in range(6)]
    assert Solution.objects.count() == 6


def test_a_failing_second_page_holds_back_nothing_on_the_first(feed, service, monkeypatch):
    monkeypatch.setattr(fdsn, "PAGE", 2)
    service.script = [(200, quakeml(Quake(), small()), {}), (500, b"", {})]

    assert "HTTP 500" in poll(feed)
    assert Alarm.objects.sounding().count() == 1
    assert feed.service_time is None


def test_updates_are_asked_for_by_the_services_own_clock_with_an_overlap(feed, service):
    service.clock_error = timedelta(minutes=-30)
    service.publish(small(1), stamped_ago=timedelta(minutes=10))
    poll(feed)
    service.publish(small(2), stamped_ago=timedelta(seconds=90))
    service.publish(small(3), stamped_ago=timedelta(minutes=10))

    poll(feed)
    assert known() == ["s1", "s2"]

    poll(feed, listed_at=ago(minutes=6))
    assert known() == ["s1", "s2", "s3"]
    assert ["updatedafter" in query for query in service.queries] == [False, True, False]


def test_a_service_without_updatedafter_is_asked_for_it_once(feed, service):
    service.refused = {"updatedafter"}
    quake = small()
    service.publish(quake)
    poll(feed)
    service.publish(replace(quake, magnitude=4.4))

    assert [poll(feed), poll(feed)] == ["", ""]
    assert sum("updatedafter" in query for query in service.queries) == 1
    assert [solution.magnitude for solution in Solution.objects.all()] == [4.2, 4.4]


@pytest.mark.parametrize("fate", ["vanishes", "not existing", "shrinks"])
def test_a_deleted_earthquake_is_marked_and_its_alarm_left_to_a_person(feed, service, fate):
    quake = Quake()
    service.publish(quake)
    poll(feed)
    service.catalogue.clear()
    if fate != "vanishes":
        service.publish(replace(quake, **{"magnitude": 3} if fate == "shrinks" else {"kind": fate}))

    poll(feed, listed_at=None)

    latest = Solution.objects.get(is_latest=True)
    assert (latest.number, latest.is_withdrawn) == (2, fate != "shrinks")
    assert Alarm.objects.sounding().count() == 1


def test_a_first_poll_raises_no_alarm_for_old_earthquakes(feed, service):
    service.publish(Quake(time=ago(hours=2)))

    poll(feed)

    assert Solution.objects.get().level == "watch"
    assert not Event.objects.exists()


@pytest.mark.parametrize(
    ("reply", "words"),
    [
        ((503, b"Down for\nmaintenance", {}), "HTTP 503 Service Unavailable: Down for maintenance"),
        ((301, b"", {"Location": "/moved"}), "HTTP 301 Moved Permanently: /moved"),
        ((200, b"<!DOCTYPE html><html>Sign in</html>", {}), "This is a web page"),
        ((200, quakeml(Quake())[:300], {}), "damaged or cut short"),
        ((200, b" " * 2_000_001, {}), "larger than 2 MB"),
        (hang_up, "The connection failed"),
    ],
    ids=["down", "moved", "web page", "cut short", "too large", "hangs up"],
)
def test_a_bad_reply_is_named_and_the_next_poll_recovers(feed, service, monkeypatch, reply, words):
    monkeypatch.setattr(fdsn, "MAX_BYTES", 2_000_000)
    service.script = [reply]
    service.publish(small())

    assert words in poll(feed)
    assert (poll(feed), feed.failures, known()) == ("", 0, ["s0"])


def test_a_reply_that_trickles_is_given_up(feed, service, monkeypatch):
    monkeypatch.setattr(fdsn, "REQUEST_SECONDS", 0.15)
    service.script = [trickle]

    assert poll(feed) == "It did not answer in time."


def test_failures_back_off_up_to_a_limit_and_heed_retry_after(feed, service):
    service.script = [(500, b"", {})] * 4 + [(429, b"", {"Retry-After": "300"})]
    waits = []

    with time_machine.travel(timezone.now(), tick=False):
        for _ in range(5):
            poll(feed)
            waits.append((feed.due_at - timezone.now()).total_seconds())

    assert waits == [30, 60, 120, 120, 300]
    assert feed_health([feed], timezone.now())[0].state == "failing"


def test_a_worker_polls_what_is_due(worker, feed, service):
    service.publish(small())

    tasks.poll_due.delay()

    assert wait_until(lambda: Feed.objects.get().heard_at)
    assert known() == ["s0"]


def test_one_poller_at_a_time_and_a_dead_ones_turn_lapses(feed, service, monkeypatch):
    def die(*arguments):
        raise SystemExit

    with monkeypatch.context() as patch:
        patch.setattr(polling, "_fetch", die)
        with pytest.raises(SystemExit):
            polling.poll(feed.pk)

    polling.poll(feed.pk)
    assert service.queries == []
    with time_machine.travel(timezone.now() + polling.LEASE):
        polling.poll(feed.pk)
    assert len(service.queries) == 1


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("emsc_2012.quakeml.xml", 3),
        ("usgs_small.quakeml.xml", 2),
        ("usgs_honshu_2010.quakeml.xml", 1),
        ("ingv_campotosto.quakeml.xml", 1),
        ("emsc_rest.json", 1),
    ],
)
def test_real_replies_are_taken_in_once(feed, service, name, count):
    service.script = [(200, reference_file(f"samples/quakes/{name}").read_bytes(), {})] * 2

    assert [poll(feed), poll(feed)] == ["", ""]
    assert Solution.objects.count() == count
    assert not Alarm.objects.exists()
