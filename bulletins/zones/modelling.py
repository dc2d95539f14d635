"""Between zones and the built-in model, which knows only places on the coast."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from bulletins.models.zones import ZoneVersion
from bulletins.waves.sites import Site, SiteHeights
from bulletins.zones.terms import Figures
from forecast.waves.envelopes import Envelope


def sites(version: ZoneVersion) -> list[Site]:
    return [
        Site(name=zone.name, country=zone.country, zone=zone.id, position=place)
        for zone, outline in zip(version.zones, version.outlines, strict=True)
        for place in outline.coast
    ]


def highest_by_zone(rows: Sequence[SiteHeights]) -> list[SiteHeights]:
    lowest_first = sorted(rows, key=_height)
    return list({row.site.zone: row for row in lowest_first}.values())


def worst_by_zone(
    rows: Sequence[SiteHeights], envelopes: Sequence[Envelope | None]
) -> dict[str, Figures]:
    """The highest crest, the earliest T1 and T2 and the latest T4 anywhere on each zone's coast.

    A zone that the model's grid does not reach is left out, and so counts as not assessed.
    """
    reached = defaultdict(list)
    for row, envelope in zip(rows, envelopes, strict=True):
        if envelope:
            reached[row.site.zone].append((row, envelope))
    figures = {}
    for zone, places in reached.items():
        highest = max((row for row, _ in places), key=_height).heights
        arrivals = [row.heights.t1 for row, _ in places if row.heights.t1 is not None]
        figures[zone] = Figures(
            replace(
                highest,
                t1=min(arrivals, default=None),
                over_source=any(row.heights.over_source for row, _ in places),
            ),
            Envelope.worst_of([envelope for _, envelope in places]),
        )
    return figures


def _height(row: SiteHeights) -> float:
    return -1 if row.heights.max_beach is None else row.heights.max_beach
