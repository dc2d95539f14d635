"""Signs that a message is not real. Any one of them outweighs a title that looks live."""

import re

from common.modes import Mode
from common.plain_text import plain

_WORD = r"(?:EXERCISE|EXERCICE|DRILL|TEST)"
# Not as part of a mailbox or a host's name.
_ALONE = re.compile(rf"(?<![\w@])(?<!\w[.-]){_WORD}(?![\w@]|[.-]\w+[.@])|NEAM ?WAVE")
# In running text the bare word proves nothing: "exercise caution", or a place called Test Bay.
_PHRASE = re.compile(
    rf"\bTHIS (?:MESSAGE )?IS (?:ONLY |JUST |PART OF )?(?:AN?|THE) (?:\w+ ){{0,2}}{_WORD}\b"
    rf"|\b{_WORD} (?:MESSAGE|MSG|ONLY|PURPOSES?)\b"
    rf"|(?:\*|\.\.) ?(?:TSUNAMI )?(?:COMMUNICATION )?{_WORD} ?(?:\*|\.\.)"
)
# A signature may advertise the next exercise, and that must not silence a real alert.
_MENTION = re.compile(rf"\b(?:TSUNAMI|COMMUNICATIONS?) {_WORD}\b|\b(?:NEAM|PAC|IO|CARIBE) ?WAVE")
BANNER = rf"(?:[^\w\n]{{0,30}}{_WORD}\b){{1,12}}[^\w\n]{{0,30}}"
_BANNER_LINE = re.compile(rf"^{BANNER}$", re.IGNORECASE | re.MULTILINE)


def marked(*, titles: str = "", body: str = "") -> Mode | None:
    """Return the mode that a subject or header, or else the running text, gives away."""
    signs = " ".join(
        [*_ALONE.findall(plain(titles)), *_PHRASE.findall(plain(body)), *_BANNER_LINE.findall(body)]
    ).upper()
    if not signs:
        return None
    return Mode.EXERCISE if re.search("EXERCI|DRILL|WAVE", signs) else Mode.TEST


def mention(body: str) -> str | None:
    found = _MENTION.search(plain(body))
    return found[0] if found else None


def settled(stated: Mode, mark: Mode | None, warnings: list[str]) -> Mode:
    if stated != Mode.LIVE or mark is None:
        return stated
    warnings.append(
        f"It has the form of a live message, but is marked “{mark}”, and is read as such."
    )
    return mark
