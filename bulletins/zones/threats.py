"""What an event's forecast says of each zone, under each country's threshold."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

from bulletins.models import Bulletin, Event
from bulletins.models.zones import IssuedForecast, Threshold, ZoneForecast
from bulletins.zones import combining
from bulletins.zones.terms import Category, Zone, ZoneThreat, judge_all
from forecast.waves.terms import THREAT_THRESHOLD_M


@dataclass(frozen=True)
class Threats:
    """A bulletin's text, its DBF, and every map and table are made from this alone."""

    forecast: ZoneForecast
    thresholds: Mapping[str, float]  # Of the countries that have nominated one.
    further: Sequence[ZoneForecast] = ()  # Of the later earthquakes in the same series.
    awaited: Sequence[Event] = ()  # Those of its earthquakes that need a forecast and have none.

    @classmethod
    def of(cls, issued: IssuedForecast) -> "Threats":
        further = issued.further.select_related("revision", "version")
        in_order = further.order_by("revision__origin_time")
        return cls(issued.forecast, issued.thresholds, list(in_order))

    @cached_property
    def parts(self) -> list["Threats"]:
        """Each earthquake on its own."""
        return [Threats(each, self.thresholds) for each in (self.forecast, *self.further)]

    @cached_property
    def zones(self) -> list[ZoneThreat]:
        """Every zone, in the order of the shapefile."""
        own = judge_all(self.forecast.version.zones, self.forecast.figures, self.thresholds)
        if not self.further:
            return own
        answers = {each.zone.id: [(0, each)] for each in own}
        for zone, origin, threat in self._of_further:
            if zone:
                answers[zone.id].append((origin, threat))
        return [combining.worst(each) for each in answers.values()]

    @property
    def unplaced(self) -> list[ZoneThreat]:
        """Threats to zones that only a further forecast's version of the zones has."""
        return [each for zone, _, each in self._of_further if zone is None and each.is_threat]

    @cached_property
    def _of_further(self) -> list[tuple[Zone | None, int, ZoneThreat]]:
        return [each for part in self.parts[1:] for each in self._placed(part)]

    def _placed(self, part: "Threats") -> Iterator[tuple[Zone | None, int, ZoneThreat]]:
        """Another version's ids mean nothing here, so its zones go by their names."""
        is_same_version = part.forecast.version_id == self.forecast.version_id
        named = {(zone.country, zone.name): zone for zone in self.forecast.version.zones}
        minutes = round((part.origin_time - self.origin_time) / timedelta(minutes=1))
        for each in part.zones:
            zone = each.zone if is_same_version else named.get((each.zone.country, each.zone.name))
            yield zone, minutes, combining.later_by(minutes, each)

    @property
    def threatened(self) -> list[ZoneThreat]:
        return [each for each in self.zones if each.is_threat]

    @property
    def not_assessed(self) -> list[ZoneThreat]:
        return [each for each in self.zones if each.category is Category.NOT_ASSESSED]

    @property
    def origin_time(self) -> datetime:
        """What T1 to T4 count from."""
        return self.forecast.revision.origin_time

    @property
    def is_outdated(self) -> bool:
        revisions = (each.forecast.revision for each in self.parts)
        return bool(self.awaited) or any(each.pk != each.event.revision_id for each in revisions)


def nominated() -> dict[str, float]:
    """The threshold of each country that has chosen another than the agreed one."""
    newest = dict(Threshold.objects.values_list("country", "metres"))
    return {code: metres for code, metres in newest.items() if metres != THREAT_THRESHOLD_M}


def in_force(event: Event) -> Threats | None:
    """For the provider's operators alone: it may be newer than any bulletin."""
    further = Event.objects.filter(joining__series=event).select_related("revision")
    found, awaited = [], []
    for each in (event, *further.order_by("revision__origin_time")):
        standing = ZoneForecast.objects.of(each).standing()
        if forecast := standing.select_related("revision__event", "version").first():
            found.append(forecast)
        elif each.revision and each.revision.assessment.service_level > 1:
            awaited.append(each)
    return Threats(found[0], nominated(), found[1:], awaited) if found else None


def as_issued(bulletin: Bulletin) -> Threats | None:
    issued = IssuedForecast.objects.filter(bulletin=bulletin).with_forecast().first()
    return Threats.of(issued) if issued else None
