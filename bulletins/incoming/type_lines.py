"""The NEAM type line that a message means by a wording."""

from difflib import get_close_matches

from bulletins.regions.neam import TypeLine

_WORDS = sorted({word for line in TypeLine for word in line.split()})
_BY_LETTERS = {line.replace(" ", ""): str(line) for line in TypeLine}


def meant_by(wording: str) -> str | None:
    """Mend a letter or so in each word. A word more or less would turn a watch into its end."""
    words = [get_close_matches(word, _WORDS, 1, cutoff=0.75) or [word] for word in wording.split()]
    mended = "".join(word for [word] in words)
    return _BY_LETTERS.get(wording.replace(" ", "")) or _BY_LETTERS.get(mended)
