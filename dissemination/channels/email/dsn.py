"""Reading a delivery status notification (RFC 3464): what it says, and of which mail."""

import re
from base64 import b64decode
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from email import message_from_bytes, message_from_string
from email.message import Message
from uuid import UUID

STATUS_TYPES = {"message/delivery-status", "message/global-delivery-status"}
RETURNED_TYPES = {
    "message/rfc822",
    "text/rfc822-headers",
    "message/global",
    "message/global-headers",
}
_UUID = r"[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}"
_MESSAGE_ID = re.compile(rf"^Message-ID:\s*<({_UUID})@", re.I | re.M)
_DAEMON = re.compile(r"\b(mailer-daemon|postmaster)\b", re.I)


@dataclass(frozen=True, kw_only=True)
class Verdict:
    action: str  # failed, delayed, delivered, relayed or expanded
    recipient: str
    cause: str


@dataclass(frozen=True)
class Notification:
    references: tuple[UUID, ...]  # What may identify the delivery, the surest first.
    verdicts: tuple[Verdict, ...]  # Empty if the notification follows no standard.


def read_notification(data: bytes) -> Notification | None:
    """Return None for other mail, such as a person's answer or an out-of-office reply."""
    try:
        mail = message_from_bytes(data.removeprefix(b"\xef\xbb\xbf").lstrip())
        parts = [(part.get_content_type(), _text(part)) for part in _own_parts(mail)]
    except (RecursionError, ValueError, LookupError):
        return Notification((), ())  # Unreadable, so a person should look at it.
    status = "\n\n".join(text for kind, text in parts if kind in STATUS_TYPES)
    blocks = [message_from_string(block) for block in re.split(r"\n\s*\n", status.strip())]
    verdicts = [_verdict(block) for block in blocks if _field(block, "Action")]
    returned = [text for kind, text in parts if kind in RETURNED_TYPES]
    if not status:
        if failed := _field(mail, "X-Failed-Recipients"):  # Exim's older form, all in one text.
            verdicts = [Verdict(action="failed", recipient=failed, cause="")]
            returned = [text for _, text in parts]
        elif not _DAEMON.search(_field(mail, "From")):
            return None
    found = [
        *(reference for text in returned for reference in _MESSAGE_ID.findall(text)[:1]),
        *re.findall(_UUID, _field(blocks[0], "Original-Envelope-Id")),
        *re.findall(rf"<({_UUID})@", f"{_field(mail, 'In-Reply-To')} {_field(mail, 'References')}"),
    ]
    return Notification(tuple(dict.fromkeys(map(UUID, found))), tuple(verdicts))


def _own_parts(part: Message) -> Iterator[Message]:
    """Unlike ``walk``, stay out of attached mail: a forwarded bounce is somebody's question."""
    if part.get_content_maintype() == "multipart" and part.is_multipart():
        for child in _children(part):
            yield from _own_parts(child)
    else:
        yield part


def _children(part: Message) -> list[Message]:
    return [child for child in part.get_payload() if isinstance(child, Message)]


def _text(part: Message) -> str:
    if part.is_multipart():  # The parser takes every message/* part for mail, and decodes none.
        data = b"\n".join(map(_headers_and_text, _children(part)))
        if _field(part, "Content-Transfer-Encoding").lower() == "base64":
            with suppress(ValueError):
                data = b64decode(data)
    else:
        payload = part.get_payload(decode=True)
        data = payload if isinstance(payload, bytes) else b""
    return data.decode(errors="replace").replace("\r\n", "\n")


def _headers_and_text(mail: Message) -> bytes:
    headers = "".join(f"{name}: {value}\n" for name, value in mail.raw_items())
    body = mail.get_payload(decode=True)
    return (
        headers.encode(errors="surrogateescape")
        + b"\n"
        + (body if isinstance(body, bytes) else b"")
    )


def _verdict(block: Message) -> Verdict:
    recipient = _field(block, "Final-Recipient") or _field(block, "Original-Recipient")
    return Verdict(
        action=re.split(r"\W", _field(block, "Action").lower())[0],
        recipient=_without_type(recipient),
        cause=_without_type(_field(block, "Diagnostic-Code")) or _field(block, "Status"),
    )


def _field(block: Message, name: str) -> str:
    return " ".join(str(block.get(name, "")).replace("\0", "").split())


def _without_type(value: str) -> str:
    return re.sub(r"^[\w-]+ ?; ?", "", value)  # As in "rfc822; duty@example.org".
