"""From all that is known of an event to what its next exchange bulletin says."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from bulletins.assessment import Assessment
from bulletins.content import AreaStatus, Content, Kind, Situation, ThreatForecast
from bulletins.levels import Level
from bulletins.regions.iotwms import sequence
from bulletins.regions.iotwms.assessing import case_of
from bulletins.regions.iotwms.changes import magnitude_changed, updates
from bulletins.regions.iotwms.names import place_name
from bulletins.regions.iotwms.threats import zones_of
from bulletins.regions.series import standing, standing_numbers, tsunami_observed
from common.errors import RuleError
from common.phrases import phrase
from common.plain_text import plain


def compose(situation: Situation, kind: Kind, *, retracts: int | None = None) -> Content:
    """Return the next bulletin's content, or raise RuleError if this kind cannot come next."""
    kind = Kind(kind)
    if kind == Kind.RETRACTION:
        return _retraction(situation, retracts)
    if retracts is not None:
        raise RuleError(phrase("Only a cancellation message can withdraw a bulletin."))
    _require_legal(situation, kind)
    if situation.assessment is None or kind == Kind.TEST:
        areas = _areas(situation.countries, situation, Level.NONE)
        return Content(kind=kind, mode=situation.mode, issuer=situation.issuer, areas=areas)
    return _bulletin(situation, situation.assessment, kind)


def areas_called_for(situation: Situation) -> list[AreaStatus]:
    """Return every Member State, at watch if the forecast puts one of its zones under threat."""
    forecast = sequence.forecast_in_force(situation)
    zones = forecast.zones if forecast else ()
    threatened = {zone.country: zone.country_name for zone in zones}
    assessment = situation.assessment
    names = {area.country: area.country_name for area in (assessment.areas if assessment else ())}
    is_served = situation.history or forecast or (assessment and assessment.service_level)
    return [
        replace(area, level=Level.WATCH, assessed=Level.WATCH) if area.key in threatened else area
        for area in _areas(
            threatened | names, situation, Level.INFORMATION if is_served else Level.NONE
        )
    ]


def _areas(names: Mapping[str, str], situation: Situation, level: Level) -> tuple[AreaStatus, ...]:
    before = {area.key: area for content in situation.history[-1:] for area in content.areas}
    # A country under threat must hear what became of it, even if the zones have lost it.
    kept = {key: area.label for key, area in before.items() if area.level.is_alert}
    return _alphabetical(
        AreaStatus(
            key=code,
            country=code,
            country_name=name,
            label=name,
            level=level,
            previous=before[code].level if code in before else Level.NONE,
            assessed=level,
        )
        for code, name in {**kept, **names}.items()
    )


def _require_legal(situation: Situation, kind: Kind) -> None:
    stage, last = sequence.stage(situation), sequence.last_standing(situation)
    if kind in stage.kinds:
        return
    reason = stage.words
    if kind not in sequence.KINDS:
        reason = "The Indian Ocean system has no such bulletin"
    elif kind == Kind.EARTHQUAKE and last and last.kind not in (Kind.EARTHQUAKE, Kind.TEST):
        reason = "Service level 2 has begun, so revised parameters go in its next bulletin"
    choices = " or ".join(f"“{legal.label}”" for legal in stage.kinds)
    advice = f" Choose {choices}." if choices else ""
    raise RuleError(
        phrase(
            "“{kind}” cannot be issued now. {reason}.{advice}",
            kind=kind.label,
            reason=reason,
            advice=advice,
        )
    )


def _bulletin(situation: Situation, assessment: Assessment, kind: Kind) -> Content:
    last = sequence.last_standing(situation)
    areas = areas_called_for(situation)
    if kind not in sequence.THREATS:
        areas = [replace(area, level=Level.INFORMATION) for area in areas]
    elif not any(area.level.is_alert for area in areas):
        areas = _where_observed(areas, situation)
    has_readings = kind in (Kind.CONFIRMED_THREAT, Kind.FINAL)
    threatened = {area.country for area in areas if area.level.is_alert}
    content = Content(
        kind=kind,
        mode=situation.mode,
        issuer=situation.issuer,
        areas=tuple(areas),
        earthquake=assessment.earthquake,
        location=place_name(assessment.location),
        revised=bool(last and (last.revised or sequence.is_revised(situation, last))),
        confirmed=has_readings and tsunami_observed(situation),
        measurements=sequence.observations(situation) if has_readings else (),
        name=situation.name,
        source=assessment.source,
        source_zone=assessment.basin,
        service_level=assessment.service_level,
        further=situation.further,
        magnitude_updated=not assessment.source and magnitude_changed(last, assessment.earthquake),
        forecast=None if kind == Kind.EARTHQUAKE else _forecast(situation),
        ever_threatened=tuple(sorted(threatened.union(last.ever_threatened if last else ()))),
        is_supplementary=bool(last and last.kind == Kind.FINAL),
        # Those who were told of an event must hear its end, even if its magnitude has fallen.
        is_broadcast=bool(
            assessment.source or case_of(assessment).is_major or (last and last.is_broadcast)
        ),
    )
    if last is None or not content.further:
        return content
    others = {
        "sea-level observations": content.measurements != last.measurements,
        "threat levels and area of threat": zones_of(content) != zones_of(last),
    }
    return replace(content, updates=updates(last, content, others))


def _forecast(situation: Situation) -> ThreatForecast | None:
    """By a forecast that is out of date, no threat passes."""
    forecast = sequence.forecast_in_force(situation)
    if forecast is None or not forecast.is_outdated:
        return forecast
    return replace(forecast, zones=tuple(replace(zone, is_ongoing=True) for zone in forecast.zones))


def _where_observed(areas: list[AreaStatus], situation: Situation) -> list[AreaStatus]:
    """For a confirmed threat that the forecast does not show: the gauges' countries, or all."""
    names = {plain(each.country_name) for each in sequence.observations(situation)}
    keys = {area.key for area in areas if plain(area.label) in names or area.previous.is_alert}
    return [
        replace(area, level=Level.WATCH) if area.key in keys or not keys else area for area in areas
    ]


def _retraction(situation: Situation, number: int | None) -> Content:
    history, numbers = situation.history, standing_numbers(situation.history)
    if not numbers:
        raise RuleError(phrase("No bulletin of this event stands, so none can be cancelled."))
    if number is None or number not in numbers:
        raise RuleError(
            phrase(
                "Name a bulletin that stands: a cancellation message cannot itself be cancelled. "
                "The last that stands is number {numbers}.",
                numbers=numbers[-1],
            )
        )
    withdrawn = [each for each in numbers if each >= number]
    areas = {
        area.key: replace(area, level=Level.NONE, previous=area.level) for area in history[-1].areas
    }
    before = standing(history[: number - 1])
    for area in before[-1].areas if before else ():
        was = areas[area.key].previous if area.key in areas else Level.NONE
        areas[area.key] = replace(area, previous=was)
    # With nothing left standing, the earthquake is kept only to show which event is meant.
    basis = before[-1] if before else replace(history[number - 1], confirmed=False, forecast=None)
    sent = dict(enumerate(situation.dispatches, start=1))
    return replace(
        basis,
        kind=Kind.RETRACTION,
        issuer=situation.issuer,
        areas=_alphabetical(areas.values()),
        measurements=(),
        retracts=number,
        is_broadcast=any(notification_is_broadcast(history[each - 1]) for each in withdrawn),
        quoted=tuple(sent[each].text for each in withdrawn if each in sent),
    )


def notification_is_broadcast(content: Content) -> bool:
    """Annexure 2 keeps service level 1 off the GTS for a distant earthquake under 8.0."""
    return content.is_broadcast or content.kind not in (Kind.EARTHQUAKE, Kind.RETRACTION)


def _alphabetical(areas: Iterable[AreaStatus]) -> tuple[AreaStatus, ...]:
    return tuple(sorted(areas, key=lambda area: plain(area.label)))
