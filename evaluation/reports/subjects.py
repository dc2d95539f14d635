"""What versions and their review need to know of the thing that a report is about."""

from dataclasses import dataclass
from datetime import datetime
from enum import Enum, auto
from typing import Any, Protocol

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet

from contacts.models import User
from contacts.notices import Addressee
from evaluation.figures.results import concerning, evaluated_by
from evaluation.models import Report, ReportVersion
from evaluation.models.reports import ReportVersionQuerySet
from evaluation.reports.document import Document, Text
from exercises.timeline import Party, StepKey

WITH_SUBJECT = "report__test"  # For a version's select_related.


class Path(Enum):
    """Who must approve a version."""

    BOTH = auto()  # The co-chairs, and then the secretariat.
    CO_CHAIRS = auto()
    SECRETARIAT = auto()


@dataclass(frozen=True)
class Content:
    document: Document
    figures: dict[str, Any]
    workbook: bytes


class Material(Protocol):
    """The subject's data, read once, so that a version's texts and figures agree."""

    def proposals(self) -> list[Text]: ...

    def compose(self, texts: list[Text]) -> Content: ...

    def private_details(self, text: str) -> list[str]:
        """Whatever in a typed text the report's readers must not see."""


class Subject(Protocol):
    @property
    def url(self) -> str: ...

    @property
    def path(self) -> Path: ...

    @property
    def agency_id(self) -> int:
        """The authors' agency."""

    def parties_of(self, user: User) -> set[Party]:
        """Among the provider, the co-chairs and the secretariat."""

    def addressees(self, party: Party) -> list[Addressee]: ...

    def due_at(self, key: StepKey) -> datetime | None: ...

    def tick(self, key: StepKey, user: User, now: datetime) -> None: ...

    def gather(self, now: datetime) -> Material: ...


def subject_of(report: Report) -> Subject:
    from evaluation.reports.cte.subject import CommunicationTestSubject  # It imports this module.

    return CommunicationTestSubject(report.test)


def worked_on_by(user: User) -> QuerySet[Report]:
    """The reports whose drafts and comments this user sees."""
    return Report.objects.filter(test__in=evaluated_by(user).values("pk"))


def worked_on_as(user: User, party: Party) -> QuerySet[Report]:
    if party == Party.CO_CHAIRS:
        return Report.objects.filter(test__co_chairs=user)
    if party == Party.PROVIDER and user.provider:
        return Report.objects.filter(test__provider=user.provider)
    is_secretariat = party == Party.SECRETARIAT and user.is_secretariat
    return Report.objects.all() if is_secretariat else Report.objects.none()


def versions_for(user: User) -> ReportVersionQuerySet:
    """Every version of those, and what is published on anything in which the user took part."""
    took_part = Q(report__test__in=concerning(user).values("pk"))
    return ReportVersion.objects.brief().filter(
        Q(report__in=worked_on_by(user)) | Q(state=ReportVersion.State.PUBLISHED) & took_part
    )


def check_works_on(report: Report, user: User) -> None:
    if not subject_of(report).parties_of(user):
        raise PermissionDenied("This is only for the provider, the co-chairs and the secretariat.")
