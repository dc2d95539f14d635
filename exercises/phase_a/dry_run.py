"""Playing a schedule's bulletins against the region's rules, with no event and no row."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import cache

from bulletins import drafting, events
from bulletins.assessment import Assessment
from bulletins.content import (
    Content,
    Dispatch,
    Kind,
    Measurement,
    Situation,
    ThreatenedZone,
    ThreatForecast,
)
from bulletins.earthquake import Earthquake
from bulletins.quakes.checks import checked
from bulletins.regions import rules_for
from common.errors import RuleError
from common.modes import Mode
from common.phrases import phrase
from exercises.models.schedules import Item
from exercises.models.wave_exercises import Scenario

ZONE_SERVICE = 2  # The Indian Ocean's service level at which zones are forecast.
THREAT_LIKELY_FROM = 7.5
SAYS_THREAT: dict[str, bool] = {
    Kind.NO_THREAT: False,
    Kind.POTENTIAL_THREAT: True,
    Kind.CONFIRMED_THREAT: True,
}
SOME_ZONE = ThreatenedZone(
    name="Some zone", country="", country_name="", max_beach_m=1, arrival=None, last_exceedance=None
)

Forecaster = Callable[[Earthquake], ThreatForecast]


class Story:
    """An event on paper.

    It is quick unless it is given the slow models: it has levels but no arrival times, and takes
    the schedule's word for whether a zone is under threat.
    """

    def __init__(
        self,
        scenario: Scenario,
        assess: Callable[[Earthquake], Assessment] | None = None,
        forecast: Forecaster | None = None,
    ) -> None:
        provider = scenario.provider
        self.rules = rules_for(provider.region)
        self.earthquake = checked(scenario.report(), now=None)
        self.assess = cache(assess or (lambda each: events.assess_levels(provider, each)))
        self.forecast = cache(forecast) if forecast else self._supposed_forecast
        self.is_threat = scenario.magnitude >= THREAT_LIKELY_FROM
        self.situation = Situation(mode=Mode.EXERCISE, issuer=drafting.issuer(provider))
        self.gauges: dict[tuple[str, str], Measurement] = {}

    def learn(self, item: Item) -> None:
        """Move on to the item's time, with its magnitude and readings."""
        now, known = self.time_of(item), self.situation
        if item.magnitude is not None:
            self.earthquake = replace(self.earthquake, magnitude=item.magnitude)
        news = [each.measurement(self.earthquake.time, now) for each in item.readings]
        for each in news:
            self.gauges[each.country_name.casefold(), each.gauge.casefold()] = each
        self.is_threat = SAYS_THREAT.get(item.kind, self.is_threat)
        assessment = self.assess(self.earthquake)
        has_zones = bool(known.history) and assessment.service_level == ZONE_SERVICE
        is_seen = any(each.shows_tsunami for each in news)
        self.situation = replace(
            known,
            now=now,
            assessment=assessment,
            forecast=self.forecast(self.earthquake) if has_zones else known.forecast,
            measurements=tuple(self.gauges.values()),
            observed_after=len(known.history) if is_seen else known.observed_after,
        )

    def time_of(self, item: Item) -> datetime:
        return self.earthquake.time + item.after

    def next_kinds(self) -> tuple[Kind, ...]:
        return self.rules.next_kinds(self.situation)

    def issue(self, item: Item) -> Content:
        """Raises RuleError where the real composer would."""
        known = self.situation
        if not (item.kind or self.next_kinds()):
            raise RuleError(phrase("The rules call for no bulletin at this point."))
        content = self.rules.compose(known, Kind(item.kind or self.next_kinds()[0]))
        self.situation = replace(
            known,
            history=(*known.history, content),
            dispatches=(*known.dispatches, Dispatch(issued_at=self.time_of(item))),
        )
        return content

    def _supposed_forecast(self, earthquake: Earthquake) -> ThreatForecast:
        return ThreatForecast(zones=(SOME_ZONE,) if self.is_threat else ())
