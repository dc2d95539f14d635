"""From the words that a person wrote to those that are sent. The mode's marks are added here."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from common.errors import InputError
from common.modes import Mode
from common.numbers import quoted
from common.phrases import phrase
from dissemination.channels.sms import lengths
from dissemination.parcels import ANY_MARK, MARKS, OWN_LINK

BLANK = re.compile(r"\{(\w+)\}")
UNSENDABLE = re.compile(rf"[\x00-\x08\x0b-\x1f\x7f{OWN_LINK}]")
MOST_SMS = 9  # Their counter, as in "1/9", has one digit.


@dataclass(frozen=True, kw_only=True)
class Words:
    subject: str
    text: str
    sms: str = ""  # Without it, the subject goes by SMS.

    def tidied(self) -> "Words":
        subject, text, sms = (
            UNSENDABLE.sub("", each).strip() for each in (self.subject, self.text, self.sms)
        )
        return Words(subject=" ".join(subject.split()), text=text, sms=" ".join(sms.split()))

    def filled(self, values: Mapping[str, str]) -> "Words":
        subject, text, sms = (
            BLANK.sub(lambda found: values.get(found[1], found[0]), each)
            for each in (self.subject, self.text, self.sms)
        )
        return Words(subject=subject, text=text, sms=sms)

    @property
    def whole(self) -> str:
        return f"{self.subject}\n{self.text}\n{self.sms}"


@dataclass(frozen=True, kw_only=True)
class Marked:
    subject: str
    text: str
    sms: list[str]  # The last part holds ``OWN_LINK``.

    @property
    def letter(self) -> str:
        """For e-mail and fax."""
        return f"{self.text}\n\nTo acknowledge, open this link and press the button:\n{OWN_LINK}"


def mark(words: Words, mode: Mode, *, link_length: int) -> Marked:
    word = MARKS.get(mode, "")
    subject, text = words.subject, words.text
    if word:
        banner = _banner(word)
        subject = subject if subject.startswith(word) else f"{word}: {subject}"
        text = f"{banner}\n\n{text}\n\n{banner}"
    sms = split_sms(words.sms or words.subject, word, link_length)
    return Marked(subject=subject[:200], text=text, sms=sms)


def unmarked(subject: str, text: str, mode: Mode) -> Words:
    """What was written, of a message that ``mark`` has been through."""
    if word := MARKS.get(mode):
        subject = subject.removeprefix(f"{word}: ")
        text = text.removeprefix(_banner(word)).removesuffix(_banner(word))
    return Words(subject=subject, text=text).tidied()


def _banner(word: str) -> str:
    return f"{word} {word} {word} - NOT A REAL EVENT"


def check_looks_real(words: Words, original: str) -> None:
    """A wording left over from an exercise must not make a real alert look like one."""
    added = set(ANY_MARK.findall(words.whole)) - set(ANY_MARK.findall(original))
    if found := sorted(added) or ANY_MARK.findall(words.subject):
        raise InputError(
            phrase(
                "This is a real event, and your words say {found}. "
                "Remove it, or write it in small letters if it is meant.",
                found=quoted(found[0]),
            )
        )


def split_sms(text: str, mark: str, link_length: int) -> list[str]:
    """Parts may arrive alone and out of order, so each has the mark and its number."""
    opening = f"{mark} " if mark else ""
    whole = text if text.startswith(opening) else opening + text
    if lengths.fits(whole):
        parts = [whole]
    else:
        pieces = _pieces(text, f"{opening}9/9 ")
        if len(pieces) > MOST_SMS:
            raise InputError(
                phrase(
                    "The text for SMS would take {count} messages. Shorten it to {most_sms}.",
                    count=len(pieces),
                    most_sms=MOST_SMS,
                )
            )
        parts = [f"{opening}{n}/{len(pieces)} {piece}" for n, piece in enumerate(pieces, 1)]
    if lengths.fits(f"{parts[-1]} {'x' * link_length}"):
        return [*parts[:-1], f"{parts[-1]} {OWN_LINK}"]
    return [*parts, f"{opening}Acknowledge: {OWN_LINK}"]


def _pieces(text: str, head: str) -> list[str]:
    """Break at spaces, and inside a word only where a part has no space, as in Thai."""
    pieces = []
    while text:
        end = 1
        while end < len(text) and lengths.fits(head + text[: end + 1]):
            end += 1
        if end < len(text) and (space := text.rfind(" ", 0, end + 1)) > 0:
            end = space
        pieces.append(text[:end])
        text = text[end:].lstrip()
    return pieces
