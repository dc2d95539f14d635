"""What an event's forecast says of each zone, under each country's threshold."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from bulletins.models import Bulletin, Event
from bulletins.models.zones import IssuedForecast, Threshold, ZoneForecast
from bulletins.zones.terms import Category, ZoneThreat, judge_all
from forecast.waves.terms import THREAT_THRESHOLD_M


@dataclass(frozen=True)
class Threats:
    forecast: ZoneForecast
    thresholds: Mapping[str, float]  # Of the countries that have nominated one.

    @classmethod
    def of(cls, issued: IssuedForecast) -> "Threats":
        return cls(issued.forecast, issued.thresholds)

    @cached_property
    def zones(self) -> list[ZoneThreat]:
        """Every zone, in the order of the shapefile."""
        return judge_all(self.forecast.version.zones, self.forecast.figures, self.thresholds)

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
        revision = self.forecast.revision
        return revision.pk != revision.event.revision_id


def nominated() -> dict[str, float]:
    """The threshold of each country that has chosen another than the agreed one."""
    newest = dict(Threshold.objects.values_list("country", "metres"))
    return {code: metres for code, metres in newest.items() if metres != THREAT_THRESHOLD_M}


def in_force(event: Event) -> Threats | None:
    """For the provider's operators alone: it may be newer than any bulletin."""
    forecast = ZoneForecast.objects.of(event).standing().first()
    return Threats(forecast, nominated()) if forecast else None


def as_issued(bulletin: Bulletin) -> Threats | None:
    issued = IssuedForecast.objects.filter(bulletin=bulletin).first()
    return Threats.of(issued) if issued else None
