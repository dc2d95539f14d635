"""KPIs 1 to 6 and 13: what was issued about each earthquake, against the catalogue."""

from collections.abc import Callable, Sequence
from datetime import datetime, timedelta

from bulletins.earthquake import Earthquake
from common.phrases import Words, phrase, sentences
from evaluation.kpis.facts import Facts, Handling, Reference, Trace
from evaluation.kpis.results import Case, Result, measured, not_available, share, summed_up

KEYS = ("1", "2", "3", "4", "5", "6", "13")
SAME_TIME, SAME_PLACE_KM = timedelta(minutes=2), 500

Pair = tuple[Earthquake, Handling]  # The catalogue's, and the provider's.


def measure(facts: Facts) -> list[Result]:
    if not facts.references:
        reason = phrase("The imported catalogue has no earthquake in the time that is on record.")
        return [not_available(key, reason) for key in KEYS]
    matched = match(facts.references, facts.handlings)
    reportable = [each for each in facts.references if each.is_reportable]
    pairs = [(each.quake, matched[each]) for each in reportable if each in matched]
    nothing = (
        phrase("No bulletin is about an earthquake that the catalogue puts at M6.8 or more.")
        if reportable
        else phrase("The catalogue has no earthquake of M6.8 or more in the source zones.")
    )
    early = sum(not each.is_final for each in reportable)
    note = (
        phrase("Catalogue entries that are not yet final: {count}.", count=early) if early else ""
    )
    strays: Words = ""
    if unmatched := len(facts.handlings) - len(matched):
        strays = phrase(
            "Earthquakes with a bulletin that the catalogue lacks: {count}.", count=unmatched
        )

    def mean_of(key: str, case: Callable[[Earthquake, Handling], Case], of: list[Pair]) -> Result:
        reason = phrase("None of these earthquakes called for it.") if pairs else nothing
        return summed_up(key, [case(*pair) for pair in of], if_none=reason, note=note)

    detections = [_detection(each.quake, matched.get(each)) for each in reportable]
    return [
        mean_of("1", _first_bulletin, pairs),
        share("2", detections, if_none=sentences(nothing, strays), note=sentences(note, strays)),
        mean_of("3", _magnitude, pairs),
        mean_of("4", _depth, pairs),
        mean_of("5", _location, pairs),
        mean_of("6", _assessment, [p for p in pairs if p[1].needs_assessment or p[1].assessed_at]),
        mean_of("13", _countries, [pair for pair in pairs if pair[1].reached]),
    ]


def match(
    references: Sequence[Reference], handlings: Sequence[Handling]
) -> dict[Reference, Handling]:
    """One to one, the likeliest pairs first, so that a doublet needs two bulletins."""
    candidates = [
        (_unlikeness(reference.quake, handling.quake), r, h)
        for h, handling in enumerate(handlings)
        for r, reference in enumerate(references)
        if abs(reference.quake.time - handling.quake.time) <= SAME_TIME
        and apart_km(reference.quake, handling.quake) <= SAME_PLACE_KM
    ]
    taken: dict[int, int] = {}
    for _, r, h in sorted(candidates):
        if r not in taken and h not in taken.values():
            taken[r] = h
    return {references[r]: handlings[h] for r, h in taken.items()}


def apart_km(one: Earthquake, other: Earthquake) -> float:
    from forecast.geometry import distance_km  # Brings in NumPy.

    return distance_km(one.latitude, one.longitude, other.latitude, other.longitude)


def _unlikeness(one: Earthquake, other: Earthquake) -> float:
    in_time, in_place = abs(one.time - other.time) / SAME_TIME, apart_km(one, other) / SAME_PLACE_KM
    return in_time + in_place + abs(one.magnitude - other.magnitude)


def _detection(usgs: Earthquake, handling: Handling | None) -> Case:
    named = f"USGS {usgs.id}".strip()
    if handling:
        return Case(trace=handling.trace, detail=f"{named}: M{usgs.magnitude:.1f}.", met=True)
    trace = Trace(f"M{usgs.magnitude:.1f} {usgs.region}".strip(), usgs.time)
    return Case(
        trace=trace, detail=phrase("{earthquake}: no bulletin stands.", earthquake=named), met=False
    )


def _elapsed(key: str, usgs: Earthquake, trace: Trace, issued_at: datetime) -> Case:
    detail = phrase(
        "Origin {origin}, issued {issued} UTC.",
        origin=f"{usgs.time:%H:%M:%S}",
        issued=f"{issued_at:%H:%M:%S}",
    )
    return measured(key, trace, (issued_at - usgs.time) / timedelta(minutes=1), detail)


def _first_bulletin(usgs: Earthquake, own: Handling) -> Case:
    if own.first_at is None:
        return Case(trace=own.trace, detail=phrase("Its first message was not received."), met=None)
    return _elapsed("1", usgs, own.trace, own.first_at)


def _assessment(usgs: Earthquake, own: Handling) -> Case:
    if own.assessed_at is None:
        return Case(trace=own.trace, detail=phrase("No threat assessment was issued."), met=False)
    return _elapsed("6", usgs, own.trace, own.assessed_at)


def _against(own: str, reference: str) -> Words:
    return phrase("{own} against {reference}.", own=own, reference=reference)


def _magnitude(usgs: Earthquake, own: Handling) -> Case:
    detail = _against(f"M{own.quake.magnitude:g}", f"M{usgs.magnitude:g}")
    return measured("3", own.trace, abs(own.quake.magnitude - usgs.magnitude), detail)


def _depth(usgs: Earthquake, own: Handling) -> Case:
    detail = _against(f"{own.quake.depth_km:g} km", f"{usgs.depth_km:g} km")
    return measured("4", own.trace, abs(own.quake.depth_km - usgs.depth_km), detail)


def _location(usgs: Earthquake, own: Handling) -> Case:
    places = [f"{each.latitude:.2f}°, {each.longitude:.2f}°" for each in (own.quake, usgs)]
    return measured("5", own.trace, apart_km(own.quake, usgs), _against(*places))


def _countries(usgs: Earthquake, own: Handling) -> Case:
    is_assessed = own.needs_assessment or own.assessed_at
    steps = [_first_bulletin(usgs, own), *([_assessment(usgs, own)] if is_assessed else [])]
    if not all(step.met for step in steps):
        return measured("13", own.trace, 0, phrase("It missed the target of KPI 1 or KPI 6."))
    missed = sorted(country for country, is_reached in own.reached.items() if not is_reached)
    count = len(own.reached) - len(missed)
    detail = sentences(
        phrase(
            "{count} of the {addressed} countries addressed.",
            count=count,
            addressed=len(own.reached),
        ),
        phrase("Not reached: {names}.", names=", ".join(missed)) if missed else "",
    )
    return measured("13", own.trace, 100 * count / len(own.reached), detail)
