"""The notification that tells national centres of an exchange bulletin, and its SMS."""

import sys
from datetime import datetime
from textwrap import wrap

from bulletins.content import Content, Kind
from bulletins.regions.iotwms.cancelling import Readers, cancellation_parts, cancellation_subject
from bulletins.regions.iotwms.figures import moment
from bulletins.regions.iotwms.text import MARKS, Size, event_context, fill, subject_line
from common.modes import Mode
from dissemination.channels.sms import gsm7

_SMS_MARKS = {Mode.LIVE: "", Mode.EXERCISE: "*EXERCISE* ", Mode.TEST: "*TEST* "}


def notification(content: Content, *, number: int, issued_at: datetime) -> str:
    """Return upper-case ASCII, apart from links, in lines of at most 69 characters."""
    [whole] = notification_parts(
        content, number=number, issued_at=issued_at, room=sys.maxsize, size=len
    )
    return whole


def notification_parts(
    content: Content, *, number: int, issued_at: datetime, room: int, size: Size
) -> list[str]:
    """Only a cancellation, which quotes other messages, can need more than one."""
    if content.kind == Kind.RETRACTION:
        return cancellation_parts(
            Readers.CENTRES,
            content.issuer,
            content.mode,
            content.quoted,
            issued_at=issued_at,
            room=room,
            size=size,
            next_number=number + 1,
        )
    return [fill("notification.txt", event_context(content, number, issued_at), upper=True)]


def subject(content: Content, *, number: int) -> str:
    if content.kind == Kind.RETRACTION:
        return subject_line(
            cancellation_subject(content.mode), content, f"NUMBER {content.retracts}"
        )
    first_line = f"TSUNAMI {MARKS[content.mode]}BULLETIN NOTIFICATION MESSAGE NUMBER {number}"
    return subject_line(first_line, content)


def notification_sms(content: Content, *, number: int, issued_at: datetime) -> list[str]:
    """Return the parts, each one SMS in the GSM 7-bit alphabet that shows the mode."""
    context = event_context(content, number, issued_at) | {
        "time": moment(issued_at).rsplit(maxsplit=1)[0],
        "retracts": content.retracts,
        "several": len(content.quoted) > 1,
    }
    words = " ".join(fill("sms.txt", context, width=sys.maxsize, upper=True).split())
    text = "".join(each if each in gsm7.ALPHABET else "'" for each in words)
    mark = _SMS_MARKS[content.mode]
    if gsm7.fits(mark + text):
        return [mark + text]
    # A few signs take two septets, so the lines shrink until every part fits.
    width = gsm7.LIMIT - len(f"{mark}(1/9) ")
    while True:
        lines = wrap(text, width, break_on_hyphens=False)
        parts = [f"{mark}({n}/{len(lines)}) {line}" for n, line in enumerate(lines, start=1)]
        if all(map(gsm7.fits, parts)):
            return parts
        width -= 1
