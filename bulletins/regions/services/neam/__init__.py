"""A NEAM provider's service: one message, with levels from its decision matrix, for everybody."""

from collections.abc import Sequence
from datetime import datetime

from bulletins.assessment import NonSeismicSource
from bulletins.content import Issuer, Situation, ThreatForecast
from bulletins.earthquake import Earthquake
from bulletins.models import Bulletin, Event, Revision
from bulletins.products.companion import Batch
from bulletins.regions.services.neam.assessing import (
    assess,
    assess_levels,
    cautions,
    map_layers,
    sea,
)
from bulletins.regions.services.neam.criteria import criterion_met
from bulletins.regions.services.neam.owing import deadlines
from bulletins.regions.services.neam.wording import broadcasts, cap, gts, sms, text_to_send
from bulletins.zones.terms import ZoneThreat
from common.errors import RuleError
from common.phrases import phrase
from contacts.models import Provider, User

__all__ = [
    "assess",
    "assess_levels",
    "assess_source",
    "broadcasts",
    "cap",
    "cautions",
    "companions",
    "criterion_met",
    "deadlines",
    "follow_issue",
    "follow_revision",
    "gts",
    "issuer",
    "map_layers",
    "modelled_forecast",
    "public_bulletin",
    "sea",
    "situation",
    "sms",
    "text_to_send",
    "why_nothing",
]


def why_nothing(situation: Situation) -> str:
    if situation.history:
        return (
            "This event's last message was final. To alert some coasts, override their levels to "
            "watch or advisory, or revise the earthquake. If a tsunami has been seen since, add "
            "the reading: that alerts every coast that the matrix and the overrides call for."
        )
    return "The decision matrix calls for no message. To send one, override a level, with a reason."


def issuer(provider: Provider, common: Issuer) -> Issuer:
    return common


def situation(event: Event, common: Situation) -> Situation:
    return common


def companions(bulletin: Bulletin, number: int, now: datetime) -> Batch:
    return Batch()


def public_bulletin(bulletin: Bulletin, now: datetime) -> None:
    """The public reads the message itself."""


def modelled_forecast(zones: Sequence[ZoneThreat], origin: datetime) -> ThreatForecast:
    raise RuleError(phrase("Only the Indian Ocean service has Coastal Forecast Zones."))


def assess_source(provider: Provider, origin: Earthquake, source: NonSeismicSource) -> Revision:
    raise RuleError(phrase("Only the Indian Ocean system has bulletins for a non-seismic source."))


def follow_revision(event: Event, user: User | None) -> None:
    """A revision holds all that is worked out from it."""


def follow_issue(bulletin: Bulletin) -> None:
    """A bulletin's content holds all that it rests on."""
