import re
from datetime import timedelta

import msgspec
import pytest
from django.utils import timezone

from bulletins import drafting, events
from bulletins.content import Kind
from bulletins.incoming import comparing
from bulletins.models import EventGauge
from bulletins.sea_level import accepting, sightings
from bulletins.sea_level.findings import Finding
from tests.bulletins.incoming.scenes import enter, recent
from tests.bulletins.scenes import add_reading, alert, issue_next, open_samos
from tests.bulletins.sea_level.scenes import station
from tests.bulletins.waves.scenes import imported
from tests.fixtures.registry import page_client


@pytest.fixture
def desk(registry):
    return page_client(registry.operator)


def gauge(event, code, verdict="tsunami", **figures):
    origin = event.revision.origin_time
    finding = Finding(verdict=verdict, reason="", analysed_at=origin, origin=origin, **figures)
    return EventGauge.objects.create(
        event=event,
        station=station(code),
        distance_km=50,
        finding_data=msgspec.to_builtins(finding),
    )


def accept(gauge, user, *, shows_tsunami=True):
    time = gauge.event.revision.origin_time
    accepting.accept(gauge, user, shows_tsunami=shows_tsunami, time=time, amplitude_m=0.5)


def test_a_cancellation_is_challenged_by_gauges_and_by_a_provider_and_can_be_sent(registry, desk):
    event = alert(registry).event
    gauge(event, "kos", amplitude_m=0.73)
    gauge(event, "syros", amplitude_m=0.2)
    gauge(event, "varna", "quiet")
    enter(registry.operator, recent())
    draft = drafting.draft(event, registry.operator, Kind.CANCELLATION)

    page = desk.get(draft.get_absolute_url())

    assert "The evidence speaks against a cancellation" in page.text
    assert page.context["objections"] == [
        "2 gauges show a tsunami that has not been accepted as a reading. "
        "The largest wave is 0.73 m.",
        "GAMMA gives a higher level than this message: watch for France and Greece.",
    ]
    assert page.text.count("2 gauges show") == 1
    assert (
        "is issued"
        in desk.post(f"/bulletins/{draft.pk}/issue/", {"confirm": "LIVE"}, follow=True).text
    )


def test_a_cancellation_that_nothing_contradicts_is_not_challenged(registry, desk):
    draft = drafting.draft(alert(registry).event, registry.operator, Kind.CANCELLATION)

    assert "speaks against" not in desk.get(draft.get_absolute_url()).text


def test_an_end_is_cautioned_while_the_first_wave_is_on_its_way(registry, desk, time_machine):
    draft = drafting.draft(alert(registry).event, registry.operator, Kind.END)

    first, *_ = desk.get(draft.get_absolute_url()).context["cautions"]
    assert "yet to reach 2 of the 3 forecast points under alert. The last is Nice, at" in first

    time_machine.move_to(timezone.now() + timedelta(hours=12))
    assert "yet to reach" not in desk.get(draft.get_absolute_url()).text


def test_a_provider_is_named_only_where_it_is_above_the_draft(registry, desk):
    event = open_samos(registry, magnitude=6.8)
    enter(registry.operator, recent())

    cautions = desk.get(event.get_absolute_url()).context["cautions"]

    assert "GAMMA gives a higher level than this message: watch for France." in cautions


@pytest.mark.parametrize("is_simulated", [False, True])
def test_only_a_reading_of_a_tsunami_answers_a_gauge_that_sees_one(registry, is_simulated):
    event = open_samos(registry)
    kos = gauge(event, "kos", amplitude_m=0.5, is_simulated=is_simulated)

    accept(kos, registry.operator, shows_tsunami=False)
    assert events.cautions(event)[0].startswith("1 gauge shows a tsunami")
    accept(kos, registry.operator)
    assert sightings.cautions(event) == []


def test_evidence_that_cannot_be_read_is_said_and_stops_nothing(registry, desk, monkeypatch):
    event = alert(registry).event
    monkeypatch.setattr(sightings, "sightings", lambda event: 1 / 0)
    monkeypatch.setattr(comparing, "for_event", lambda event, user: 1 / 0)
    draft = drafting.draft(event, registry.operator, Kind.CANCELLATION)

    assert desk.get(event.get_absolute_url()).status_code == 200
    assert desk.get(draft.get_absolute_url()).text.count("could not be checked") == 2
    assert issue_next(event, registry.operator, Kind.CANCELLATION).number == 2


def test_the_line_of_evidence_links_to_each_panel_and_keeps_current(registry, desk):
    event = open_samos(registry, magnitude=6.8)
    address = f"/events/{event.pk}/evidence/"
    assert not desk.get(address).text.strip()
    gauge(event, "kos", amplitude_m=0.2)
    gauge(event, "syros", amplitude_m=0.73)
    enter(registry.operator, recent())
    imported(event, registry.operator)

    line, page = desk.get(address).text.strip(), desk.get(event.get_absolute_url()).text

    links = re.findall(r'href="#([\w-]+)"[^>]*>([^<]+)', line)
    assert links == [
        ("sea-level", "2 gauges see a tsunami, largest 0.73 m"),
        ("providers", "providers differ on France"),
        ("waves", "model up to 1.7 m"),
    ]
    assert "2 gauges see a tsunami" in page
    assert all(f'id="{panel}"' in page for panel, _ in links)


def test_the_edges_of_the_matrix_are_dropped_once_a_tsunami_is_confirmed(registry):
    event = open_samos(registry)
    add_reading(event, registry.operator, amplitude_m=0, shows_tsunami=False)
    assert any("A magnitude 0.1 lower" in each for each in events.cautions(event))

    add_reading(event, registry.operator)

    assert events.cautions(event) == []


def test_gauges_that_are_too_early_to_tell_are_folded_unless_in_trouble(registry, desk):
    event = open_samos(registry)
    raw = (("rad", ([(0, 0.0), (60, 0.1)],)),)
    gauge(event, "kos", "waiting", raw=raw)
    gauge(event, "syros", amplitude_m=0.3, raw=raw)
    failing = gauge(event, "varna", "waiting", raw=raw)
    failing.fetch_problem = "It timed out."
    failing.save()

    shown, folded = desk.get(f"/events/{event.pk}/sea-level/panel/").text.split("<details")

    assert "1 more gauge: too early to tell" in folded
    assert [name in shown for name in ("Kos", "Syros", "Varna")] == [False, True, True]
