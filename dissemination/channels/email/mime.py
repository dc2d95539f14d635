"""The bytes of one mail.

Building an ``EmailMessage`` costs more than sending it, so what a broadcast's mails share is
encoded once, and only the recipient's own lines are added to it.
"""

import quopri
from datetime import datetime
from email import policy
from email.headerregistry import Address
from email.utils import format_datetime
from functools import lru_cache

from common.modes import Mode
from dissemination.channels.contract import Parcel, PermanentError, Sender

LONGEST_LINE = 998  # RFC 5322
FOOTER = "\n\n-- \nTo acknowledge this message, open this link and press the button:\n{url}\n"


def message_id(parcel: Parcel) -> str:
    return f"<{parcel.reference}@{parcel.sender.email.rpartition('@')[2]}>"


def compose(parcel: Parcel) -> bytes:
    if not (parcel.address.isascii() and parcel.address.isprintable()):
        raise PermanentError("The address holds characters that mail cannot carry.")
    text = "\n\n".join(parcel.parts).rstrip("\n")
    text += FOOTER.format(url=parcel.acknowledge_url) if parcel.acknowledge_url else "\n"
    encoding, body = _encode(text)
    own_headers = (
        f"To: {parcel.address}\r\n"
        f"Message-ID: {message_id(parcel)}\r\n"
        f"Content-Transfer-Encoding: {encoding}\r\n\r\n"
    )
    shared = _shared_headers(parcel.sender, parcel.subject, parcel.mode, parcel.created_at)
    return shared + own_headers.encode() + body


@lru_cache(maxsize=16)
def _shared_headers(sender: Sender, subject: str, mode: Mode, created_at: datetime) -> bytes:
    headers = {
        "From": Address(_one_line(sender.name), addr_spec=sender.email),
        "Reply-To": Address(addr_spec=sender.reply_to),
        "Subject": _one_line(subject),
        "Date": format_datetime(created_at),
        "Auto-Submitted": "auto-generated",  # Holds back out-of-office replies (RFC 3834).
        "Importance": "high" if mode == Mode.LIVE else "normal",
        "X-TWP-Mode": str(mode),
        "MIME-Version": "1.0",
        "Content-Type": "text/plain; charset=utf-8",
    }
    return b"".join(
        policy.SMTP.fold_binary(*policy.SMTP.header_store_parse(name, value))
        for name, value in headers.items()
    )


def _one_line(text: str) -> str:
    printable = "".join(character if character.isprintable() else " " for character in text)
    # "=?" would be read as the start of an encoded word, which can hide a line break.
    return " ".join(printable.split()).replace("=?", "= ?")


def _encode(text: str) -> tuple[str, bytes]:
    lines = text.encode().splitlines()
    body = b"\r\n".join(lines) + b"\r\n"
    if text.isascii() and "\0" not in text and max(map(len, lines)) <= LONGEST_LINE:
        return "7bit", body  # Readable as it is by the scripts that recipients run.
    return "quoted-printable", quopri.encodestring(body)
