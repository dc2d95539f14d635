"""The parts of a mail that may hold a message."""

import html
import re
from contextlib import suppress
from email import message_from_bytes, policy
from email.message import Message

from django.utils.html import strip_tags

from common.errors import InputError
from common.phrases import phrase

_FIRST_HEADER = re.compile(rb"(?:From \S[^\n]*\n)?[A-Za-z][\w-]*: ")
_USUAL_HEADER = re.compile(rb"(?im)^(?:From|Subject|Received|MIME-Version|Content-Type):")
_LINE_BREAK = re.compile(r"(?i)<br\b[^<>]*>|</(?:p|div|tr|pre|h\d)>")


def is_mail(data: bytes) -> bool:
    return bool(_FIRST_HEADER.match(data) and _USUAL_HEADER.search(data[:20_000]))


def open_mail(data: bytes) -> tuple[str, list[bytes]]:
    """Return the subjects, a forwarded mail's too, and each body and attachment."""
    try:
        parts = list(message_from_bytes(data, policy=policy.default).walk())
        subjects = " ".join(str(part.get("Subject", "")) for part in parts)
        # Plain text first, as it keeps the tables' columns.
        parts.sort(key=lambda part: part.get_content_type() == "text/html")
        return subjects, [body for part in parts if (body := _body(part)).strip()]
    # The standard library's header parser fails in all these ways on damaged mail.
    except (ValueError, LookupError, AttributeError, TypeError, RecursionError):
        raise InputError(
            phrase("This mail is damaged. Paste the message's text instead.")
        ) from None


def _body(part: Message) -> bytes:
    body = part.get_payload(decode=True)
    if not isinstance(body, bytes):
        return b""
    if charset := part.get_content_charset():
        with suppress(LookupError, ValueError):
            body = body.decode(charset).encode()
    if part.get_content_type() == "text/html":
        marked_up = _LINE_BREAK.sub("\n", body.decode(errors="replace")).replace("</td>", "  ")
        return html.unescape(strip_tags(marked_up)).encode()
    return body
