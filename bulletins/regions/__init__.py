"""Each warning system's rules are one package here, behind the ``Rules`` protocol."""

from datetime import datetime
from typing import Protocol

from bulletins.content import AreaStatus, Content, Kind, Situation
from bulletins.regions import neam
from common.errors import RuleError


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

    def statements(self, content: Content) -> tuple[neam.Statement, ...]: ...


def rules_for(region: str) -> Rules:
    if region != "neamtws":
        raise RuleError(f"The portal cannot compose bulletins for {region.upper()}.")
    return neam
