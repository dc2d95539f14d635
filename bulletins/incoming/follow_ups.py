"""Which earlier message a follow-up continues, when it does not repeat the earthquake."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from django.db.models import QuerySet

from bulletins.incoming.message import Message
from bulletins.incoming.origins import Origin
from bulletins.models import ReceivedMessage

LONGEST_SILENCE = timedelta(hours=24)
_LONGEST_SERIES = timedelta(days=3)


@dataclass
class _Series:
    """One provider's messages about one earthquake, so far."""

    origin: Origin
    leader: ReceivedMessage  # The latest that gives the earthquake.
    latest: Message


def leader_of(received: ReceivedMessage) -> ReceivedMessage | None:
    """Return the message whose earthquake a follow-up is about. None for any other message."""
    message = received.message
    if not message or message.earthquake or not message.issued_at:
        return None
    return _leaders(_issued_around(received, [message.issued_at])).get(received)


def following(rows: list[ReceivedMessage]) -> list[ReceivedMessage]:
    """Return the follow-ups of these messages, which are one agency's and of one mode."""
    dated = {row: row.message.issued_at for row in rows if row.message and row.message.issued_at}
    if not dated:
        return []
    leaders = _leaders(_issued_around(next(iter(dated)), list(dated.values())))
    return [row for row, leader in leaders.items() if leader in dated]


def _issued_around(like: ReceivedMessage, times: list[datetime]) -> QuerySet[ReceivedMessage]:
    first, last = min(times) - _LONGEST_SERIES, max(times) + _LONGEST_SERIES
    # The stored times are ISO 8601, which sorts as text.
    return ReceivedMessage.objects.filter(
        agency=like.agency_id,
        mode=like.mode,
        message_data__issued_at__gte=first.astimezone(UTC).isoformat(),
        message_data__issued_at__lte=last.astimezone(UTC).isoformat(),
    ).defer("text")


def _leaders(rows: QuerySet[ReceivedMessage]) -> dict[ReceivedMessage, ReceivedMessage]:
    """Replay the messages in their order of issue, whichever was entered first."""
    read = [(row, row.message) for row in rows if row.message and row.message.provider]
    read.sort(key=lambda pair: (pair[1].issued_at, pair[1].number or 0, pair[0].pk))
    by_provider: dict[str, list[_Series]] = {}
    leaders = {}
    for row, message in read:
        known = by_provider.setdefault(row.provider, [])
        if origin := Origin.of(row.mode, message.earthquake):
            known[:] = [each for each in known if not origin.matches(each.origin)]
            known.append(_Series(origin, row, message))
        elif message.earthquake is None and (series := _continued(known, message)):
            leaders[row], series.latest = series.leader, message
    return leaders


def _continued(known: list[_Series], message: Message) -> _Series | None:
    """With two that fit, a person must choose: a guess could end the wrong watch."""
    fitting = [each for each in known if _may_follow(each.latest, message)]
    alerts = [each for each in fitting if each.latest.level and each.latest.level.is_alert]
    candidates = alerts or fitting
    return candidates[0] if len(candidates) == 1 else None


def _may_follow(earlier: Message, later: Message) -> bool:
    if not (earlier.number and later.number and earlier.issued_at and later.issued_at):
        return False
    silence = later.issued_at - earlier.issued_at
    if earlier.number == later.number:
        return not silence  # Another part or a correction of the same message.
    return earlier.number < later.number and silence <= LONGEST_SILENCE
