"""What a region does with the database at hand. Its pure rules are in the package above.

The use cases call a ``Service`` and never ask which region they are in.
"""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import TYPE_CHECKING, Any, Protocol

from bulletins.assessment import Assessment, NonSeismicSource, Place
from bulletins.content import Issuer, Kind, Situation, ThreatForecast
from bulletins.duties import Deadline
from bulletins.earthquake import Earthquake
from bulletins.levels import Level
from contacts.models import Provider, Region, User
from dissemination.queueing import Recipient

if TYPE_CHECKING:
    from bulletins.models import Bulletin, Event, Revision, WatchProcedure
    from bulletins.products.companion import Batch, Companion
    from bulletins.renditions.edition import Edition
    from bulletins.renditions.gts import Wording
    from bulletins.zones.terms import ZoneThreat


class Service(Protocol):
    def assess_levels(self, provider: Provider, earthquake: Earthquake) -> Assessment:
        """Quickly, with no arrival times."""

    def assess(
        self, provider: Provider, earthquake: Earthquake, extra_points: Sequence[Place]
    ) -> "Revision":
        """An unsaved revision, without its notes and its author."""

    def assess_source(
        self, provider: Provider, origin: Earthquake, source: NonSeismicSource
    ) -> "Revision":
        """The same for a volcano or a landslide, or RuleError if the region serves none."""

    def modelled_forecast(self, zones: "Sequence[ZoneThreat]", origin: datetime) -> ThreatForecast:
        """What a bulletin would say of the built-in model's zones, for a story with no event."""

    def criterion_met(self, assessment: Assessment, procedure: "WatchProcedure") -> str:
        """The reason for an alarm, or nothing."""

    def follow_revision(self, event: "Event", user: User | None) -> None:
        """Start what a new revision calls for, inside the transaction that puts it in force."""

    def issuer(self, provider: Provider, common: Issuer) -> Issuer:
        """Add what only this region's bulletins say of their provider."""

    def situation(self, event: "Event", common: Situation) -> Situation:
        """Add what only this region's rules need to know."""

    def why_nothing(self, situation: Situation) -> str:
        """Why no bulletin can be drafted, and what the operator can do about it."""

    def deadlines(
        self, event: "Event", procedure: "WatchProcedure", now: datetime
    ) -> list[Deadline]:
        """All that the event is owed, the earliest first."""

    def cautions(self, event: "Event", assessment: Assessment, kind: Kind | None) -> list[str]:
        """What to weigh before a bulletin of this kind, or of the proposed one."""

    def sea(self, assessment: Assessment) -> str:
        """The name of the basin or source zone."""

    def map_layers(
        self, event: "Event", bulletin: "Bulletin | None", levels: Mapping[str, Level]
    ) -> dict[str, Any]:
        """The coasts or zones of a bulletin's map or, with no bulletin, of the operators'."""

    def broadcasts(self, bulletin: "Bulletin") -> list[Recipient]:
        """The networks and lists that may carry the bulletin's message."""

    def text_to_send(self, edition: "Edition") -> str:
        """The bulletin itself, or its notification."""

    def sms(self, edition: "Edition") -> list[str]: ...

    def gts(self, edition: "Edition") -> "Wording": ...

    def cap(self, edition: "Edition") -> str:
        """A CAP document that anybody may fetch, or nothing."""

    def companions(self, bulletin: "Bulletin", number: int, now: datetime) -> "Batch":
        """What else goes out with the bulletin. Nothing is stored."""

    def public_bulletin(self, bulletin: "Bulletin", now: datetime) -> "Companion | None":
        """Its public companion with the statuses as they are now, if the region has such."""

    def follow_issue(self, bulletin: "Bulletin") -> None:
        """Put on record what the bulletin rests on, inside the transaction that issues it."""


def service_for(provider: Provider) -> Service:
    from bulletins.regions.services import iotwms, neam  # They call the use cases that call this.

    services: dict[str, Service] = {Region.NEAMTWS: neam, Region.IOTWMS: iotwms}
    return services[provider.region]


def warm_up() -> None:
    """Load what a first bulletin would wait for. Only NEAM's needs arrival times."""
    from bulletins.regions.services.neam import warming

    warming.warm_up()
