import random
import re
from datetime import timedelta

import msgspec
import pytest

from bulletins.assessment import Cause, NonSeismicSource
from bulletins.content import Content, Kind
from bulletins.duties import Duty
from bulletins.levels import Level
from bulletins.regions import iotwms
from bulletins.regions.series import standing
from common.errors import RuleError
from tests.bulletins.iotwms.series import Series, after, forecast, reading, threatened, zone

LETTERS = dict(zip(iotwms.KINDS, "ENPCF", strict=False))
LEGAL_ORDER = re.compile(r"(E+([NP]*C*(?<!E)F*|))?")


def due(series):
    return {each.duty: each.due_at for each in iotwms.deadlines(series.situation)}


def stir(series, dice):
    """One thing that may happen between two bulletins."""
    now = series.situation.now + timedelta(minutes=dice.choice([1, 60, 300]))
    zones = dice.sample(
        [zone(), zone("Male", "MV", t4=None), zone("Aceh", "ID")], dice.randrange(3)
    )
    series.learn(now=now)
    match dice.randrange(5):
        case 0:
            series.revise(magnitude=dice.choice([6.2, 7.0, 8.6]))
        case 1 | 2:
            fresh = forecast(*zones, is_outdated=dice.random() < 0.2)
            series.learn(forecast=dice.choice([None, fresh, fresh, fresh]))
        case 3:
            seen = reading(amplitude=dice.choice([0.1, 0.9]), shows_tsunami=dice.random() < 0.5)
            series.learn(measurements=dice.choice([(), (seen,)]))


def test_whatever_happens_the_types_keep_their_legal_order():
    reached = set()
    for seed in range(16):
        dice, series = random.Random(seed), Series()
        for _ in range(14):
            stir(series, dice)
            kinds, before = series.kinds, series.situation
            for kind in {*LETTERS, Kind.INITIAL} - set(kinds):
                with pytest.raises(RuleError):
                    iotwms.compose(before, kind)
            if before.history and series.last.level.is_alert:
                assert Kind.FINAL in kinds, "a threat can always be ended"
                assert len(kinds) == 2, "and be updated"
            if before.history and series.last.kind != Kind.RETRACTION and dice.random() < 0.1:
                series.issue(Kind.RETRACTION, retracts=len(before.history))
            elif kinds:
                series.issue(kinds[0] if dice.random() < 0.8 else dice.choice(kinds))
                is_threat = series.last.kind in (Kind.POTENTIAL_THREAT, Kind.CONFIRMED_THREAT)
                assert series.last.level.is_alert == is_threat
            order = "".join(LETTERS[each.kind] for each in standing(series.situation.history))
            assert LEGAL_ORDER.fullmatch(order), (seed, order)
            reached.update(order)
    assert reached == set("ENPCF")


def test_an_earthquake_bulletin_is_repeated_only_after_a_revision():
    series = Series().issue()
    assert series.revise(magnitude=8.61).kinds == ()
    assert series.revise(depth_km=30).kinds == (Kind.EARTHQUAKE,)


def test_no_earthquake_bulletin_follows_a_threat_assessment():
    with pytest.raises(RuleError, match="Service level 2 has begun"):
        threatened().revise(magnitude=8.8).issue(Kind.EARTHQUAKE)


@pytest.mark.parametrize("kind", [Kind.NO_THREAT, Kind.POTENTIAL_THREAT, Kind.CONFIRMED_THREAT])
def test_a_threat_assessment_is_refused_without_a_zone_forecast(kind):
    with pytest.raises(RuleError, match="needs a forecast for the Coastal Forecast Zones"):
        Series().issue().learn(measurements=(reading(),)).issue(kind)


def test_an_outdated_forecast_can_announce_a_threat_but_never_rule_one_out():
    series = Series().issue()
    assert series.learn(forecast=forecast(is_outdated=True)).kinds == ()
    series.learn(forecast=forecast(zone(), is_outdated=True)).issue(Kind.POTENTIAL_THREAT)

    series.learn(forecast=None).issue()

    assert series.last.kind == Kind.POTENTIAL_THREAT
    assert series.last.forecast.zones == (zone(is_ongoing=True),)


def test_waves_above_the_threshold_outweigh_a_forecast_of_no_threat():
    series = Series().issue().learn(forecast=forecast()).issue(Kind.NO_THREAT)

    series.learn(measurements=(reading(amplitude=0.8),), now=after(70)).issue()

    assert series.last.kind == Kind.CONFIRMED_THREAT
    assert [area.country for area in series.last.areas if area.level.is_alert] == ["ID"]
    assert "more than the forecast" in iotwms.cautions(series.situation, series.last.kind)[0]


def test_updated_marks_only_the_bulletin_after_a_change_of_the_printed_magnitude():
    series = threatened()
    marks = [
        "(UPDATED)" in series.revise(**change).issue().exchange
        for change in ({"depth_km": 30}, {"magnitude": 8.7}, {}, {"magnitude": 8.74})
    ]

    assert marks == [False, True, False, False]


def test_the_final_bulletin_is_proposed_two_hours_after_the_last_exceedance():
    series = threatened(zone(t4=200), zone("Male", "MV", t4=300))

    assert series.learn(now=after(419)).kinds == (Kind.POTENTIAL_THREAT, Kind.FINAL)
    assert "not due until 1538 UTC" in iotwms.cautions(series.situation, Kind.FINAL)[0]
    assert series.learn(now=after(420)).kinds[0] == Kind.FINAL
    assert iotwms.cautions(series.situation, Kind.FINAL) == []


def test_waves_that_are_still_reported_put_the_final_bulletin_off():
    series = threatened().learn(now=after(420), measurements=(reading(amplitude=0.6, minutes=400),))

    assert series.kinds[0] == Kind.CONFIRMED_THREAT
    assert due(series)[Duty.FINAL] == after(520)


def test_a_forecast_without_a_last_exceedance_never_proposes_the_final_bulletin():
    assert threatened(zone(t4=None)).learn(now=after(9000)).kinds[0] == Kind.POTENTIAL_THREAT


def test_nothing_is_called_over_while_a_further_earthquake_awaits_its_forecast():
    series = threatened().learn(forecast=forecast(zone(), is_outdated=True), now=after(500))

    assert series.kinds[0] == Kind.POTENTIAL_THREAT
    assert Duty.FINAL not in due(series)
    assert "cannot show that the threat is over" in iotwms.cautions(series.situation, Kind.FINAL)[0]
    assert "Threat Passed" not in series.issue().exchange


def test_a_supplementary_final_needs_something_new():
    series = threatened().issue(Kind.FINAL)
    assert series.kinds == ()

    series.learn(measurements=(reading(),)).issue(Kind.FINAL)

    assert iotwms.headline(series.last) == "Supplementary final bulletin"
    assert "SUPPLEMENTARY" in series.exchange


def test_each_stage_has_its_deadlines():
    series = Series()
    assert due(series) == {Duty.EARTHQUAKE: after(10), Duty.ASSESSMENT: after(20)}
    assert due(series.issue()) == {Duty.ASSESSMENT: after(20)}
    series.learn(forecast=forecast(zone()), now=after(15)).issue()
    assert due(series) == {
        Duty.UPDATE: after(75),
        Duty.FINAL: after(420),
        Duty.CLEARING: after(420 + 24 * 60),
    }
    assert due(series.learn(measurements=(reading(),), now=after(61)))[Duty.CHANGE] == after(61)
    assert due(series.issue(Kind.FINAL)) == {}


def test_a_wave_far_above_the_forecast_calls_for_a_bulletin_until_one_reports_it():
    def shows(series, amplitude):
        return series.learn(measurements=(reading(amplitude=amplitude),), now=after(70))

    series = shows(threatened(zone("Sabang", "ID", height=1)), 0.3).issue()

    assert Duty.CHANGE not in due(shows(series, 2))
    assert due(shows(series, 2.1))[Duty.CHANGE] == after(70)
    assert Duty.CHANGE not in due(series.issue())
    assert Duty.CHANGE in due(shows(series, 3))


def test_a_threat_is_cleared_a_day_after_the_last_wave_or_two_after_the_last_sign():
    day = 24 * 60
    endless = threatened(zone(t4=None))

    assert due(endless)[Duty.CLEARING] == after(120 + 2 * day)
    endless.learn(measurements=(reading(amplitude=0.6, minutes=900),))
    assert due(endless)[Duty.CLEARING] == after(900 + 2 * day)
    seen = threatened().learn(measurements=(reading(amplitude=0.6, minutes=900),))
    assert due(seen)[Duty.CLEARING] == after(900 + 120 + day)
    late = threatened().learn(now=after(3 * day)).issue(Kind.POTENTIAL_THREAT)
    assert due(late)[Duty.CLEARING] == after(3 * day + 60)


def test_a_provider_may_set_shorter_deadlines_but_no_longer_ones():
    def first(minutes):
        within = timedelta(minutes=minutes)
        return iotwms.deadlines(Series().situation, first_within=within)[0].due_at

    assert (first(6), first(15)) == (after(6), after(10))


def test_cancelling_a_final_bulletin_puts_the_threat_back():
    series = threatened().issue(Kind.FINAL).issue(Kind.RETRACTION, retracts=3)

    assert series.last.level == Level.WATCH
    assert series.kinds[0] == Kind.POTENTIAL_THREAT
    with pytest.raises(RuleError, match="cannot itself be cancelled"):
        series.issue(Kind.RETRACTION, retracts=4)


def test_a_non_seismic_event_begins_with_a_threat_assessment():
    series = Series(source=NonSeismicSource(cause=Cause.LANDSLIDE))

    assert "Import your own model" in iotwms.explain(series.situation)
    assert series.learn(forecast=forecast(zone())).kinds == (Kind.POTENTIAL_THREAT,)


def test_content_survives_its_storage_as_json():
    content = threatened().learn(measurements=(reading(),)).issue().last

    assert msgspec.convert(msgspec.to_builtins(content), Content) == content
