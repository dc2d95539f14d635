"""Which bulletin may follow which (Service Definition §16 to §21)."""

from dataclasses import dataclass, replace

from bulletins.content import Content, Kind, Measurement, Situation, ThreatForecast
from bulletins.regions.iotwms.figures import parameters
from bulletins.regions.iotwms.threats import above_threshold, over_at
from bulletins.regions.series import standing, tsunami_observed
from common.modes import Mode

KINDS = (
    Kind.EARTHQUAKE,
    Kind.NO_THREAT,
    Kind.POTENTIAL_THREAT,
    Kind.CONFIRMED_THREAT,
    Kind.FINAL,
    Kind.RETRACTION,
    Kind.TEST,
)
THREATS = (Kind.POTENTIAL_THREAT, Kind.CONFIRMED_THREAT)


@dataclass(frozen=True)
class Stage:
    """Where a series stands, in words that explain a refusal. The first kind is proposed."""

    words: str
    kinds: tuple[Kind, ...] = ()


def next_kinds(situation: Situation) -> tuple[Kind, ...]:
    """Return the legal next steps, the proposed one first. A retraction is never among them."""
    return stage(situation).kinds


def explain(situation: Situation) -> str:
    return f"{stage(situation).words}."


def stage(situation: Situation) -> Stage:
    last = last_standing(situation)
    if situation.mode == Mode.TEST:
        if last:
            return Stage("The test message has gone out, and a test has only one")
        return Stage("This is a communication test", (Kind.TEST,))
    if situation.assessment is None:
        return Stage("This event has no earthquake yet. Enter one first")
    if situation.told_in:
        return Stage(f"This earthquake is told of in the bulletins of {situation.told_in}")
    if last is None:
        if situation.assessment.source:
            return _assessed(situation)
        if situation.assessment.service_level:
            return Stage("The first bulletin is an earthquake bulletin", (Kind.EARTHQUAKE,))
        return Stage(f"{situation.assessment.rule.conditions}, unless the earthquake is revised")
    if last.kind == Kind.EARTHQUAKE:
        return _after_earthquake_bulletin(situation, last)
    if last.kind == Kind.NO_THREAT:
        return _after_no_threat(situation, last)
    if last.kind == Kind.FINAL:
        return _after_final(situation, last)
    return _under_threat(situation, last)


def last_standing(situation: Situation) -> Content | None:
    return next(reversed(standing(situation.history)), None)


def forecast_in_force(situation: Situation) -> ThreatForecast | None:
    """A threat that was announced stands until an up-to-date forecast lifts it."""
    forecast, last = situation.forecast, last_standing(situation)
    is_lacking = forecast is None or (forecast.is_outdated and not forecast.zones)
    if is_lacking and last and last.kind in THREATS and last.forecast:
        return replace(last.forecast, is_outdated=True)
    return forecast


def observations(situation: Situation) -> tuple[Measurement, ...]:
    seen = (each for each in situation.measurements if each.shows_tsunami)
    return tuple(sorted(seen, key=lambda each: (each.time, each.gauge)))


def is_revised(situation: Situation, last: Content) -> bool:
    """Whether the earthquakes would print otherwise than in the last bulletin."""
    now = situation.assessment
    if now is None or last.earthquake is None:
        return False
    printed = parameters(now.earthquake), now.source, situation.further
    return printed != (parameters(last.earthquake), last.source, last.further)


def is_over(situation: Situation) -> bool:
    """Whether the final bulletin is due. Only an up-to-date forecast can say so."""
    forecast = forecast_in_force(situation)
    if forecast is None or forecast.is_outdated:
        return False
    if not (forecast.zones or above_threshold(situation.measurements)):
        return True
    due_at = over_at(forecast.zones, situation.measurements)
    return bool(due_at and situation.now and situation.now >= due_at)


def _assessed(situation: Situation) -> Stage:
    """The one threat assessment that the forecast and the sea allow."""
    forecast = forecast_in_force(situation)
    if forecast is None:
        has_source = situation.assessment and situation.assessment.source
        wait = "Import" if has_source else "Wait for the built-in model's run, or import"
        return Stage(
            "A threat assessment needs a forecast for the Coastal Forecast Zones, and there is "
            f"none yet. {wait} your own model's forecast"
        )
    if above_threshold(situation.measurements) or (forecast.zones and tsunami_observed(situation)):
        return Stage("A tsunami has been observed", (Kind.CONFIRMED_THREAT,))
    if forecast.zones:
        return Stage(
            "The forecast puts some zones under threat, and no gauge has shown a tsunami",
            (Kind.POTENTIAL_THREAT,),
        )
    if forecast.is_outdated:
        return Stage(
            "The forecast finds no threat, but does not cover the latest earthquake parameters. "
            "Wait for the new run, or import a new forecast"
        )
    return Stage("The forecast puts no zone under threat", (Kind.NO_THREAT,))


def _after_earthquake_bulletin(situation: Situation, last: Content) -> Stage:
    assessed = _assessed(situation)
    if (
        situation.forecast is None
        and situation.assessment
        and situation.assessment.service_level < 2
    ):
        assessed = Stage(
            "This earthquake calls for no threat assessment. To issue one all the same, "
            "first give it a forecast for the Coastal Forecast Zones"
        )
    if is_revised(situation, last):
        return replace(assessed, kinds=(*assessed.kinds, Kind.EARTHQUAKE))
    return replace(
        assessed, words=f"The earthquake bulletin is out and unrevised. {assessed.words}"
    )


def _after_no_threat(situation: Situation, last: Content) -> Stage:
    assessed = _assessed(situation)
    if assessed.kinds != (Kind.NO_THREAT,):
        return assessed
    kinds = [Kind.NO_THREAT] if is_revised(situation, last) else []
    if observations(situation):
        kinds.append(Kind.FINAL)
    return Stage(
        "A no-threat bulletin is out, and the forecast still puts no zone under threat",
        tuple(kinds),
    )


def _under_threat(situation: Situation, last: Content) -> Stage:
    if last.kind == Kind.CONFIRMED_THREAT:
        assessed = Stage("A confirmed threat is in force", (Kind.CONFIRMED_THREAT,))
    else:
        assessed = _assessed(situation)
    if is_over(situation) and assessed.kinds != (Kind.NO_THREAT,):
        return replace(assessed, kinds=(Kind.FINAL, *assessed.kinds))
    return replace(assessed, kinds=(*assessed.kinds, Kind.FINAL))


def _after_final(situation: Situation, last: Content) -> Stage:
    words = (
        "The final bulletin has gone out. A new reading or a revision allows a supplementary one. "
        "If the threat is not over, cancel the final bulletin"
    )
    has_news = is_revised(situation, last) or observations(situation) != last.measurements
    return Stage(words, (Kind.FINAL,) if has_news else ())
