"""The first lines: the GTS heading, the title with its number, the provider and the time."""

import re
from dataclasses import dataclass
from datetime import datetime

from bulletins.incoming import modes
from bulletins.incoming.text.layout import Text
from bulletins.incoming.text.times import leading_time
from common.errors import InputError
from common.modes import Mode
from common.phrases import phrase

TITLE = re.compile(
    r"TSUNAMI\s+(?P<kind>(?:(?!TSUNAMI)[A-Z]+\s+){0,3}?)(?:MESSAGE|BULLETIN|STATEMENT)\s+"
    r"(?:NUMBER|NO\b\.?)\s*(?P<number>\d{1,6}\b)?",
    re.IGNORECASE,
)
# NEAM's "ISSUED AT", or the bare time of PTWC's newer layout.
ISSUED = re.compile(
    r"\bISSUED\s+(?:AT|ON)\b[\s:-]*|\b(?=\d{3,4}\s+(?:UTC|[AP]M)\s)", flags=re.IGNORECASE
)
HEADING = r"\b[A-Z]{4}\d\d +[A-Z]{4} +\d{6}(?: (?:RR|CC|AA)[A-Z])?\b"
REACH = 250  # Characters from the title within which the time of issue stands.
_LONGEST_PROVIDER = 100


@dataclass(frozen=True, kw_only=True)
class Header:
    heading: str | None
    provider: str
    number: int | None
    issued_at: datetime | None
    mode: Mode


def openings(text: str) -> list[re.Match[str]]:
    """The titles that begin a message, as opposed to those in a subject or a last line."""
    titles = list(TITLE.finditer(text))
    ends = [*(title.start() for title in titles[1:]), len(text)]
    return [
        title
        for title, end in zip(titles, ends, strict=False)
        if ISSUED.search(text, title.end(), min(end, title.end() + REACH))
    ]


def title_of(text: Text) -> re.Match[str] | None:
    return next(iter(openings(text.words)), None) or TITLE.search(text.words)


def read_header(text: Text, warnings: list[str]) -> Header:
    title = title_of(text)
    if title is None:
        raise InputError(phrase("It has no first line such as TSUNAMI MESSAGE NUMBER 001."))
    before, after = text.words[: title.start()], text.words[title.end() :][:REACH]
    issued = ISSUED.search(after)
    issued_at = leading_time(after[issued.end() :]) if issued else None
    if issued_at is None:
        warnings.append("The time of issue is missing, or cannot be read as UTC.")
    if title["number"] is None:
        warnings.append("The message's number cannot be read.")
    provider = _provider(after[: issued.start()] if issued else after)
    headings = re.findall(HEADING, before)
    mark = modes.marked(titles=f"{before} {provider}", body=text.lines)
    return Header(
        heading=headings[-1] if headings else None,
        provider=provider,
        number=int(title["number"]) if title["number"] else None,
        issued_at=issued_at,
        mode=modes.settled(_stated_mode(title["kind"].strip()), mark, warnings),
    )


def _provider(words: str) -> str:
    name = re.split(r"\.\.\.|(?<=PROVIDER)\b", words.strip(" ."))[0]
    return name.removesuffix("TEST").strip(" .*-")[:_LONGEST_PROVIDER]


def _stated_mode(kind: str) -> Mode:
    if "TEST" in kind:
        return Mode.TEST
    if re.search(r"EXC?ER|DRILL", kind):
        return Mode.EXERCISE
    if kind in ("", "INFORMATION", "THREAT"):
        return Mode.LIVE
    raise InputError(
        phrase("Its title has “{kind}”, so there is no telling whether it is real.", kind=kind)
    )
