"""Text for channels that carry only upper-case ASCII in short lines."""

import re
import textwrap
import unicodedata

from anyascii import anyascii

_CONTROL = re.compile(r"[^ -~]")


def plain(text: str) -> str:
    """Return one line of printable upper-case ASCII, with other scripts transliterated."""
    return ascii_line(text).upper()


def ascii_line(text: str) -> str:
    """As ``plain``, but in the case in which it was written."""
    # Spaces first: anyascii would drop some line separators and so join two words.
    words = unicodedata.normalize("NFC", " ".join(text.split()))
    return " ".join(_CONTROL.sub("", anyascii(words)).split())


def wrap(line: str, width: int, *, indent: str = "") -> list[str]:
    """Break a line at spaces, and inside a word only where the word alone is too long.

    A line that fits is kept as it is. A no-break space holds two words together and comes
    out as a plain space.
    """
    lines = (
        [line]
        if len(line) <= width
        else textwrap.wrap(line, width, subsequent_indent=indent, break_on_hyphens=False)
    )
    return [each.replace("\N{NO-BREAK SPACE}", " ").rstrip() for each in lines]
