"""What the portal knows of the message's way to an agency. Sent is never taken for received."""

from collections.abc import Iterator
from datetime import datetime

from common.errors import InputError
from common.phrases import Words, noop, phrase, sentences
from contacts.channels import NETWORKS, Channel
from dissemination.models import Delivery, State
from evaluation.cte_forms import mails
from evaluation.cte_forms.registry import REGISTRY
from evaluation.cte_forms.subject import LEDGER, message_of, sent_at
from evaluation.figures.durations import duration
from evaluation.figures.plausibility import VERY_LATE, doubt
from evaluation.models import Answer
from evaluation.questionnaires.hooks import Known, Remark, Weight
from evaluation.questionnaires.layout import Row
from evaluation.questionnaires.values import read_time, spell
from exercises.models import ListedAddress

CONFIRMATION = noop("your equipment's confirmation")
ACKNOWLEDGEMENT = noop("your agency's acknowledgement")
MEASURED = (CONFIRMATION, mails.HEADERS)
USUAL_CHANNELS = (Channel.EMAIL, Channel.FAX, Channel.GTS, Channel.SMS)


class Receptions:
    def __init__(self, answer: Answer) -> None:
        self.answer, self.message = answer, message_of(answer)
        ledger = self.message.deliveries
        self.deliveries = list(ledger.filter(agency=answer.agency_id) | ledger.filter(agency=None))

    def known(self) -> dict[str, Known]:
        listed = ListedAddress.objects.filter(
            participant__test=self.answer.round.subject_id,
            participant__agency=self.answer.agency_id,
        )
        acknowledged = self.message.acknowledgements.filter(agency=self.answer.agency_id).first()
        known: dict[str, Known] = {}
        for number, address in enumerate(sorted(listed, key=_place), start=1):
            row = f"receptions.{number:03}"
            delivery = self._delivery(address)
            cells = self._from_ledger(address, delivery)
            if acknowledged and delivery and acknowledged.delivery_id == delivery.pk:
                # Its link was in this copy alone. When the copy arrived is still unknown.
                cells["received"] = Known("yes", ACKNOWLEDGEMENT)
                cells["read_at"] = self._time(acknowledged.created_at, ACKNOWLEDGEMENT)
            if self.answer.entered.get(f"{row}.received_at"):
                cells["received"] = Known("yes", noop("the time that you gave"))
            if arrival := _arrival(self._examine(row, address.value)):
                cells["received"] = Known("yes", mails.HEADERS)
                cells["received_at"] = self._time(arrival, mails.HEADERS)
            if acknowledged and acknowledged.delivery_id is None and number == 1:
                arrived = self._arrived(row, cells)
                # If this copy came later, it was another that the person had read.
                if arrived is None or arrived <= acknowledged.created_at:
                    source = noop("your agency's acknowledgement in the portal")
                    cells["read_at"] = self._time(acknowledged.created_at, source)
            known |= {f"{row}.{column}": each for column, each in cells.items()}
        return known

    def review(self, row: Row) -> Iterator[Remark]:
        received, read = row["received_at"], row["read_at"]
        findings = self._examine(f"receptions.{row.key}", row["address"].text)
        yield from (finding.remark for finding in findings)
        arrival = _arrival(findings)
        if received.moment and arrival and received.moment != arrival:
            text = phrase("The mail's headers give {arrival} UTC.", arrival=f"{arrival:%H:%M:%S}")
            is_lasting = self._is_doubted(received.moment)
            yield Remark(received.name, Weight.QUERY, text, (), self._spell(arrival), is_lasting)
        elif received.moment and received.source != CONFIRMATION:
            yield from self._query(received.name, received.moment)
        if read.moment and not read.source:
            yield from self._query(read.name, read.moment)
        if received.moment and read.moment and not self._is_doubted(received.moment, read.moment):
            # Whoever leaves out the seconds means some time in that minute.
            earliest = received.moment if read.moment.second else received.moment.replace(second=0)
            if read.moment < earliest:
                text = phrase("This is before the message was received. Are the two times swapped?")
                yield Remark(read.name, Weight.QUERY, text)

    def _arrived(self, row: str, cells: dict[str, Known]) -> datetime | None:
        filled_in = cells["received_at"].value if "received_at" in cells else ""
        typed = self.answer.entered.get(f"{row}.received_at", filled_in)
        try:
            return read_time(typed, self.answer.round.reference_time) if typed else None
        except InputError:
            return None

    def _is_doubted(self, *moments: datetime) -> bool:
        return any(doubt(moment, self.message.created_at) for moment in moments)

    def _query(self, name: str, moment: datetime) -> Iterator[Remark]:
        sent = self.message.created_at
        if found := doubt(moment, sent):
            suggestion = self._spell(found.likely) if found.likely else ""
            yield Remark(name, Weight.QUERY, found.message, (), suggestion, moment < sent)
        elif moment - sent > VERY_LATE:
            delay = duration((moment - sent).total_seconds())
            text = phrase(
                "This is {delay} after the test was sent. Are the date and the hour right?",
                delay=delay,
            )
            yield Remark(name, Weight.QUERY, text)

    def _delivery(self, address: ListedAddress) -> Delivery | None:
        on_channel = (each for each in self.deliveries if each.channel == address.channel)
        if address.channel in NETWORKS:
            return next(on_channel, None)
        return next((each for each in on_channel if each.address == address.value), None)

    def _from_ledger(self, address: ListedAddress, delivery: Delivery | None) -> dict[str, Known]:
        log = _log(delivery)
        cells = {
            "channel": Known(address.channel, REGISTRY),
            "address": Known(address.value, REGISTRY),
            "sending": Known(str(log), LEDGER, log),
        }
        # What a network confirms is that it has the message, not that the agency has.
        if delivery and delivery.agency_id:
            if delivery.state == State.DELIVERED and delivery.delivered_at:
                cells["received"] = Known("yes", CONFIRMATION)
                cells["received_at"] = self._time(delivery.delivered_at, CONFIRMATION)
            elif delivery.state == State.FAILED:
                cells["received"] = Known("no", LEDGER)
        return cells

    def _examine(self, row: str, address: str) -> list[mails.Finding]:
        own = [each for each in self.deliveries if each.channel == Channel.EMAIL]
        return mails.examine(self.answer, row, address, self.message, own)

    def _time(self, moment: datetime, source: str) -> Known:
        return Known(self._spell(moment), source)

    def _spell(self, moment: datetime) -> str:
        return spell(moment, self.answer.round.reference_time)


def _place(address: ListedAddress) -> int:
    return [*USUAL_CHANNELS, *Channel].index(Channel(address.channel))


def _arrival(findings: list[mails.Finding]) -> datetime | None:
    return next((each.received_at for each in findings if each.received_at), None)


def _log(delivery: Delivery | None) -> Words:
    if delivery is None:
        return phrase("Not sent.")
    if delivery.state == State.FAILED:
        return sentences(phrase("The sending failed."), delivery.problem)
    if delivery.sent_at is None:
        return sentences(phrase("Not sent yet."), delivery.problem)
    time = f"{sent_at(delivery):%H:%M:%S}"
    if delivery.state == State.DELIVERED and delivery.agency_id:
        return phrase("Sent at {time} UTC, and confirmed by your equipment.", time=time)
    return phrase("Sent at {time} UTC. Only you can tell when it arrived.", time=time)
