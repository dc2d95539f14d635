"""The provider's form (Annexes III and V), filled in from the ledger."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from typing import Any

import msgspec

from contacts.channels import Channel
from contacts.models import Function, User
from dissemination.channels.gts.formats import heading_of
from dissemination.models import Attempt, Delivery, Message
from dissemination.models.ledger import SENT_STATES
from evaluation.cte_forms import registry
from evaluation.cte_forms.subject import LEDGER, CommunicationTestHooks, message_of, sent_at
from evaluation.models import Answer
from evaluation.questionnaires.hooks import Known, Remark
from evaluation.questionnaires.layout import Sheet
from evaluation.questionnaires.values import spell, tidy

FAULTS = (Attempt.Outcome.TEMPORARY, Attempt.Outcome.PERMANENT, Attempt.Outcome.LOST)
MOST_ERRORS = 100
LONGEST_ERROR = 400


class ProviderHooks(CommunicationTestHooks):
    def known(self, answer: Answer) -> dict[str, Known]:
        logged = _from_ledger(message_of(answer), answer.round.reference_time)
        known = {name: Known(value, LEDGER) for name, value in logged.items()}
        return known | registry.known_details(answer, Function.PROVIDER)

    def review(self, answer: Answer, sheet: Sheet) -> Iterator[Remark]:
        return map(registry.as_remark, registry.changed_details(answer, sheet, Function.PROVIDER))

    def submitted(
        self, answer: Answer, sheet: Sheet, user: User | None, now: datetime
    ) -> dict[str, Any]:
        found = list(registry.changed_details(answer, sheet, Function.PROVIDER))
        differences = registry.request_changes(answer, Function.PROVIDER, found, user)
        return {"differences": msgspec.to_builtins(differences)}


def _from_ledger(message: Message, ts0: datetime) -> dict[str, str]:
    by_channel: dict[str, list[Delivery]] = defaultdict(list)
    for delivery in message.deliveries.order_by("pk").prefetch_related("log"):
        by_channel[delivery.channel].append(delivery)
    values = {"ts0": spell(ts0, ts0)}
    story = [(ts0, "The test was set off."), (message.created_at, "The message was issued.")]
    for channel, deliveries in by_channel.items():
        times = [at for each in deliveries if each.state in SENT_STATES and (at := sent_at(each))]
        count, row = f"{len(times)} of {len(deliveries)}", f"sendings.{channel}"
        values |= {f"{row}.channel": channel, f"{row}.count": count}
        if times:
            values[f"{row}.first_at"] = spell(min(times), ts0)
            values[f"{row}.last_at"] = spell(max(times), ts0)
            story.append((max(times), f"{Channel(channel).label}: {count} sent."))
    story.sort(key=lambda line: line[0])
    values["story"] = "\n".join(f"{spell(moment, ts0)} UTC {text}" for moment, text in story)
    if errors := _errors(message):
        values |= {"had_errors": "yes", "errors": errors}
    elif not message.deliveries.open().exists():
        values["had_errors"] = "no"
    # A rendition is the file's name and then its bulletins.
    if bulletins := message.renditions.get(Channel.GTS, [])[1:]:
        values["gts_heading"] = heading_of(bulletins[0])
    return values


def _errors(message: Message) -> str:
    """The last error of each address."""
    faults = Attempt.objects.filter(delivery__message=message, outcome__in=FAULTS)
    last = {attempt.delivery_id: attempt for attempt in faults.select_related("delivery")}
    lines = [
        f"{each.delivery} (now {each.delivery.state}): {each.detail or each}"[:LONGEST_ERROR]
        for each in last.values()
    ]
    if len(lines) > MOST_ERRORS:
        lines[MOST_ERRORS:] = [f"The ledger has {len(lines) - MOST_ERRORS} more."]
    return tidy("\n".join(lines))
