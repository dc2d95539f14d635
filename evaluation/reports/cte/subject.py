"""A communication test as the subject of a report."""

from dataclasses import dataclass
from datetime import datetime, timedelta

import msgspec
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet

from common.errors import RuleError
from common.phrases import phrase
from contacts import notices
from contacts.models import Agency, User
from contacts.notices import Addressee
from evaluation.figures.results import concerning
from evaluation.figures.workbooks import workbook
from evaluation.models import Report, ReportVersion
from evaluation.reports import versions
from evaluation.reports.cte import composing, issues
from evaluation.reports.cte.facts import Facts
from evaluation.reports.cte.gathering import gather
from evaluation.reports.cte.privacy import Screen
from evaluation.reports.document import Text
from evaluation.reports.subjects import Content, Family, Path
from exercises import timeline
from exercises.models import CommunicationTest
from exercises.timeline import Party, StepKey

REMINDED_FROM, REMINDED_UNTIL = timedelta(weeks=1), timedelta(weeks=16)  # After TS0.


def write(test: CommunicationTest, user: User, now: datetime) -> ReportVersion:
    """Begin a test's report with its first version. Doing it again gives the latest version."""
    if not test.is_run_by(user):
        raise PermissionDenied(
            phrase(
                "Only {provider} or the secretariat can begin this report.", provider=test.provider
            )
        )
    if test.ts0 is None:
        raise RuleError(phrase("This test has not been held, so there is nothing to report."))
    report, _ = Report.objects.get_or_create(test=test)
    return report.versions.last() or versions.make(report, user, now)


def awaiting_a_report(user: User, now: datetime) -> QuerySet[CommunicationTest]:
    """The provider's recent tests that need a report, once their questionnaires are due."""
    return CommunicationTest.objects.filter(
        provider__in=[user.provider] if user.provider else [],
        kind__in=[CommunicationTest.Kind.ENLARGED, CommunicationTest.Kind.SMALL],
        origin=CommunicationTest.Origin.PORTAL,
        ts0__range=(now - REMINDED_UNTIL, now - REMINDED_FROM),
        report=None,
    )


@dataclass(frozen=True)
class _Material:
    facts: Facts
    screen: Screen

    def proposals(self) -> list[Text]:
        return [*issues.propose(self.facts), *composing.REMARKS]

    def compose(self, texts: list[Text]) -> Content:
        results = self.facts.results
        document = composing.compose(self.facts, texts)
        return Content(document, msgspec.to_builtins(results), workbook(results))

    def private_details(self, text: str) -> list[str]:
        return self.screen.find(text)


@dataclass(frozen=True)
class CommunicationTestSubject:
    test: CommunicationTest

    @property
    def url(self) -> str:
        return self.test.get_absolute_url()

    @property
    def path(self) -> Path:
        if not self.test.co_chairs.filter(is_active=True).exists():
            return Path.SECRETARIAT
        return Path.CO_CHAIRS if self.test.kind == CommunicationTest.Kind.SMALL else Path.BOTH

    @property
    def agency_id(self) -> int:
        return self.test.provider.agency_id

    def parties_of(self, user: User) -> set[Party]:
        holds = {
            Party.PROVIDER: user.provider == self.test.provider,
            Party.CO_CHAIRS: self.test.co_chairs.filter(pk=user.pk).exists(),
            Party.SECRETARIAT: user.is_secretariat,
        }
        return {party for party, is_held in holds.items() if is_held}

    def addressees(self, party: Party) -> list[Addressee]:
        test = self.test
        if party == Party.SECRETARIAT:
            return notices.secretariat()
        if party == Party.CO_CHAIRS:
            return [Addressee(u.email, u.agency_id) for u in test.co_chairs.filter(is_active=True)]
        if party == Party.PROVIDER:
            return notices.people_of([test.provider.agency])
        return notices.people_of(Agency.objects.filter(participations__test=test))

    def due_at(self, key: StepKey) -> datetime | None:
        return timeline.due_at(self.test, key)

    def tick(self, key: StepKey, user: User, now: datetime) -> None:
        timeline.tick(self.test, key, user, now)

    def gather(self, now: datetime) -> _Material:
        return _Material(*gather(self.test, now))


def _worked_on_as(user: User, party: Party) -> QuerySet[CommunicationTest]:
    tests = CommunicationTest.objects.all()
    if party == Party.CO_CHAIRS:
        return tests.filter(co_chairs=user)
    if party == Party.PROVIDER and user.provider:
        return tests.filter(provider=user.provider)
    return tests if party == Party.SECRETARIAT and user.is_secretariat else tests.none()


TESTS = Family(
    link="test", subject=CommunicationTestSubject, worked_on_as=_worked_on_as, concerning=concerning
)
