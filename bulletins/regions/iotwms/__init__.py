"""The rules of the Indian Ocean system, as pure functions.

docs/iotwms.md says how the Service Definition is read.
"""

from bulletins.regions.iotwms.assessing import assess
from bulletins.regions.iotwms.cancelling import (
    Readers,
    cancellation,
    cancellation_parts,
    cancellation_subject,
)
from bulletins.regions.iotwms.composing import areas_called_for, compose, notification_is_broadcast
from bulletins.regions.iotwms.duties import deadlines
from bulletins.regions.iotwms.exchange import direct_subject, render
from bulletins.regions.iotwms.headlines import (
    Statement,
    headline,
    public_headline,
    statements,
)
from bulletins.regions.iotwms.names import event_name, title
from bulletins.regions.iotwms.navarea import (
    has_navarea,
    navarea_subject,
    navareas,
    render_navarea,
)
from bulletins.regions.iotwms.notifying import (
    notification,
    notification_parts,
    notification_sms,
    subject,
)
from bulletins.regions.iotwms.public import (
    public_content,
    public_parts,
    public_subject,
    render_public,
)
from bulletins.regions.iotwms.sequence import KINDS, explain, next_kinds
from bulletins.regions.iotwms.threats import passed_zones, threat_forecast
from bulletins.regions.iotwms.weighing import cautions

__all__ = [
    "KINDS",
    "Readers",
    "Statement",
    "areas_called_for",
    "assess",
    "cancellation",
    "cancellation_parts",
    "cancellation_subject",
    "cautions",
    "compose",
    "deadlines",
    "direct_subject",
    "event_name",
    "explain",
    "has_navarea",
    "headline",
    "navarea_subject",
    "navareas",
    "next_kinds",
    "notification",
    "notification_is_broadcast",
    "notification_parts",
    "notification_sms",
    "passed_zones",
    "public_content",
    "public_headline",
    "public_parts",
    "public_subject",
    "render",
    "render_navarea",
    "render_public",
    "statements",
    "subject",
    "threat_forecast",
    "title",
]
