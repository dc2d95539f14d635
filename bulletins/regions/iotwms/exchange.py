"""The exchange bulletins of Annexure 5, which are for national centres alone."""

from datetime import datetime

from bulletins.content import Content, Kind
from bulletins.regions.figures import typed
from bulletins.regions.iotwms.figures import as_typed
from bulletins.regions.iotwms.headlines import headline
from bulletins.regions.iotwms.notifying import notification, subject
from bulletins.regions.iotwms.tables import gauge_rows, zone_lists
from bulletins.regions.iotwms.text import MARKS, event_context, fill, subject_line
from bulletins.regions.iotwms.threats import zones_of
from common.plain_text import ascii_line

_WIDTH = 80  # As in the Annexure. These never go on the GTS.
_TYPES = {
    Kind.EARTHQUAKE: "TYPE-I EARTHQUAKE BULLETIN",
    Kind.NO_THREAT: "TYPE-II THREAT ASSESSMENT BULLETIN",
    Kind.POTENTIAL_THREAT: "TYPE-II THREAT ASSESSMENT BULLETIN",
    Kind.CONFIRMED_THREAT: "TYPE-III CONFIRMED THREAT BULLETIN",
    Kind.FINAL: "TYPE-IV FINAL BULLETIN",
    Kind.TEST: "COMMUNICATION TEST",
}


def render(content: Content, *, number: int, issued_at: datetime) -> str:
    """Return the exchange bulletin or, for a retraction, the cancellation message."""
    if content.kind == Kind.RETRACTION:
        return notification(content, number=number, issued_at=issued_at)
    forecast = content.forecast
    context = event_context(content, number, issued_at) | {
        "type": _TYPES[content.kind],
        "may_affect_region": content.service_level == 2,
        "is_distant": content.source_zone in ("pacific", "south_atlantic"),
        "is_prerun": not forecast or forecast.is_prerun,
        "unassessed": [as_typed(name) for name in forecast.unassessed] if forecast else [],
        "countries": zone_lists(zones_of(content), issued_at),
        "gauge_rows": gauge_rows(content.measurements),
        "others": [
            (typed(other.name), ascii_line(other.exchange_url))
            for other in content.issuer.others
            if other.exchange_url
        ],
    }
    return fill(f"exchange/{content.kind}.txt", context, width=_WIDTH)


def direct_subject(content: Content, *, number: int) -> str:
    """For the bulletin itself, where a bilateral agreement has it sent."""
    if content.kind == Kind.RETRACTION:
        return subject(content, number=number)
    first_line = f"TSUNAMI {MARKS[content.mode]}BULLETIN NUMBER {number}"
    return subject_line(first_line, content, headline(content))
