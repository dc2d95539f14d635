"""From all that is known of an event to what its next bulletin says."""

from collections.abc import Iterable
from dataclasses import replace

from bulletins.assessment import Assessment, PointForecast
from bulletins.content import AreaStatus, Content, Kind, Situation
from bulletins.levels import Level
from bulletins.regions.neam.figures import parameters
from bulletins.regions.neam.sequence import NEXT_KINDS, areas_called_for, stage
from bulletins.regions.series import standing, tsunami_observed
from common.errors import RuleError
from common.phrases import phrase
from common.plain_text import plain


def compose(situation: Situation, kind: Kind, *, retracts: int | None = None) -> Content:
    """Return the next bulletin's content, or raise RuleError if this kind cannot come next."""
    kind = Kind(kind)
    if kind == Kind.RETRACTION:
        return _retraction(situation, retracts)
    if retracts is not None:
        raise RuleError(phrase("Only a retraction can withdraw a message."))
    _require_legal(situation, kind)
    if kind == Kind.TEST:
        return _test(situation)
    if situation.assessment is None:
        raise RuleError(phrase("This event has no earthquake yet. Enter one first."))
    return _bulletin(situation, situation.assessment, kind)


def _require_legal(situation: Situation, kind: Kind) -> None:
    now = stage(situation)
    if kind not in NEXT_KINDS[now]:
        choices = " or ".join(f"“{legal.label}”" for legal in NEXT_KINDS[now])
        advice = f" Choose {choices}." if choices else ""
        raise RuleError(
            phrase(
                "“{kind}” cannot be issued now. {now}.{advice}",
                kind=kind.label,
                now=now.value,
                advice=advice,
            )
        )


def _test(situation: Situation) -> Content:
    if not (situation.issuer.reply_email or situation.issuer.reply_fax):
        raise RuleError(
            phrase(
                "A communication test must say where to reply. "
                "Give the provider a reply e-mail address or fax number first."
            )
        )
    areas = (
        AreaStatus(
            key=code,
            country=code,
            country_name=name,
            label=name,
            level=Level.NONE,
            previous=Level.NONE,
        )
        for code, name in situation.countries.items()
    )
    return Content(
        kind=Kind.TEST,
        mode=situation.mode,
        issuer=situation.issuer,
        areas=_alphabetical(areas),
        has_questionnaire=situation.has_questionnaire,
    )


def _bulletin(situation: Situation, assessment: Assessment, kind: Kind) -> Content:
    areas = areas_called_for(situation)
    closing = kind in (Kind.END, Kind.CANCELLATION)
    reassessed = closing and not any(area.level.is_alert for area in areas)
    if closing:
        areas = [replace(area, level=Level.INFORMATION) for area in areas]
    first = next((each.earthquake for each in standing(situation.history)), None)
    observed = tsunami_observed(situation)
    # A first alert has no readings (§4.7.9), unless its evaluation rests on them.
    has_readings = closing or kind == Kind.ONGOING or (kind == Kind.INITIAL and observed)
    return Content(
        kind=kind,
        mode=situation.mode,
        issuer=situation.issuer,
        areas=_alphabetical(areas),
        earthquake=assessment.earthquake,
        location=assessment.location,
        revised=first is not None and parameters(first) != parameters(assessment.earthquake),
        # To end an alert that is still called for is to say that there was a tsunami.
        confirmed=observed or (kind == Kind.END and not reassessed),
        reassessed=reassessed,
        points=_points_under_alert(assessment, areas),
        measurements=situation.measurements if has_readings else (),
    )


def _points_under_alert(
    assessment: Assessment, areas: list[AreaStatus]
) -> tuple[PointForecast, ...]:
    by_matrix = {area.key: area.level for area in assessment.areas}
    in_force = {area.key: area.level for area in areas}
    points = []
    for point in assessment.points:
        area_level = in_force.get(point.area, Level.NONE)
        raised = area_level.severity > by_matrix.get(point.area, Level.NONE).severity
        level = area_level if raised or area_level.severity < point.level.severity else point.level
        if level.is_alert:
            points.append(replace(point, level=level))
    return tuple(points)


def _retraction(situation: Situation, number: int | None) -> Content:
    history = situation.history
    if not history:
        raise RuleError(
            phrase("Nothing has been issued for this event, so nothing can be retracted.")
        )
    if number is None or not 1 <= number <= len(history):
        raise RuleError(
            phrase(
                "Name the message to retract. The last one issued is {count}.",
                count=f"{len(history):03}",
            )
        )
    areas = {
        area.key: replace(area, level=Level.NONE, previous=area.level) for area in history[-1].areas
    }
    if before := standing(history[: number - 1]):
        basis = before[-1]
        for area in basis.areas:
            previous = areas[area.key].previous if area.key in areas else Level.NONE
            areas[area.key] = replace(area, previous=previous)
    else:
        # Nothing stands. The earthquake is kept only to show which event is meant.
        basis = replace(history[number - 1], revised=False, confirmed=False, points=())
    return replace(
        basis,
        kind=Kind.RETRACTION,
        issuer=situation.issuer,
        areas=_alphabetical(areas.values()),
        measurements=(),
        reassessed=False,
        retracts=number,
    )


def _alphabetical(areas: Iterable[AreaStatus]) -> tuple[AreaStatus, ...]:
    return tuple(sorted(areas, key=lambda area: plain(area.label)))
