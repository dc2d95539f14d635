"""What versions and their review need to know of the thing that a report is about."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from enum import Enum, auto
from typing import Any, Protocol

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet

from common.phrases import phrase
from contacts.models import User
from contacts.notices import Addressee
from evaluation.models import Report, ReportVersion
from evaluation.models.reports import ReportVersionQuerySet
from evaluation.reports.document import Document, Text
from exercises.timeline import Party, StepKey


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


@dataclass(frozen=True, kw_only=True)
class Family:
    """The reports on one kind of subject. Each queryset is of the subject's own model."""

    link: str  # The one-to-one relation from a report to its subject.
    subject: Callable[[Any], Subject]
    worked_on_as: Callable[[User, Party], QuerySet[Any]]  # Never asked about the recipients.
    concerning: Callable[[User], QuerySet[Any]]  # Whose published reports the user may read.
    obstacle: Callable[[ReportVersion], str] | None = None  # Why it cannot go towards publication.


_families: dict[str, Family] = {}


def register(family: Family) -> None:
    """Call this when the app starts."""
    _families[family.link] = family


def subject_of(report: Report) -> Subject:
    for family in _families.values():
        if row := getattr(report, family.link, None):
            return family.subject(row)
    raise LookupError(f"Report {report.pk} is about nothing that is registered.")


def obstacle_to(version: ReportVersion) -> str:
    family = next(each for each in _families.values() if getattr(version.report, each.link, None))
    return family.obstacle(version) if family.obstacle else ""


def worked_on_by(user: User) -> QuerySet[Report]:
    """The reports whose drafts and comments this user sees."""
    return worked_on_as(user, Party.PROVIDER, Party.CO_CHAIRS, Party.SECRETARIAT)


def worked_on_as(user: User, *parties: Party) -> QuerySet[Report]:
    return _about(lambda family: [family.worked_on_as(user, party) for party in parties])


def versions_for(user: User) -> ReportVersionQuerySet:
    """Every version of those, and what is published on anything in which the user took part."""
    took_part = Q(report__in=_about(lambda family: [family.concerning(user)]))
    return ReportVersion.objects.brief().filter(
        Q(report__in=worked_on_by(user)) | Q(state=ReportVersion.State.PUBLISHED) & took_part
    )


def versions_on(user: User, **subject: object) -> ReportVersionQuerySet:
    """Those of one report. Most subjects have none, which is far quicker to ask than who may."""
    reports = list(Report.objects.filter(**subject).values_list("pk", flat=True))
    return (
        versions_for(user).filter(report__in=reports) if reports else ReportVersion.objects.none()
    )


def _about(subjects: Callable[[Family], list[QuerySet[Any]]]) -> QuerySet[Report]:
    wanted = Q(pk__in=())
    for family in _families.values():
        for rows in subjects(family):
            wanted |= Q(**{f"{family.link}__in": rows.values("pk")})
    return Report.objects.filter(wanted)


def check_works_on(report: Report, user: User) -> None:
    if not subject_of(report).parties_of(user):
        raise PermissionDenied(
            phrase("This is only for the provider, the co-chairs and the secretariat.")
        )
