"""A message's text as the readers search it."""

from dataclasses import dataclass
from functools import cached_property

from anyascii import anyascii


@dataclass(frozen=True)
class Text:
    original: str

    @cached_property
    def lines(self) -> str:
        """Upper-case ASCII, with its lines and columns: an en dash is now a hyphen."""
        return anyascii(self.original).upper().replace("\t", "  ")

    @cached_property
    def words(self) -> str:
        """On one line, because mail and fax programs break and join lines at will."""
        return " ".join(self.lines.split())
