"""Times and outcomes, as people write them in a table of receptions."""

import re
from datetime import datetime, time
from enum import Enum, auto

from common.errors import InputError
from common.numbers import parse_number, quoted, tidied
from common.phrases import phrase
from common.times import parse_utc
from contacts.contact_lists.listing import plain

_CLOCK = re.compile(r"(?i)\d\d?[:h]\d\d(:\d\d([.,]\d+)?)? ?([ap]\.?m\.?)? ?[a-z()+\-\d: ]{0,12}")
# A spreadsheet turns 08.30 into 8.3, so a time with points needs both of the hour's digits.
_OTHER_CLOCK = re.compile(r"(?i)(\d\d)([.,]?)(\d\d)(?:\2(\d\d))? ?(?:z|utc|gmt)?")
_SPREADSHEET_DAY_ZERO = re.compile(r"^(1899-12-3[01]|1900-01-0[01]|1904-01-01)[ T]")
_MOST_ATTEMPTS = 999


class Word(Enum):
    NOTHING = auto()
    NO = auto()
    YES = auto()


_WORDS = {
    Word.NOTHING: re.compile(
        r"|n a|na|nan|null|none|nil|unknown|not (known|reported|available|applicable)|"
        r"no (info|information|data|answer|reply|response|report)|do(n t| not) know"
    ),
    Word.NO: re.compile(
        r"no|n|false|never|failed|fail|failure|error|bounced|busy|unsent|undelivered|"
        r"(not|never) (sent|delivered|received)"
    ),
    Word.YES: re.compile(r"yes|y|true|ok|sent|delivered|received|confirmed"),
}

Entry = datetime | time | Word


def word_in(text: str) -> Word | None:
    words = plain(text[:80])
    # Signs other than a dash or a question mark, such as a tick, mean something.
    if not words and text.strip(" -–—?./"):
        return None
    return next((word for word, pattern in _WORDS.items() if pattern.fullmatch(words)), None)


def read_entry(text: str, column: str, *, day_first: bool | None) -> Entry:
    if word := word_in(text):
        return word
    written = _SPREADSHEET_DAY_ZERO.sub("", tidied(text).lstrip("'"))
    if other := _OTHER_CLOCK.fullmatch(written):
        written = f"{other[1]}:{other[3]}:{other[4] or '00'}"
    if _CLOCK.fullmatch(written) and not re.search(
        r"\b\d{4}\b", re.sub(r"[+-]\d{4}$", "", written)
    ):
        try:
            return parse_utc(f"2000-01-02 {written}").time()
        except InputError:
            raise InputError(
                phrase(
                    "The {column} time {text} is not a time of day in UTC, like 08:31.",
                    column=column,
                    text=quoted(text),
                )
            ) from None
    if not re.search(r"\d{4}|\d[/.-]\w+[/.-]\d", written) or re.fullmatch(r"[\d.,]+", written):
        raise InputError(
            phrase(
                "The {column} cell {text} cannot be read. "
                "Write a time like 08:31 or 08:31:47, or yes, or no, or leave it empty.",
                column=column,
                text=quoted(text),
            )
        )
    return parse_utc(written, day_first=day_first)


def read_attempts(text: str) -> int | None:
    if word_in(text) is Word.NOTHING:
        return None
    number = parse_number(re.sub(r"(?i)(st|nd|rd|th)$", "", text), "number of attempts")
    if not (number.is_integer() and 0 <= number <= _MOST_ATTEMPTS):
        raise InputError(
            phrase(
                "The attempts {text} must be a whole number up to {most_attempts}.",
                text=quoted(text),
                most_attempts=_MOST_ATTEMPTS,
            )
        )
    return int(number)


def read_synchronised(text: str) -> str:
    word = word_in(text)
    if word is None:
        raise InputError(
            phrase("Synchronised must be yes, no, unknown or empty, not {text}.", text=quoted(text))
        )
    if word is Word.NOTHING:
        return "unknown" if "know" in plain(text) else ""
    return "yes" if word is Word.YES else "no"
