"""An Indian Ocean provider's service: exchange bulletins, of which national centres are notified,
with a public and a NAVAREA series beside them.
"""

from bulletins.regions.iotwms import explain as why_nothing
from bulletins.regions.services.iotwms.assessing import (
    assess,
    assess_levels,
    assess_source,
    cautions,
    criterion_met,
    follow_revision,
    sea,
)
from bulletins.regions.services.iotwms.knowing import issuer, modelled_forecast, situation
from bulletins.regions.services.iotwms.mapping import map_layers
from bulletins.regions.services.iotwms.notifying import broadcasts, cap, gts, sms, text_to_send
from bulletins.regions.services.iotwms.owing import deadlines
from bulletins.regions.services.iotwms.products import companions, follow_issue, public_bulletin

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
