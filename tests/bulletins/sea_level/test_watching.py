from datetime import timedelta

import pytest
from django.utils import timezone

from bulletins import drafting, events
from bulletins.models import Sample, SeaWatch
from bulletins.sea_level import accepting, samples, watching
from bulletins.sea_level.sample_files import Level
from bulletins.tasks import prune_samples, watch_gauges
from common.modes import Mode
from forecast import travel_times
from tests.bulletins.scenes import samos
from tests.bulletins.sea_level.scenes import earthquake, levels, look, station, watched


def broken(*args):
    raise MemoryError


def test_gauges_in_the_earthquakes_sea_come_in_order_of_arrival(registry):
    station("varna"), station("kos"), station("syros")
    event = earthquake(registry)

    look()

    first, second = event.gauges.in_order_of_arrival()
    assert {str(first), str(second)} == {"Kos", "Syros"}
    assert event.revision.origin_time < first.expected_at < second.expected_at


def test_the_first_draft_owes_nothing_to_the_gauges(registry, monkeypatch):
    monkeypatch.setattr(travel_times, "minutes_to", broken)
    kos = station("kos")
    event = earthquake(registry)

    assert drafting.draft(event, registry.operator).level == "watch"
    assert not SeaWatch.objects.exists()

    samples.store(kos, "kos", levels(event))
    look()
    gauge = event.gauges.get()
    assert (gauge.expected_at, gauge.finding.verdict) == (None, "tsunami")


def test_a_revision_moves_the_expected_arrival(registry):
    gauge = watched(registry)
    earlier = gauge.event.revision.origin_time - timedelta(minutes=3)

    events.revise(gauge.event, registry.operator, samos(time=earlier))
    look()

    assert gauge.event.gauges.get().expected_at == gauge.expected_at - timedelta(minutes=3)


def test_a_second_scheduler_finds_nothing_to_do(registry):
    gauge = watched(registry)

    watch_gauges()

    assert gauge.event.gauges.get().analysed_at == gauge.analysed_at


def test_a_failed_analysis_leaves_no_old_verdict_standing(registry, monkeypatch):
    gauge = watched(registry, amplitude=0)
    monkeypatch.setattr(watching, "analyse", broken)

    look()

    assert (gauge.finding.verdict, gauge.event.gauges.get().finding.verdict) == ("quiet", "unknown")


def test_an_old_event_rests_until_a_record_for_it_comes(registry, time_machine):
    station("kos")
    event = earthquake(registry, ago=timedelta(days=30))
    look()
    time_machine.move_to(timezone.now() + timedelta(hours=1))
    watch_gauges()
    assert SeaWatch.objects.get().due_at is None

    samples.submit("KOS", levels(event), registry.operator)
    watch_gauges()

    assert event.gauges.get().finding.amplitude_m == pytest.approx(0.4, rel=0.1)


def test_only_old_samples_that_belong_to_no_event_are_pruned(registry):
    kos, varna = station("kos"), station("varna")
    event = earthquake(registry, ago=timedelta(days=30))
    origin, recent = event.revision.origin_time, timezone.now() - timedelta(days=1)
    for each in (kos, varna):
        times = origin, origin - timedelta(days=2), origin + timedelta(days=3), recent
        samples.store(each, each.codes[0], [Level(time, 1) for time in times])
    look()

    prune_samples()

    kept = set(Sample.objects.values_list("sensor", "time"))
    assert kept == {("kos", origin), ("kos", recent), ("varna", recent)}


def test_simulated_records_are_labelled_and_only_for_exercises(registry, settings):
    settings.SEA_LEVEL_SIMULATOR = "twp_portal.demo.sea_level.simulate"
    station("kos")
    live, exercise = earthquake(registry), earthquake(registry, Mode.EXERCISE)

    look()
    look()

    gauge = exercise.gauges.get()
    reading = accepting.accept(gauge, registry.operator, **accepting.proposal(gauge))
    assert (reading.gauge, reading.shows_tsunami) == ("Kos (simulated)", True)
    assert (live.gauges.get().finding.raw, Sample.objects.count()) == ((), 0)
