from dataclasses import replace
from datetime import timedelta
from threading import Barrier, Thread

import pytest
import time_machine
from django.db import connection
from django.utils import timezone

from bulletins import drafting, evidence, issuing
from bulletins.feeds import alarms, choosing, intake, paging, reacting
from bulletins.levels import Level
from bulletins.models import Alarm, Bulletin, Event, Solution, Track
from common.errors import InputError, RuleError
from common.models import AuditEntry
from contacts.models import Address
from dissemination.channels.sms import gsm7
from dissemination.models import Delivery
from dissemination.parcels import pack
from tests.bulletins.feeds.scenes import Quake, ago, hear, make_feed, set_procedure
from tests.bulletins.scenes import issue_next, open_samos
from tests.notices import notices_to


@pytest.fixture
def north(registry):
    return make_feed(registry)


@pytest.fixture
def south(registry):
    return make_feed(registry, "South")


def later(**span):
    return time_machine.travel(timezone.now() + timedelta(**span))


def magnitude():
    return Event.objects.get().revision.assessment.earthquake.magnitude


def latest(feed):
    return Solution.objects.filter(track__feed=feed).last()


def test_an_earthquake_gets_a_draft_and_an_alarm_but_only_a_person_issues(registry, north, south):
    set_procedure(registry, preferred_feed=north)
    quake = Quake(magnitude=5.8)
    hear(north, quake)
    hear(south, replace(quake, id="b1"))
    hear(north, replace(quake, magnitude=7.0))
    for minutes in range(0, 120, 10):
        with later(minutes=minutes):
            paging.page_due(timezone.now())
            reacting.join_entered_events(timezone.now())

    event, draft = Event.objects.get(), Bulletin.objects.last()
    assert (event.mode, event.created_by, draft.drafted_by) == ("live", None, None)
    assert (draft.state, draft.level) == ("draft", "watch")
    assert not Bulletin.objects.issued().exists()
    assert set(Delivery.objects.values_list("agency", flat=True)) == {registry.provider.agency_id}
    assert AuditEntry.objects.get(action="event.opened").agency_id == registry.provider.agency_id

    issuing.issue(draft, registry.operator, confirm="live")
    assert not Alarm.objects.sounding().exists()


@pytest.mark.parametrize(
    ("changes", "procedure", "reason"),
    [
        ({"magnitude": 5.3}, {"alarm_magnitude": None}, "near to one"),
        ({"magnitude": 5.0}, {}, "magnitude is 5.0 or more"),
        ({"magnitude": 5.0}, {"alarm_magnitude": None}, None),
        ({"magnitude": 4.9}, {}, None),
        ({"magnitude": 8.8, "latitude": -36.1, "longitude": -72.9}, {}, None),
        ({"magnitude": 6.0, "latitude": 48.2, "longitude": 20.0}, {}, None),
    ],
)
def test_the_providers_criteria_decide_short_of_a_message(
    registry, north, changes, procedure, reason
):
    set_procedure(registry, **procedure)

    hear(north, Quake(**changes))

    assert [reason in alarm.reason for alarm in Alarm.objects.all()] == [True] * bool(reason)
    assert not Bulletin.objects.exists()


def test_a_solution_without_a_depth_is_taken_as_shallow_and_says_so(north):
    hear(north, Quake(depth_km=None))

    assert "10 km is assumed" in Event.objects.get().revision.notes[0]


def test_a_draft_that_fails_does_not_stop_the_alarm(north, monkeypatch):
    monkeypatch.setattr(drafting, "situation", lambda event: 1 / 0)

    hear(north, Quake())

    assert not Alarm.objects.sounding().get().has_draft


def test_an_earlier_small_solution_joins_but_an_aftershock_and_an_exercise_do_not(
    registry, north, south
):
    quake = Quake()
    hear(south, replace(quake, id="b1", magnitude=4.8, latitude=38.0))
    first = hear(north, quake).event
    aftershock = hear(north, replace(quake, id="a2", time=quake.time + timedelta(seconds=70)))
    exercise = hear(make_feed(registry, "Drill", mode="exercise"), quake)

    assert latest(south).track.event_id == first
    assert len({first, aftershock.event, exercise.event}) == Alarm.objects.sounding().count() == 3


def test_two_agencies_at_the_same_moment_open_one_event(transactional_db, north, south):
    quake, start = Quake(), Barrier(2)

    def report(feed):
        start.wait()
        hear(feed, quake)
        connection.close()

    threads = [Thread(target=report, args=[feed]) for feed in (north, south)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()

    assert Event.objects.get().tracks.count() == 2
    assert Alarm.objects.get().pages == 1


def test_a_typed_event_is_joined_without_an_alarm_unless_a_level_is_higher(registry, north):
    quake = Quake(magnitude=5.8)
    event = open_samos(registry, time=quake.time.replace(second=0, microsecond=0), magnitude=5.8)
    set_procedure(registry, preferred_feed=north)

    assert hear(north, quake).event == event.pk
    assert not Alarm.objects.exists()

    hear(north, replace(quake, magnitude=7.0))
    assert "to watch" in Alarm.objects.sounding().get().reason
    assert magnitude() == 5.8


@pytest.mark.parametrize("size", [4.5, 7.0])
def test_an_event_typed_after_the_feeds_report_takes_it_over(registry, north, size):
    quake = Quake(magnitude=size)
    hear(north, quake)
    event = open_samos(registry, time=quake.time)

    reacting.join_entered_events(timezone.now())

    assert Track.objects.get().event == event
    assert not Alarm.objects.sounding().exists()


def test_only_the_preferred_feed_is_followed(registry, north, south):
    set_procedure(registry, preferred_feed=south)
    quake = Quake(magnitude=5.8)
    hear(north, quake)
    hear(north, replace(quake, magnitude=5.9))
    assert magnitude() == 5.8

    hear(south, replace(quake, magnitude=7.0))

    assert magnitude() == 7.0
    assert [draft.state for draft in Bulletin.objects.all()] == ["stale", "draft"]


TOUCHES = {
    "taken": lambda event, user: alarms.take(event.alarms.get(), user),
    "dismissed": lambda event, user: alarms.dismiss(event.alarms.get(), user, "A false trigger"),
    "drafted": lambda event, user: drafting.draft(event, user),
    "issued": lambda event, user: issuing.issue(event.bulletins.get(), user, confirm="live"),
    "overridden": lambda event, user: evidence.override(
        event, user, areas=["GR:mediterranean"], level=Level.INFORMATION, reason="Strike-slip"
    ),
}


@pytest.mark.parametrize("touch", TOUCHES)
def test_once_touched_a_rise_changes_nothing_and_sounds_the_alarm_again(registry, north, touch):
    set_procedure(registry, preferred_feed=north)
    quake = Quake(magnitude=5.8)
    hear(north, quake)
    TOUCHES[touch](Event.objects.get(), registry.operator)
    version = Event.objects.get().version

    hear(north, replace(quake, magnitude=7.0))

    assert (Event.objects.get().version, magnitude()) == (version, 5.8)
    assert "to watch" in Alarm.objects.sounding().get().reason


def test_a_magnitude_that_wavers_sounds_the_alarm_once(registry, north):
    quake = Quake()
    hear(north, quake)
    alarms.take(Alarm.objects.get(), registry.operator)

    hear(north, replace(quake, magnitude=5.8))
    assert "to advisory" in latest(north).change
    hear(north, quake)

    assert not Alarm.objects.sounding().exists()


def test_issuing_the_lower_level_does_not_answer_an_alarm_about_a_higher_one(registry, north):
    quake = Quake(magnitude=5.8)
    hear(north, quake)
    hear(north, replace(quake, magnitude=7.0))

    issue_next(Event.objects.get(), registry.operator)
    assert Alarm.objects.sounding().count() == 1

    choosing.adopt(latest(north), registry.operator)
    assert (magnitude(), Alarm.objects.sounding().count()) == (7.0, 0)


def test_a_late_revision_to_an_alert_sounds_though_a_late_first_report_does_not(north):
    quake = Quake(magnitude=4.8)
    hear(north, quake)

    with later(hours=2):
        assert hear(north, replace(quake, id="a2", latitude=35, magnitude=7.0)).event is None
        assert hear(north, replace(quake, magnitude=5.1)).event is None
        assert hear(north, replace(quake, magnitude=7.0)).event is not None


def test_a_wrong_match_is_split_off_for_good_and_gets_its_own_alarm(registry, north, south):
    quake = Quake()
    event = open_samos(registry, time=quake.time)
    hear(south, replace(quake, magnitude=5.8))

    own = choosing.split_off(latest(south), registry.operator)
    reacting.join_entered_events(timezone.now())

    assert hear(south, replace(quake, magnitude=5.9)).event == own.pk != event.pk
    assert Alarm.objects.sounding().get().event == own
    with pytest.raises(RuleError, match="Adopt another solution"):
        choosing.split_off(latest(south), registry.operator)


def test_a_dismissal_needs_a_reason_and_cannot_cover_a_newer_alarm(registry, north):
    quake = Quake(magnitude=5.8)
    hear(north, quake)
    alarm = Alarm.objects.get()
    with pytest.raises(InputError, match="reason"):
        alarms.dismiss(alarm, registry.operator, " ")

    hear(north, replace(quake, magnitude=7.0))

    with pytest.raises(RuleError, match="newer solution"):
        alarms.dismiss(alarm, registry.operator, "Too small")


@pytest.mark.parametrize(("mode", "priority"), [("live", 0), ("exercise", 2)])
def test_the_duty_operator_is_paged_until_someone_answers(registry, settings, mode, priority):
    settings.CHANNELS = {**settings.CHANNELS, "sms": "kannel://user:secret@127.0.0.1:9"}
    for channel, value in [("sms", "+447700900123"), ("email", "duty@alpha.example")]:
        Address.objects.create(agency=registry.provider.agency, channel=channel, value=value)
    hear(make_feed(registry, mode=mode), Quake())

    paging.page_due(timezone.now())
    paging.page_due(timezone.now())
    [sms], [mail] = notices_to("+447700900123"), notices_to("duty@alpha.example")
    assert gsm7.fits(sms.text)
    assert "M7.0" in sms.text
    assert Event.objects.get().get_absolute_url() in mail.text
    assert {"EXERCISE" in text for text in (sms.text, mail.subject)} == {mode == "exercise"}
    assert [each.priority for each in Delivery.objects.all()] == [priority] * 2
    assert pack(sms.deliveries.get(), sms).parts == (sms.text,)

    with later(minutes=3):
        paging.page_due(timezone.now())
    assert "still unanswered" in notices_to(registry.colleague.email)[0].subject

    alarms.take(Alarm.objects.get(), registry.operator)
    with later(minutes=30):
        paging.page_due(timezone.now())
    assert len(notices_to("+447700900123")) == 2


def test_only_solutions_without_an_event_are_forgotten(north):
    hear(north, Quake())
    hear(north, Quake("a2", ago(minutes=30), magnitude=4.0))

    intake.forget_old(timezone.now() + timedelta(days=31))

    assert Track.objects.get().source_id == "a1"
