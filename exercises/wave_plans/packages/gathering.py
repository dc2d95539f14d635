"""Works out a package's contents: the messages, then the waves, then the coast's levels."""

import json
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import timedelta
from functools import cache
from pathlib import Path

from django.contrib.staticfiles import finders
from django.utils import timezone

from bulletins.content import ThreatForecast
from bulletins.earthquake import Earthquake
from bulletins.levels import Level, worst
from bulletins.regions.services import service_for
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
from forecast.waves.terms import ZONE_HOURS, Heights, Order, Quake, Simulation

_ZONE_LEVELS = {
    Category.THREAT: Level.WATCH,
    Category.NO_THREAT: Level.INFORMATION,
    Category.NOT_ASSESSED: Level.NONE,
}


class _Model:
    """The wave model, run once for each magnitude: for the messages and the charts alike."""

    def __init__(self, scenario: Scenario, go_on: Callable[[float], bool]) -> None:
        self.quake = Quake(
            scenario.latitude, scenario.longitude, scenario.depth_km, scenario.magnitude
        )
        self.points = _points_on_its_sea(scenario)
        self.zoned = versions.in_force() if TRAITS[scenario.exercise.region].has_zones else None
        self._sites = modelling.sites(self.zoned) if self.zoned else []
        self._surveys = bathymetry.surveys(scenario.provider)
        self._service, self._go_on = service_for(scenario.provider), go_on
        self.waves = cache(self._simulate)

    def at_sites(self, magnitude: float) -> list[SiteHeights]:
        heights = self.waves(magnitude).heights[len(self.points) :]
        return [SiteHeights(*each) for each in zip(self._sites, heights, strict=True)]

    def judged(self, magnitude: float) -> list[ZoneThreat]:
        envelopes = self.waves(magnitude).envelopes[len(self.points) :]
        figures = modelling.worst_by_zone(self.at_sites(magnitude), envelopes)
        return judge_all(self.zoned.zones if self.zoned else [], figures, threats.nominated())

    def forecast(self, earthquake: Earthquake) -> ThreatForecast:
        return self._service.modelled_forecast(self.judged(earthquake.magnitude), earthquake.time)

    def _simulate(self, magnitude: float) -> Simulation:
        places = [(each.latitude, each.longitude) for each in self.points]
        order = Order(
            replace(self.quake, magnitude=magnitude),
            places + [site.position for site in self._sites if site.position],
            surveys=self._surveys,
            t4_within_hours=ZONE_HOURS if self.zoned else 0,
        )
        if (waves := apart.simulate(order, self._go_on)) is None:
            raise StoppedError
        return waves


def gather(scenario: Scenario, go_on: Callable[[float], bool]) -> Contents:
    """``go_on`` hears what share of the wave model's run is done, and may stop it."""
    model = _Model(scenario, go_on)
    messages = previews.messages(scenario, model.forecast)
    quake, zoned = model.quake, model.zoned
    waves = model.waves(quake.magnitude)
    listed = list(zip(model.points, waves.heights, strict=False))
    if zoned:
        coasts = _zones(model.judged(quake.magnitude), [each.parts for each in zoned.outlines])
        listed += _highest_of_each(zoned.zones, model.at_sites(quake.magnitude))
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


def _points_on_its_sea(scenario: Scenario) -> list[Point]:
    from forecast.coasts import share_a_sea

    epicentre, points = (scenario.latitude, scenario.longitude), inputs.points(scenario)
    return [each for each in points if share_a_sea(epicentre, (each.latitude, each.longitude))]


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
