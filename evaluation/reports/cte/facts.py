"""All that a test's report is written from. Nothing in it names a recipient's address."""

from dataclasses import dataclass
from datetime import datetime

from evaluation.figures.tree import Results
from evaluation.reports.document import Text
from exercises.regions import Practice


@dataclass(frozen=True)
class Sent:
    """A message or a letter, as it went out."""

    title: str
    text: str
    at: datetime


@dataclass(frozen=True)
class Difference:
    agency: str
    detail: str
    change: str
    outcome: str


@dataclass(frozen=True, kw_only=True)
class Facts:
    results: Results
    provider_name: str
    region: str
    practice: Practice
    kind: str
    earlier: list[Results]  # The oldest first.
    earlier_issues: tuple[str, list[Text]] | None  # The last published report's test and issues.
    unlisted: dict[str, str]  # Countries of the region that were not on the list, by code.
    frozen_at: datetime | None
    answers_due_at: datetime | None
    letters: list[Sent]
    messages: list[Sent]
    provider_answers: dict[str, tuple[str, str]]  # By key: the question and its answer.
    differences: list[Difference]
    faulty: list[str]  # Agencies whose message was incomplete, or came from an unexpected sender.
    misunderstood: list[str]
    is_interim: bool = False  # Answers are missing, and there is still time for them.
    history: tuple[Results, ...] = ()  # Earlier tests of any kind, the oldest first.

    @property
    def is_imported(self) -> bool:
        return self.results.test.origin == "imported"
