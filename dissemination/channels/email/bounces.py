"""Matching a bounce to its delivery, and telling the ledger."""

from dataclasses import dataclass
from enum import StrEnum

from django.utils import timezone

from contacts.channels import Channel
from dissemination.channels.email.dsn import Verdict, read_notification
from dissemination.models import Attempt, Delivery
from dissemination.reports import record_report

WORDS = {
    "failed": "Bounced",
    "delayed": "Delayed",
    "delivered": "Delivered",
    "relayed": "Passed on",
    "expanded": "Passed on",
}


class Pile(StrEnum):
    MATCHED = "Matched"
    UNMATCHED = "Unmatched"
    OTHER = "No bounce"


@dataclass(frozen=True)
class Finding:
    pile: Pile
    words: str = ""


def take_bounce(data: bytes) -> Finding:
    """Record what one mail says of a delivery. Taking it twice changes nothing."""
    notification = read_notification(data)
    if notification is None:
        return Finding(Pile.OTHER)
    verdicts = [verdict for verdict in notification.verdicts if verdict.action in WORDS]
    if not verdicts:
        return Finding(Pile.UNMATCHED, "It has no readable delivery status.")
    words = "; ".join(map(_words, verdicts))
    known = Delivery.objects.filter(channel__in=[Channel.EMAIL, Channel.FAX])
    for reference in notification.references:
        if delivery := known.filter(reference=reference).first():
            for verdict in verdicts:
                _record(delivery, verdict)
            return Finding(Pile.MATCHED, words)
    return Finding(Pile.UNMATCHED, f"It names no mail of this portal. {words}")


def _record(delivery: Delivery, verdict: Verdict) -> None:
    detail = _words(verdict)
    if verdict.action == "failed":
        record_report(delivery.reference, delivered=False, detail=detail)
    # Mail that has reached a fax gateway is not yet a fax.
    elif verdict.action == "delivered" and delivery.channel == Channel.EMAIL:
        record_report(delivery.reference, delivered=True, detail=detail)
    # The relay is still trying, so the delivery's state stands.
    elif verdict.action == "delayed" and not delivery.log.filter(detail=detail).exists():
        now = timezone.now()
        delivery.log.create(
            started_at=now, finished_at=now, outcome=Attempt.Outcome.TEMPORARY, detail=detail
        )


def _words(verdict: Verdict) -> str:
    text = f"{WORDS[verdict.action]} ({verdict.recipient}) {verdict.cause}".strip()
    return "".join(filter(str.isprintable, text))[:500]
