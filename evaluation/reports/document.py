"""What a report says, apart from how it looks. The page and the PDF both show this tree.

Published versions are stored in this shape, so a field may be added, with a default, but never
renamed or removed.
"""

import re
from collections.abc import Iterable, Sequence
from string import ascii_uppercase

from msgspec import Struct

_IN_A_DURATION = re.compile(r"(?<=\d) (?=(?:s|min|h|d)\b)|(?<=\d min) (?=\d+ s\b)")


class _Block(Struct, frozen=True, tag=str.lower):
    @property
    def kind(self) -> str:
        return type(self).__name__.lower()


class Heading(_Block, frozen=True):
    number: str
    title: str


class Paragraph(_Block, frozen=True):
    text: str


class Item(Struct, frozen=True):
    title: str
    text: str


class Items(_Block, frozen=True):
    items: list[Item]


class Highlights(_Block, frozen=True):
    """A few large numbers, each with what it counts."""

    items: list[Item]


class Listing(_Block, frozen=True):
    """A message, word for word."""

    text: str
    is_fixed_width: bool = True


class Figure(_Block, frozen=True):
    number: int
    caption: str
    svg: str  # Shown unescaped, so only ever the portal's own drawing.
    note: str = ""


class Column(Struct, frozen=True):
    title: str
    width: int = 0  # Per cent, one of those in report-print.css. Columns with none share the rest.
    is_numeric: bool = False


class Table(_Block, frozen=True):
    number: int
    caption: str
    columns: list[Column]
    rows: list[list[str]]
    note: str = ""

    @property
    def cells(self) -> Iterable[Iterable[tuple[Column, str]]]:
        return (zip(self.columns, row, strict=True) for row in self.rows)


Block = Heading | Paragraph | Items | Highlights | Listing | Figure | Table


class Section(Struct, frozen=True):
    key: str  # Comments hang on it from version to version.
    number: str
    title: str
    is_annex: bool
    blocks: list[Block]
    starts_page: bool = False

    @property
    def label(self) -> str:
        return f"Annex {self.number}" if self.is_annex else self.number


class Document(Struct, frozen=True, kw_only=True):
    series: str
    title: str
    subtitle: str
    particulars: list[Item]  # On the cover.
    mark: str  # On every page: "INTERIM", "SIMULATED", both or nothing.
    notices: list[str]  # At the foot of the cover.
    sections: list[Section]
    is_interim: bool = False  # Made while answers were still to come.


class Text(Struct, frozen=True, kw_only=True):
    """A passage that people may edit: an issue, or a remark that has its own place."""

    key: str
    title: str
    text: str = ""
    is_issue: bool = True


class Outline:
    """Collects sections, and numbers headings, figures and tables. What is empty is left out."""

    def __init__(self) -> None:
        self.sections: list[Section] = []
        self._figures = self._tables = self._headings = 0

    def section(
        self, key: str, title: str, *, is_annex: bool = False, starts_page: bool = False
    ) -> None:
        earlier = sum(section.is_annex == is_annex for section in self.sections)
        number = ascii_uppercase[earlier] if is_annex else str(earlier + 1)
        # A forced break can leave a few lines alone on the page before, so annexes run on.
        starts_page = starts_page or not self.sections
        self.sections.append(Section(key, number, title, is_annex, [], starts_page))
        self._headings = 0

    def add(self, block: Block) -> None:
        self.sections[-1].blocks.append(block)

    def heading(self, title: str) -> None:
        self._headings += 1
        self.add(Heading(f"{self.sections[-1].number}.{self._headings}", title))

    def say(self, *sentences: str) -> None:
        if text := " ".join(filter(None, sentences)):
            self.add(Paragraph(_IN_A_DURATION.sub("\xa0", text)))

    def figure(self, caption: str, svg: str, note: str = "") -> None:
        if svg:
            self._figures += 1
            self.add(Figure(self._figures, caption, _plain(svg), note))

    def table(
        self,
        caption: str,
        columns: Sequence[Column],
        rows: Iterable[Iterable[object]],
        note: str = "",
    ) -> None:
        if cells := [[_plain(cell) for cell in row] for row in rows]:
            self._tables += 1
            self.add(Table(self._tables, caption, list(columns), cells, note))


def _plain(value: object) -> str:
    """``str`` hands back a SafeString as it is, and msgspec would refuse that."""
    return str.__str__(str(value))
