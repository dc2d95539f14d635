"""Made-up fates of a test message, of the sizes that real tests have shown."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random

from contacts.channels import Channel

TYPICAL_SECONDS: dict[str, int] = {
    Channel.EMAIL: 35,
    Channel.FAX: 50,
    Channel.GTS: 110,
    Channel.SMS: 12,
}
CALL = timedelta(seconds=55)
FAX_LINES = 8


@dataclass(frozen=True)
class Fate:
    attempts: int
    sent_at: datetime  # Of the last attempt.
    is_sent: bool
    received_at: datetime | None


def fate(dice: Random, channel: str, position: int, ts0: datetime, trouble: float) -> Fate:
    """``position`` is the address's place in its channel's queue; ``trouble`` is 0 to 1."""
    attempts, is_sent = 1, True
    sent_at = ts0 + timedelta(seconds=1 + position / 50)
    if channel == Channel.FAX:
        is_sent = dice.random() > 0.12 * trouble
        attempts = 1 + (dice.random() < 0.3 * trouble) if is_sent else 3
        sent_at += CALL * (position // FAX_LINES + 4 * (attempts - 1))
    seconds = TYPICAL_SECONDS.get(channel, 5) * dice.lognormvariate(0, 0.4 + 0.5 * trouble)
    arrives = is_sent and dice.random() > 0.04 * trouble
    received_at = (sent_at + timedelta(seconds=2 + seconds)).replace(microsecond=0)
    return Fate(attempts, sent_at, is_sent, received_at if arrives else None)


def answers_after(dice: Random, trouble: float) -> timedelta | None:
    if dice.random() < 0.05 + 0.25 * trouble:
        return None
    return timedelta(hours=min(0.5 + dice.expovariate(1 / 30), 160))


def synchronised(dice: Random, trouble: float) -> str:
    return dice.choices(["yes", "no", "unknown"], [1.6 - trouble, 0.5 * trouble, 0.15])[0]
