"""Works out a package's contents: the messages, then the waves, then the coast's levels."""

import json
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from datetime import timedelta
from pathlib import Path

from django.contrib.staticfiles import finders
from django.utils import timezone

from bulletins.levels import Level, worst
from bulletins.regions.traits import TRAITS
from bulletins.waves import apart, bathymetry
from bulletins.waves.sites import SiteHeights
from bulletins.zones import modelling, threats, versions
from bulletins.zones.terms import APPROXIMATE, Category, Zone, ZoneThreat, judge_all
from common.child_process import StoppedError
from contacts.coasts import countries_by_stretch
from exercises.models.schedules import Item
from exercises.models.wave_exercises import Scenario
from exercises.phase_a import previews, schedules
from exercises.wave_plans.packages import inputs
from exercises.wave_plans.packages.terms import Coast, Contents, Line, Point
from forecast.basins import NEAM_BASINS
from forecast.waves.terms import ZONE_HOURS, Heights, Order, Quake

_ZONE_LEVELS = {
    Category.THREAT: Level.WATCH,
    Category.NO_THREAT: Level.INFORMATION,
    Category.NOT_ASSESSED: Level.NONE,
}


def gather(scenario: Scenario, go_on: Callable[[float], bool]) -> Contents:
    """``go_on`` hears what share of the wave model's run is done, and may stop it."""
    quake = Quake(scenario.latitude, scenario.longitude, scenario.depth_km, scenario.magnitude)
    messages = previews.messages(scenario)
    points = [each for each in inputs.points(scenario) if _shares_the_sea(each, quake)]
    zoned = None if TRAITS[scenario.exercise.region].has_matrix else versions.in_force()
    sites = modelling.sites(zoned) if zoned else []
    places = [(each.latitude, each.longitude) for each in points]
    order = Order(
        quake,
        places + [site.position for site in sites if site.position],
        surveys=bathymetry.surveys(scenario.provider),
        t4_within_hours=ZONE_HOURS if zoned else 0,
    )
    if (waves := apart.simulate(order, go_on)) is None:
        raise StoppedError
    listed = list(zip(points, waves.heights, strict=False))
    if zoned:
        rows = [
            SiteHeights(*each) for each in zip(sites, waves.heights[len(points) :], strict=True)
        ]
        figures = modelling.worst_by_zone(rows, waves.envelopes[len(points) :])
        judged = judge_all(zoned.zones, figures, threats.nominated())
        coasts = _zones(judged, [outline.parts for outline in zoned.outlines])
        listed += _highest_of_each(zoned.zones, rows)
    else:
        coasts = _stretches(quake, messages)
    timeline = [line for line in schedules.timeline(scenario) if line.type != Item.Type.INJECT]
    words = inputs.facts(scenario) | {
        "messages": [(each.minutes, each.number, each.title, each.text) for each in messages],
        "timeline": [
            (line.when, scenario.t0 + timedelta(minutes=line.minutes), line.title, line.text)
            for line in timeline
        ],
        "source": waves.source,
        "depths": waves.depths,
        "is_zoned": zoned is not None,
        "zone_notice": APPROXIMATE if zoned and zoned.is_approximate else "",
        "made_at": timezone.now(),
    }
    return Contents(
        quake=quake,
        t0=scenario.t0,
        coasts=coasts,
        points=listed,
        peaks=waves.peaks,
        words=words,
    )


def _shares_the_sea(point: Point, quake: Quake) -> bool:
    """The open oceans count as one sea."""
    from forecast.coasts import locate

    one, other = (locate(each.latitude, each.longitude).basin for each in (point, quake))
    return one == other or not {one, other} & set(NEAM_BASINS)


def _highest_of_each(
    zones: Sequence[Zone], rows: Sequence[SiteHeights]
) -> list[tuple[Point, Heights]]:
    """A zone stands in the table at the place on its coast where the wave is highest."""
    names = {zone.country: zone.country_name for zone in zones}
    return [
        (
            Point(
                name=f"{site.name} (zone)",
                country=site.country,
                country_name=names[site.country],
                latitude=site.position[0],
                longitude=site.position[1],
            ),
            row.heights,
        )
        for row in modelling.highest_by_zone(rows)
        if (site := row.site) and site.position
    ]


def _stretches(quake: Quake, messages: Sequence[previews.Preview]) -> list[Coast]:
    """The epicentre's basin, at the highest level that any message gives each country."""
    from forecast.coasts import locate, stretches

    levels: dict[str, Level] = {}
    names = {}
    for area in (area for message in messages for area in message.content.areas):
        levels[area.country] = worst([area.level, levels.get(area.country, Level.NONE)])
        names[area.country] = area.country_name
    basin, countries = locate(quake.latitude, quake.longitude).basin, countries_by_stretch()
    drawn = json.loads(Path(str(finders.find("geo/coasts.json"))).read_bytes())["features"]
    shapes = {each["properties"]["id"]: each["geometry"]["coordinates"] for each in drawn}
    lines: defaultdict[Level, list[Line]] = defaultdict(list)
    named = {}
    for stretch in stretches():
        if stretch.basin == basin:
            country = countries[stretch.id]
            lines[levels.get(country, Level.NONE)] += shapes.get(stretch.id, [])
            if country in levels:
                named[names[country]] = levels[country]
    return _coasts(lines, named, {level: str(level.label) for level in Level})


def _zones(judged: Sequence[ZoneThreat], outlines: Sequence[list[Line]]) -> list[Coast]:
    lines: defaultdict[Level, list[Line]] = defaultdict(list)
    named: dict[str, Level] = {}
    for each, outline in zip(judged, outlines, strict=True):
        level, country = _ZONE_LEVELS[each.category], each.zone.country_name
        lines[level] += outline
        named[country] = worst([level, named.get(country, Level.NONE)])
    labels = {level: category.capitalize() for category, level in _ZONE_LEVELS.items()}
    return _coasts(lines, named, labels)


def _coasts(
    lines: Mapping[Level, list[Line]], named: Mapping[str, Level], labels: Mapping[Level, str]
) -> list[Coast]:
    return [
        Coast(
            level.value,
            str(labels[level]),
            lines[level],
            sorted(name for name, own in named.items() if own == level),
        )
        for level in Level
        if level in lines
    ]
