"""KPIs 7, 8 and 10 to 12: the forecast that was issued, against what gauges showed."""

from collections.abc import Iterator
from dataclasses import replace
from statistics import geometric_mean

from common.phrases import Words, phrase, sentences
from evaluation.kpis.facts import Facts, Sighting, Trace, Tsunami, Wave
from evaluation.kpis.results import Case, Result, measured, not_available, share, summed_up

LEAST_HEIGHT_M = 0.01  # So that a forecast of nothing has a finite factor.

_ARRIVALS = {
    "10": ("first", phrase("the first wave")),
    "11": ("significant", phrase("the first wave of 0.1 m")),
    "12": ("threshold", phrase("the first wave at the threshold")),
}


def measure(facts: Facts) -> list[Result]:
    if not facts.tsunamis:
        reason = phrase("No tsunami observation in the area of service is on record.")
        return [not_available(key, reason) for key in ("7", "8", *_ARRIVALS)]
    detections = [case for each in facts.tsunamis if (case := _detection(each))]
    return [
        share("7", detections, if_none=phrase("No observed wave reached the threat threshold.")),
        summed_up(
            "8",
            list(_heights(facts)),
            geometric_mean,
            if_none=phrase(
                "No gauge has both a forecast and an observed height, with either at the "
                "threat threshold."
            ),
        ),
        *(
            summed_up(
                key,
                list(_arrivals(facts, key, field)),
                if_none=phrase(
                    "No gauge has both a forecast and an observed time for {wave}.", wave=wave
                ),
            )
            for key, (field, wave) in _ARRIVALS.items()
        ),
    ]


def _detection(tsunami: Tsunami) -> Case | None:
    above = [s for s in tsunami.sightings if (s.observed.height_m or 0) >= s.threshold_m]
    if not above:
        return None
    highest = max(above, key=lambda each: each.observed.height_m or 0)
    detail = sentences(
        phrase(
            "{height} m at {gauge}.", height=f"{highest.observed.height_m:g}", gauge=highest.gauge
        ),
        phrase("A threat bulletin was issued.")
        if tsunami.was_announced
        else phrase("No threat bulletin."),
    )
    return Case(trace=tsunami.trace, detail=detail, met=tsunami.was_announced)


def _compared(facts: Facts) -> Iterator[tuple[Trace, Sighting, Wave]]:
    for tsunami in facts.tsunamis:
        for each in tsunami.sightings:
            if each.forecast:
                label = f"{tsunami.trace.label}: {each.gauge}"
                yield replace(tsunami.trace, label=label), each, each.forecast


def _side_by_side(sighting: Sighting, said: str, seen: str) -> Words:
    return phrase(
        "Forecast {said} for {zone}; {seen} {source}.",
        said=said,
        zone=sighting.zone,
        seen=seen,
        source=sighting.source,
    )


def _heights(facts: Facts) -> Iterator[Case]:
    for trace, each, forecast in _compared(facts):
        said, seen = forecast.height_m, each.observed.height_m
        if said is not None and seen is not None and max(said, seen) >= each.threshold_m:
            ratio = max(said, LEAST_HEIGHT_M) / max(seen, LEAST_HEIGHT_M)
            detail = _side_by_side(each, f"{said:.2f} m", f"{seen:.2f} m")
            yield measured("8", trace, max(ratio, 1 / ratio), detail)


def _arrivals(facts: Facts, key: str, field: str) -> Iterator[Case]:
    for trace, each, forecast in _compared(facts):
        said, seen = getattr(forecast, field), getattr(each.observed, field)
        if said is not None and seen:
            detail = _side_by_side(each, f"{said:.0f} min", f"{seen:.0f} min")
            yield measured(key, trace, 100 * abs(said - seen) / seen, detail)
