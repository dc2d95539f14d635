"""How a form's owner takes part in its answers."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import TYPE_CHECKING, Any

from common.phrases import Words

if TYPE_CHECKING:
    from contacts.models import User
    from evaluation.models import Answer
    from evaluation.questionnaires.layout import Sheet


@dataclass(frozen=True)
class Known:
    value: str
    source: str  # Completes "Filled in from …".
    words: Words = ""  # The value as a page shows it, where the portal worded it.


class Weight(StrEnum):
    NOTE = "note"
    WARNING = "warning"
    QUERY = "query"  # Holds back submitting until the value is changed or confirmed.
    ERROR = "error"  # Holds back submitting.


@dataclass(frozen=True)
class Remark:
    name: str
    weight: Weight
    text: Words
    lines: tuple[str, ...] = ()
    suggestion: str = ""  # A value that one click puts in its place.
    is_lasting: bool = False  # The value stays in doubt even when the respondent confirms it.


class Hooks:
    """Override what the form needs. Only ``submitted`` and ``completed`` may write anything."""

    def known(self, answer: "Answer") -> Mapping[str, Known]:
        """What the portal knows now. It shows wherever nobody has typed something else."""
        return {}

    def review(self, answer: "Answer", sheet: "Sheet") -> Iterable[Remark]:
        return ()

    def submitted(
        self, answer: "Answer", sheet: "Sheet", user: "User | None", now: datetime
    ) -> dict[str, Any]:
        """Act on an answer, each time that it is submitted. The result is its ``outcome``."""
        return {}

    def receipt(self, answer: "Answer") -> Iterable[Words]:
        """What to tell the respondent about the ``outcome``."""
        return ()

    def completed(self, answer: "Answer", now: datetime) -> None:
        """With this answer, every round about its subject has all of its answers."""
