"""Each warning system's pure rules are one package here, behind the ``Rules`` protocol.

``services`` holds what a region does with the database, and ``traits`` its plain facts.
"""

from collections.abc import Sequence
from datetime import datetime
from typing import Protocol

from bulletins.content import AreaStatus, Content, Kind, Situation, ThreatenedZone
from bulletins.levels import Level
from bulletins.regions import iotwms, neam


class Statement(Protocol):
    """One thing that a bulletin says, and the areas of which it says it."""

    @property
    def type_line(self) -> str: ...

    @property
    def level(self) -> Level: ...

    @property
    def areas(self) -> Sequence[AreaStatus]: ...

    @property
    def names(self) -> Sequence[str]: ...


class Rules(Protocol):
    def next_kinds(self, situation: Situation) -> tuple[Kind, ...]:
        """The legal next bulletins, the proposed one first."""

    def areas_called_for(self, situation: Situation) -> list[AreaStatus]:
        """Every area, at the level that the next alert would give it."""

    def compose(self, situation: Situation, kind: Kind, *, retracts: int | None = None) -> Content:
        """What the next bulletin says. Raises RuleError for an illegal step."""

    def render(self, content: Content, *, number: int, issued_at: datetime) -> str: ...

    def subject(self, content: Content, *, number: int) -> str: ...

    def headline(self, content: Content) -> str: ...

    def statements(self, content: Content) -> Sequence[Statement]: ...

    def passed_zones(self, content: Content, issued_at: datetime) -> Sequence[ThreatenedZone]:
        """Those of a bulletin's zones for which it says that the threat has passed."""


def rules_for(region: str) -> Rules:
    rules: dict[str, Rules] = {"neamtws": neam, "iotwms": iotwms}
    return rules[region]
