"""Whether a time that somebody wrote down can be a message's time of reception."""

from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta

from common.phrases import Words, phrase

VERY_LATE = timedelta(hours=1)  # Possible, but more often a slip of the date or the hour.

_DAY = timedelta(days=1)
_EARLIEST, _LATEST = timedelta(hours=-12), timedelta(hours=18)
# Nearly every message arrives within this, so a remainder below it points to a time zone.
_USUAL_DELAY = timedelta(minutes=15)
_ZONE_HOURS = (*range(-12, 0), *range(1, 15), 3.5, 4.5, 5.5, 6.5, 9.5, 10.5)


@dataclass(frozen=True)
class Doubt:
    message: Words
    likely: datetime | None = None  # What was probably meant.


def resolve(clock: time, sent: datetime) -> datetime:
    """Put a time of day on the day of the sending, or just across the midnight next to it."""
    sent = sent.astimezone(UTC)
    moment = datetime.combine(sent.date(), clock, clock.tzinfo or UTC).astimezone(UTC)
    if moment - sent < _EARLIEST:
        return moment + _DAY
    return moment - _DAY if moment - sent > _LATEST else moment


def doubt(received: datetime, sent: datetime) -> Doubt | None:
    """Query a time before the sending, or one that looks like local time."""
    received, sent = received.astimezone(UTC), sent.astimezone(UTC)
    earliest = _as_precise_as(received, sent)
    for hours in _ZONE_HOURS:
        likely = received - timedelta(hours=hours)
        if earliest <= likely < earliest + _USUAL_DELAY:
            return Doubt(_may_be_local(received, sent, likely, hours), likely)
    if received < earliest:
        shown = "%H:%M:%S" if received.date() == sent.date() else "%H:%M:%S on %Y-%m-%d"
        return Doubt(
            phrase(
                "{received} is before the sending at {sent} (UTC).",
                received=f"{received:{shown}}",
                sent=f"{sent:{shown}}",
            )
        )
    return None


def _may_be_local(received: datetime, sent: datetime, likely: datetime, hours: float) -> Words:
    return phrase(
        "{received} is about {hours} {unit} {side} the sending at {sent} UTC. "
        "It may be local time for {likely} UTC.",
        received=f"{received:%H:%M:%S}",
        hours=f"{abs(hours):g}",
        unit=phrase("hour") if abs(hours) == 1 else phrase("hours"),
        side=phrase("after") if hours > 0 else phrase("before"),
        sent=f"{sent:%H:%M:%S}",
        likely=f"{likely:%H:%M:%S}",
    )


def _as_precise_as(received: datetime, sent: datetime) -> datetime:
    """08:31 is not before 08:31:47, if whoever wrote it down left out the seconds."""
    to_the_minute = not (received.second or received.microsecond)
    return sent.replace(second=0 if to_the_minute else sent.second, microsecond=0)
