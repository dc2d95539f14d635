"""What a respondent's copy of the test mail says about its reception."""

from dataclasses import dataclass
from datetime import datetime

from common.errors import InputError
from common.phrases import Words, noop, phrase
from dissemination.models import Delivery, Message
from evaluation.mail_headers import MailTrace, read_mail
from evaluation.models import Answer
from evaluation.questionnaires.hooks import Remark, Weight

HEADERS = noop("the mail's headers")


@dataclass(frozen=True)
class Finding:
    remark: Remark
    received_at: datetime | None = None  # Only from this test's mail to this address.


def examine(
    answer: Answer, row: str, address: str, message: Message, deliveries: list[Delivery]
) -> list[Finding]:
    """Read the file and the pasted headers of one row, as far as it has them."""
    copies = {}
    if file_id := answer.entered.get(f"{row}.mail"):
        copies[f"{row}.mail"] = bytes(answer.files.get(pk=file_id).content)
    if pasted := answer.entered.get(f"{row}.headers"):
        copies[f"{row}.headers"] = pasted.encode()
    return [_read(name, data, address, message, deliveries) for name, data in copies.items()]


def _read(
    name: str, data: bytes, address: str, message: Message, deliveries: list[Delivery]
) -> Finding:
    try:
        trace = read_mail(data)
    except InputError as error:
        return Finding(
            Remark(
                name, Weight.WARNING, phrase("No time was taken from this. {error}", error=error)
            )
        )
    if mismatch := _mismatch(trace, address, message, deliveries):
        return Finding(
            Remark(
                name,
                Weight.WARNING,
                phrase("{mismatch} No time was taken from it.", mismatch=mismatch),
            )
        )
    hops = [
        f"{hop.time:%H:%M:%S} UTC, {hop.host}" + " (its clock looks wrong)" * hop.clock_suspect
        for hop in trace.hops
    ]
    text = phrase(
        "Sent at {sent_at} and received at {received_at} UTC.",
        sent_at=f"{trace.sent_at:%H:%M:%S}",
        received_at=f"{trace.received_at:%H:%M:%S}",
    )
    return Finding(Remark(name, Weight.NOTE, text, (*hops, *trace.warnings)), trace.received_at)


def _mismatch(
    trace: MailTrace, address: str, message: Message, deliveries: list[Delivery]
) -> Words:
    for delivery in deliveries:
        if str(delivery.reference) in trace.message_id.lower():
            is_ours = delivery.address == address
            return (
                ""
                if is_ours
                else phrase("This is the copy that went to {address}.", address=delivery.address)
            )
    # Some gateways replace the Message-ID, or put a tag before the subject.
    is_same_date = trace.sent_at == message.created_at.replace(microsecond=0)
    if is_same_date and message.subject.casefold() in trace.subject.casefold():
        return ""
    return phrase(
        "This is not this test's mail: it is “{subject}” of {sent_at} UTC, and the test was sent "
        "on {created_at} UTC.",
        subject=trace.subject or phrase("without a subject"),
        sent_at=f"{trace.sent_at:%d %b %Y, %H:%M:%S}",
        created_at=f"{message.created_at:%d %b %Y, %H:%M:%S}",
    )
