"""From header fields to the mail's way, its times and the clocks that cannot be right."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from email.errors import MessageError
from email.header import decode_header, make_header

from common.errors import InputError
from common.phrases import phrase
from evaluation.figures.plausibility import doubt
from evaluation.mail_headers.fields import Headers, read_headers
from evaluation.mail_headers.stamps import Stamp, read_stamp

_MOST_HOPS = 100  # Mail servers give up on a mail well before this.
_ROUNDING = timedelta(seconds=2)
_STORING = timedelta(minutes=1)
_SENDER = "the sender's computer"
_MAILBOX = re.compile(r"[\w.+'=-]{1,64}@[\w.-]+\w")


@dataclass(frozen=True)
class Hop:
    host: str
    time: datetime
    clock_suspect: bool


@dataclass(frozen=True, kw_only=True)
class MailTrace:
    sent_at: datetime
    received_at: datetime  # TS1.
    seconds: int
    hops: tuple[Hop, ...]  # The servers, oldest first.
    message_id: str  # With its angle brackets.
    subject: str
    recipient: str
    warnings: tuple[str, ...]


def read_mail(data: bytes) -> MailTrace:
    """Read an .eml file or pasted headers. A clock that is out of step decides no time."""
    headers = read_headers(data)
    warnings: list[str] = []
    servers = _servers(headers, warnings)
    if written := read_stamp(headers.first("date")):
        way = _in_utc([(_SENDER, written), *servers], warnings)
    else:
        way = _in_utc(servers, warnings)
        warnings.append("There is no readable “Date:” line, so the first server's time stands in.")

    in_step = _longest_run([time for _, time in way])
    hops = [Hop(host, time, n not in in_step) for n, (host, time) in enumerate(way)]
    warnings += [
        f"The clock of {hop.host} is probably wrong: {hop.time:%H:%M:%S} UTC is out of step."
        for hop in hops
        if hop.clock_suspect
    ]
    # With no server in step, the last one's word is all that there is.
    last = hops[in_step[-1]] if in_step[-1] or not written else hops[-1]
    if last is not hops[-1]:
        warnings.append(f"The time of reception is that of {last.host}, the last clock in step.")
    sent_at = hops[in_step[0]].time
    received_at = _stored_at(headers, last, warnings)
    seconds, query = round((received_at - sent_at).total_seconds()), doubt(received_at, sent_at)
    if query and query.likely:
        warnings.append(f"A server's time zone may be set wrongly. {query.message}")
    if (
        (query and query.likely)
        or received_at < sent_at - _ROUNDING
        or hops[0].clock_suspect
        or hops[-1].clock_suspect
    ):
        warnings.append(
            f"The {seconds} seconds cannot be used as the mail's latency: "
            "a clock at one end of its way looks wrong."
        )
    subject = _decoded(headers.first("subject"))
    if re.match(r"(?i)(fwd?|tr|wg|rv):", subject):
        warnings.append("This mail was forwarded. Its times are not those of the original.")
    return MailTrace(
        sent_at=sent_at,
        received_at=received_at,
        seconds=seconds,
        hops=tuple(hops[1:] if written else hops),
        message_id=headers.first("message-id").partition(" ")[0],
        subject=subject,
        recipient=_recipient(headers),
        warnings=tuple(warnings),
    )


def _servers(headers: Headers, warnings: list[str]) -> list[tuple[str, Stamp]]:
    lines = headers.all("received")
    if len(lines) > _MOST_HOPS:
        raise InputError(
            phrase(
                "There are over {most_hops} “Received:” lines. Give one mail's headers.",
                most_hops=_MOST_HOPS,
            )
        )
    servers = []
    for line in reversed(lines):
        if stamp := read_stamp(line):
            servers.append((_host(line), stamp))
        else:
            warnings.append(f"The line of {_host(line)} has no readable time, and is left out.")
    if not servers:
        raise InputError(phrase("No “Received:” line has a readable time. Copy the headers whole."))
    return servers


def _host(line: str) -> str:
    """The server that wrote the line. Comments may say "by" too: "(invoked by uid 89)"."""
    without_comments = re.sub(r"\((?:[^()]|\([^()]*\))*\)", " ", line[:2000])
    found = re.search(r"(?i)(?:^|\s)by\s+([^\s;()]+)", without_comments)
    return found[1].strip("[]")[:254] if found else "an unnamed server"


def _in_utc(way: list[tuple[str, Stamp]], warnings: list[str]) -> list[tuple[str, datetime]]:
    known = next((stamp.time for _, stamp in way if stamp.has_zone), way[-1][1].time)
    times = []
    for host, stamp in way:
        known = stamp.near(known)
        times.append((host, known))
        if not stamp.has_zone:
            warnings.append(f"The time zone of {host} is unclear. {known:%H:%M:%S} UTC is assumed.")
    return times


def _longest_run(times: Sequence[datetime]) -> list[int]:
    """The positions of the most clocks that agree on the order of events.

    Comparing neighbours would blame the server after a fast clock. Of equally long runs, the
    one from the sender is taken, and then the quickest.
    """

    def merit(run: list[int]) -> tuple[int, int, timedelta]:
        return len(run), -run[0], times[run[0]] - times[run[-1]]

    runs: list[list[int]] = []
    for n, time in enumerate(times):
        longer = [[*run, n] for run in runs if times[run[-1]] <= time + _ROUNDING]
        runs.append(max(longer, key=merit, default=[n]))
    return max(runs, key=merit)


def _stored_at(headers: Headers, last: Hop, warnings: list[str]) -> datetime:
    """Annex X ends with the mailbox's own stamp. A later one tells when mail was fetched."""
    stamp = read_stamp(headers.mailbox_line)
    if stamp is None or not -_ROUNDING <= stamp.near(last.time) - last.time <= _STORING:
        return last.time
    stored_at = stamp.near(last.time)
    if stored_at != last.time:
        warnings.append("The time of reception is the mailbox's own, from the first line.")
    return stored_at


def _recipient(headers: Headers) -> str:
    """The address that the sender used, where an alias has passed the mail on to another."""
    named = [_MAILBOX.findall(headers.first("to")[:20_000])]
    named += [
        re.findall(rf"(?i)\bfor <?({_MAILBOX.pattern})", line)
        for line in reversed(headers.all("received"))
    ]
    named += [_MAILBOX.findall(value[:300]) for value in reversed(headers.all("delivered-to"))]
    return next((str(found[0]) for found in named if len(found) == 1), "")


def _decoded(value: str) -> str:
    try:
        return str(make_header(decode_header(value[:1000])))
    except (MessageError, LookupError, ValueError):
        return value[:1000]
