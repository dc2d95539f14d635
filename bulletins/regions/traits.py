"""The plain facts in which the regions differ, for querysets, forms and pages."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from bulletins.content import Kind
from bulletins.levels import Level
from common.phrases import noop, phrase, translated
from contacts.models import Region


@dataclass(frozen=True, kw_only=True)
class Traits:
    noun: str  # What pages call a bulletin,
    digits: int  # and to how many digits they pad its number.
    # Its bulletins are for national centres, who are notified and sign in. Others get products.
    is_restricted: bool = False
    has_matrix: bool = False  # Levels come from a decision matrix, and may be overridden.
    has_zones: bool = False  # Threats are assessed by Coastal Forecast Zone.
    has_other_sources: bool = False  # Volcanoes and landslides, and several quakes in a series.
    limits_tests: bool = False  # By the Communication Test Manual.
    level_names: Mapping[Level, str] = field(default_factory=dict)  # Where not the usual ones.
    watch_defaults: Mapping[str, int | None] = field(default_factory=dict)  # Of a WatchProcedure.

    def level_name(self, level: Level, kind: str, *, was_alert: bool = False) -> str:
        """A bulletin that assesses nothing must not read as “no threat”."""
        if not level.is_alert and kind in (Kind.EARTHQUAKE, Kind.RETRACTION):
            return ""
        if was_alert and kind == Kind.FINAL:
            return str(phrase("Threat passed"))
        return translated(self.level_names.get(level, ""))


TRAITS: dict[str, Traits] = {
    Region.NEAMTWS: Traits(
        noun="Message",
        digits=3,
        has_matrix=True,
        limits_tests=True,
    ),
    Region.IOTWMS: Traits(
        noun="Bulletin",
        digits=1,
        is_restricted=True,
        has_zones=True,
        has_other_sources=True,
        level_names={Level.WATCH: noop("Threat"), Level.INFORMATION: noop("No threat")},
        watch_defaults={"alarm_magnitude": None, "first_message_minutes": 10},
    ),
}
RESTRICTED_REGIONS = [region for region, traits in TRAITS.items() if traits.is_restricted]
ZONED_REGIONS = [region for region, traits in TRAITS.items() if traits.has_zones]
