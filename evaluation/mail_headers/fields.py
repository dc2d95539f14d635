"""Finds the header fields in a saved mail, or in what is left of them after copying and pasting.

The standard library's parser stops at the first line that has lost its indentation.
"""

import re
import textwrap
from dataclasses import dataclass

from common.decoding import decode
from common.errors import InputError
from common.files import check_size
from common.phrases import phrase
from common.tables.rows import visible

_HEAD_BYTES = 256_000
_OUTLOOK_MESSAGE = b"\xd0\xcf\x11\xe0"
_NAME = re.compile(r"(?i)([a-z][\w-]*(?= ?:(?:\s|$))|received|date|subject|to|message-id) ?:")
_RECEIVED = re.compile(r"(?i)(?<![\w-])received ?:\s*(from\b|by\b|\(|$)")
_RUN_ON = re.compile(
    r"(?<=\s)(?=Received: (?:from|by|\()"
    r"|(?:Date|From|To|Cc|Subject|[A-Z][A-Za-z]{0,30}(?:-\w{1,30}){1,8}): )"
)


@dataclass(frozen=True)
class Field:
    name: str  # In lower case.
    value: str
    starts_line: bool


@dataclass(frozen=True)
class Headers:
    fields: tuple[Field, ...]
    mailbox_line: str  # The "From sender date" with which a mailbox file begins each mail.

    def all(self, name: str) -> list[str]:
        return [field.value for field in self.fields if field.name == name]

    def first(self, name: str) -> str:
        """A name within a line may be only a word in a signature, so it comes second."""
        named = [field for field in self.fields if field.name == name]
        return max(named, key=lambda field: field.starts_line).value if named else ""


def read_headers(data: bytes) -> Headers:
    check_size(data)
    if data.startswith(_OUTLOOK_MESSAGE):
        raise InputError(
            phrase(
                "This is an Outlook (.msg) or Office file. In Outlook, open the mail, choose File, "
                "Properties, and copy the Internet headers."
            )
        )
    text = visible(decode(data[:_HEAD_BYTES])).replace("\xa0", " ")
    if not text.strip():
        raise InputError(phrase("There is no text. Give the mail's headers, or its .eml file."))
    lines = _header_lines([re.sub(r"^(> ?)+", "", line) for line in re.split(r"\r*\n|\r", text)])
    mailbox_line = lines.pop(0) if re.match(r"From [^:]*\d:\d\d", lines[0][:200]) else ""
    mailbox_line, *run_on = _RUN_ON.split(mailbox_line, maxsplit=1)

    unfolded: list[list[str]] = []
    for line in (*run_on, *lines):
        if _NAME.match(line) or not unfolded:
            unfolded.append([])
        unfolded[-1].append(line)
    fields = [
        Field(name[1].lower(), part[name.end() :].strip(), starts_line=not position)
        for folded in unfolded
        for position, part in enumerate(_RUN_ON.split(" ".join(" ".join(folded).split())))
        if (name := _NAME.match(part))
    ]
    return Headers(tuple(fields), mailbox_line)


def _header_lines(lines: list[str]) -> list[str]:
    """Leave out the summary that webmail shows above the headers, and the body below them."""
    first = next((n for n, line in enumerate(lines) if _RECEIVED.search(line)), None)
    if first is None:
        raise InputError(
            phrase(
                "There is no “Received:” line, so the time of reception cannot be told. Give the "
                "full headers of the mail as it arrived: mail programs call them “original” or "
                "“source”."
            )
        )
    if not any(line.strip() for line in lines[(first + 1) % 2 : first + 8 : 2]):
        lines, first = lines[first % 2 :: 2], first // 2  # Pasting doubled every line break.
    start = max((n + 1 for n in range(first) if not lines[n].strip()), default=0)
    kept: list[str] = []
    is_dated = after_gap = False
    for line in textwrap.dedent("\n".join(lines[start:])).split("\n"):
        if not line.strip():
            after_gap = True
            continue
        # The date comes below the servers' lines. A gap above it is a page break, not the end.
        if after_gap and (is_dated or not (_NAME.match(line) or line[0].isspace())):
            break
        after_gap = False
        is_dated = is_dated or line.lower().startswith("date:")
        kept.append(line)
    return kept
