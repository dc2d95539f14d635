"""The bytes of one mail.

Building an ``EmailMessage`` costs more than sending it, so what a broadcast's mails share is
encoded once, and only the recipient's own lines are added to it.
"""

import mimetypes
import quopri
from datetime import datetime
from email.header import Header
from email.utils import encode_rfc2231, format_datetime, quote
from functools import lru_cache

from django.utils import translation

from common.languages import ENGLISH
from common.modes import Mode
from common.phrases import phrase
from dissemination.channels.contract import Enclosure, Parcel, Sender
from dissemination.channels.email.mailboxes import recipient_mailbox, sender_mailbox

LONGEST_LINE = 998  # RFC 5322
TEXT_HEADERS = {
    encoding: b"Content-Type: text/plain; charset=utf-8\r\n"
    + f"Content-Transfer-Encoding: {encoding}\r\n\r\n".encode()
    for encoding in ("7bit", "quoted-printable")
}
ACKNOWLEDGE = phrase("To acknowledge this message, open this link and press the button:")


def message_id(parcel: Parcel) -> str:
    return f"<{parcel.reference}@{sender_mailbox(parcel.sender.email).rpartition('@')[2]}>"


def compose(parcel: Parcel) -> bytes:
    text = "\n\n".join(parcel.parts).rstrip("\n")
    if parcel.acknowledge_url:
        text += f"\n\n-- \n{_how_to_acknowledge(parcel.language)}\n{parcel.acknowledge_url}"
    encoding, body = _encode(text + "\n")
    own_headers = f"To: {recipient_mailbox(parcel.address)}\r\nMessage-ID: {message_id(parcel)}\r\n"
    if parcel.language:
        own_headers += f"Content-Language: {parcel.language}\r\n"
    content = TEXT_HEADERS[encoding] + body
    if parcel.enclosures:
        content = _multipart(parcel, content)
    shared = _shared_headers(parcel.sender, parcel.subject, parcel.mode, parcel.created_at)
    return shared + own_headers.encode() + content


@lru_cache
def _how_to_acknowledge(language: str) -> str:
    with translation.override(language or ENGLISH):
        return str(ACKNOWLEDGE)


def _multipart(parcel: Parcel, text: bytes) -> bytes:
    boundary = f"=_{parcel.reference.hex}"
    parts = [text, *map(_enclosed, parcel.enclosures)]
    return b"".join(
        [
            f'Content-Type: multipart/mixed; boundary="{boundary}"\r\n'.encode(),
            *(f"\r\n--{boundary}\r\n".encode() + part for part in parts),
            f"\r\n--{boundary}--\r\n".encode(),
        ]
    )


def _enclosed(enclosure: Enclosure) -> bytes:
    kind, packing = mimetypes.guess_type(enclosure.name)
    # MIME allows no base64 for a mail within a mail.
    if kind is None or packing or kind.startswith("message/"):
        kind = "application/octet-stream"
    # Cut from the front, to keep the ending, and the escaped name within one line.
    name = _one_line(enclosure.name).encode()[-LONGEST_LINE // 4 :].decode(errors="ignore")
    return (
        f"Content-Type: {kind}\r\n"
        f"Content-Disposition: attachment; filename*={encode_rfc2231(name, 'utf-8')}\r\n"
        f"Content-Transfer-Encoding: base64\r\n\r\n{enclosure.base64}"
    ).encode()


@lru_cache(maxsize=16)
def _shared_headers(sender: Sender, subject: str, mode: Mode | None, created_at: datetime) -> bytes:
    headers = {
        "From": f"{_name(sender.name)} <{sender_mailbox(sender.email)}>",
        "Reply-To": sender_mailbox(sender.reply_to or sender.email),
        "Subject": _subject(subject),
        "Date": format_datetime(created_at),
        "Auto-Submitted": "auto-generated",  # Holds back out-of-office replies (RFC 3834).
        "X-Auto-Response-Suppress": "OOF, AutoReply",  # The same, for Exchange.
        "Importance": "high" if mode == Mode.LIVE else "normal",
        "X-TWP-Mode": str(mode or "notice"),
        "MIME-Version": "1.0",
    }
    # Not email.policy's folding, which can drop the quotes around a long name.
    return "".join(f"{name}: {value}\r\n" for name, value in headers.items()).encode()


def _name(text: str) -> str:
    line = _one_line(text)
    return f'"{quote(line)}"' if _is_plain(line) else _encoded_words(line)


def _subject(text: str) -> str:
    """Unfolded where it can be, for the scripts with which recipients pass it on by SMS."""
    line = _one_line(text)
    return line if _is_plain(line) else _encoded_words(line)


def _is_plain(line: str) -> bool:
    return line.isascii() and len(line) <= LONGEST_LINE // 3  # Room for escapes and an address.


def _encoded_words(line: str) -> str:
    return Header(line, "utf-8", header_name="Subject").encode(linesep="\r\n")


def _one_line(text: str) -> str:
    printable = "".join(character if character.isprintable() else " " for character in text)
    # "=?" would be read as the start of an encoded word, which can hide a line break.
    return " ".join(printable.split()).replace("=?", "= ?")


def _encode(text: str) -> tuple[str, bytes]:
    lines = text.encode(errors="replace").splitlines()
    body = b"\r\n".join(lines) + b"\r\n"
    if text.isascii() and "\0" not in text and max(map(len, lines)) <= LONGEST_LINE:
        return "7bit", body  # Readable as it is by the scripts that recipients run.
    return "quoted-printable", quopri.encodestring(body)
