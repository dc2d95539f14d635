"""What a table is made of, whatever file it came from."""

import unicodedata
from dataclasses import dataclass

from common.phrases import Words

_INVISIBLE = str.maketrans("", "", "\u200b\u200e\u200f\u202a\u202c\u202d\u2060\ufeff")


@dataclass(frozen=True)
class Column:
    """A column to look for, headed by its key or else by the first alias that is there.

    Case, accents, spacing, punctuation and a unit in brackets do not count.
    """

    key: str
    aliases: tuple[str, ...] = ()
    required: bool = False


@dataclass(frozen=True)
class Record:
    """A row that is not empty, before any header gives its cells a meaning."""

    line: int
    cells: tuple[str, ...]
    open_quote: bool = False

    def at(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""


@dataclass(frozen=True)
class Row:
    """``row[key]`` is a trimmed cell, and is empty where the table lacks that column."""

    line: int
    cells: tuple[str, ...]
    positions: dict[str, int]
    problem: Words = ""
    """Why the cells cannot be trusted to stand under their headers, if so."""

    def __getitem__(self, key: str) -> str:
        return self.at(self.positions[key]) if key in self.positions else ""

    def at(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""


@dataclass(frozen=True)
class Problem:
    """What is wrong with one row. ``name`` says what the row is about."""

    row: int
    name: str
    message: Words

    def as_data(self) -> dict[str, int | str]:
        return {"row": self.row, "name": self.name, "message": str(self.message)}


@dataclass(frozen=True)
class Table:
    header: Row
    rows: list[Row]


def visible(text: str) -> str:
    """Drop the unseen marks that come along with copied text, and join accents to letters."""
    return text if text.isascii() else unicodedata.normalize("NFC", text.translate(_INVISIBLE))
