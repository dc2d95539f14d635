"""What a bulletin tells each group of areas, in CAP's terms. One notice is one info block."""

from collections.abc import Sequence
from dataclasses import replace

from bulletins.cap.document import Notice
from bulletins.content import Content, Kind
from bulletins.levels import Level
from bulletins.regions.neam import Statement, TypeLine

_WATCH = Notice(
    event="Tsunami Watch",
    response="Execute",
    urgency="Immediate",
    severity="Extreme",
    certainty="Possible",
    meaning="A tsunami can flood these coasts.",
    instruction="Authorities should act on their tsunami plans now. The first wave may not be "
    "the largest. The public should follow their national and local authorities.",
)
_ADVISORY = replace(
    _WATCH,
    event="Tsunami Advisory",
    severity="Moderate",
    meaning="A tsunami can bring strong currents to these coasts, harm harbours and flood beaches.",
)
_ENDED = Notice(
    event="Tsunami Watch Ended",
    response="Monitor",  # Not AllClear: after a tsunami, only local authorities may give that.
    urgency="Past",
    severity="Minor",
    certainty="Unlikely",
    meaning="The alert for these coasts has ended.",
    instruction="Currents can stay dangerous for hours. Local authorities give the all clear.",
)
_CANCELLED = replace(
    _ENDED,
    event="Tsunami Watch Cancelled",
    response="AllClear",
    meaning="The alert for these coasts is cancelled.",
    instruction="The public should follow their national and local authorities.",
)
_INFORMATION = Notice(
    event="Tsunami Information",
    response="None",
    urgency="Unknown",
    severity="Minor",
    certainty="Unlikely",
    meaning="No tsunami alert from this centre is in force for these coasts.",
    instruction="This message is for information only.",
)
_TEST = Notice(
    event="Tsunami Communication Test",
    response="None",
    urgency="Unknown",
    severity="Unknown",
    certainty="Unknown",
    meaning="This message tests the links between warning centres.",
    instruction="The public need do nothing.",
)
_NOTICES = {
    TypeLine.WATCH: _WATCH,
    TypeLine.WATCH_ONGOING: _WATCH,
    TypeLine.ADVISORY: _ADVISORY,
    TypeLine.ADVISORY_ONGOING: _ADVISORY,
    TypeLine.WATCH_END: _ENDED,
    TypeLine.ADVISORY_END: replace(_ENDED, event="Tsunami Advisory Ended"),
    TypeLine.WATCH_CANCELLATION: _CANCELLED,
    TypeLine.ADVISORY_CANCELLATION: replace(_CANCELLED, event="Tsunami Advisory Cancelled"),
    TypeLine.INFORMATION: _INFORMATION,
    TypeLine.TEST: _TEST,
}


def notices(content: Content, statements: Sequence[Statement]) -> list[Notice]:
    """Return the worst first. Areas new to a level share a notice with those that stay at it."""
    grouped: dict[Notice, list[Statement]] = {}
    for statement in statements:
        grouped.setdefault(_NOTICES[statement.type_line], []).append(statement)
    return [_notice(blank, group, content) for blank, group in grouped.items()]


def _notice(blank: Notice, statements: list[Statement], content: Content) -> Notice:
    first = statements[0]
    headline = first.type_line.capitalize()
    if content.kind == Kind.RETRACTION and first.level == Level.NONE and blank.urgency != "Past":
        headline += " withdrawn"
    return replace(
        blank,
        headline=headline,
        certainty="Observed" if content.confirmed and first.level.is_alert else blank.certainty,
        level=first.level,
        areas=tuple(area for statement in statements for area in statement.areas),
    )
