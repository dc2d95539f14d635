import pytest

from bulletins import drafting, events, evidence, maps
from bulletins.content import Kind
from bulletins.levels import Level
from common.errors import RuleError
from tests.bulletins.scenes import add_reading, alert, issue_next, open_samos, samos
from tests.fixtures.registry import page_client

CYPRUS, GREECE = "CY:mediterranean", "GR:mediterranean"


def override(event, area, level):
    evidence.override(event, event.created_by, areas=[area], level=level, reason="Harbour report")


def revise(event, magnitude):
    events.revise(event, event.created_by, samos(magnitude=magnitude))


def alerts(bulletin):
    return {area.key: area.level for area in bulletin.content.areas if area.level.is_alert}


def next_alerts(event):
    return alerts(issue_next(event, event.created_by))


def cautions(event):
    return " ".join(events.cautions(event))


def closed(registry, kind=Kind.CANCELLATION, **changes):
    return issue_next(alert(registry, **changes).event, registry.operator, kind).event


def test_an_override_gives_way_when_the_matrix_rises_above_it(registry):
    event = open_samos(registry, magnitude=6.3)
    override(event, CYPRUS, Level.ADVISORY)
    assert next_alerts(event)[CYPRUS] == Level.ADVISORY

    revise(event, 8.0)

    assert next_alerts(event)[CYPRUS] == Level.WATCH
    assert "the matrix stands again for Cyprus (overridden to advisory)" in cautions(event)
    assert "below the matrix" not in cautions(event)


def test_an_override_below_the_level_that_it_answered_stands_and_is_named(registry):
    event = open_samos(registry)
    override(event, CYPRUS, Level.ADVISORY)

    revise(event, 8.0)

    assert next_alerts(event)[CYPRUS] == Level.ADVISORY
    assert "below the matrix: Cyprus at advisory, not watch." in cautions(event)


@pytest.mark.parametrize("closing", [Kind.END, Kind.CANCELLATION])
@pytest.mark.parametrize("level", [Level.WATCH, Level.ADVISORY])
def test_an_override_after_the_close_alerts_that_coast_alone(registry, closing, level):
    event = closed(registry, closing)

    override(event, CYPRUS, level)

    assert "stays closed on" in cautions(event)
    assert next_alerts(event) == next_alerts(event) == {CYPRUS: level}
    assert event.latest_bulletin.kind == Kind.ONGOING


@pytest.mark.parametrize("closing", [Kind.END, Kind.CANCELLATION])
def test_a_tsunami_seen_after_the_close_alerts_all_that_is_called_for(registry, closing):
    event = open_samos(registry)
    override(event, CYPRUS, Level.ADVISORY)
    first = next_alerts(event)
    issue_next(event, registry.operator, closing)

    add_reading(event, registry.operator)

    assert next_alerts(event) == first
    assert event.latest_bulletin.kind == Kind.INITIAL
    assert "GREECE - KOS" in event.latest_bulletin.text


def test_old_evidence_and_a_quiet_gauge_open_nothing_and_the_refusal_says_what_would(registry):
    event = alert(registry).event
    override(event, CYPRUS, Level.WATCH)
    add_reading(event, registry.operator)
    issue_next(event, registry.operator, Kind.END)
    add_reading(event, registry.operator, gauge="Syros", shows_tsunami=False)

    for kind in (None, Kind.INITIAL):
        with pytest.raises(RuleError, match=r"override.*revis.*reading"):
            drafting.draft(event, registry.operator, kind)


@pytest.mark.parametrize("kind", [Kind.END, Kind.CANCELLATION, Kind.RETRACTION])
def test_once_the_alert_is_lifted_the_map_and_the_tables_show_none(registry, kind):
    event = closed(registry, kind)

    page = page_client(registry.operator).get(event.get_absolute_url())

    shown = [
        *(coast["level"] for coast in maps.of_event(event, event.revision)["coasts"].values()),
        *(row.level for row in page.context["area_rows"]),
        *(arrival.point.level for arrival in page.context["arrivals"]),
    ]
    assert set(shown) == {Level.NONE if kind == Kind.RETRACTION else Level.INFORMATION}
    assert "No alert is in force" in page.text
    assert ("was a retraction" in page.text) == (kind == Kind.RETRACTION)


def test_retracting_a_cancellation_shows_the_alert_again(registry):
    event = issue_next(closed(registry), registry.operator, Kind.RETRACTION).event

    page = page_client(registry.operator).get(event.get_absolute_url())

    assert {row.area.key: row.level for row in page.context["area_rows"]}[GREECE] == Level.WATCH
    assert "o alert is in force" not in page.text
