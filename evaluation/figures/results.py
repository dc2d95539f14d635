"""A test's results as they stand now, and who may see how much of them."""

from django.db.models import Q, QuerySet

from contacts.models import User
from evaluation.figures.evaluating import evaluate
from evaluation.figures.gathering import gathered_rows
from evaluation.figures.imported.storage import stored_rows
from evaluation.figures.tree import Heading, Results
from exercises.models import CommunicationTest

__all__ = [
    "Results",
    "concerning",
    "evaluated_by",
    "heading_of",
    "own_part",
    "results_for",
    "results_of",
]


def results_of(test: CommunicationTest) -> Results:
    """The number of queries does not depend on the number of agencies."""
    rows, agencies = stored_rows(test) if test.is_from_table else gathered_rows(test)
    return evaluate(heading_of(test), rows, agencies)


def heading_of(test: CommunicationTest) -> Heading:
    return Heading(
        id=test.pk or 0,
        title=test.title,
        provider=str(test.provider),
        kind=str(test.kind),
        origin=str(test.origin),
        ts0=test.ts0,
    )


def evaluated_by(user: User) -> QuerySet[CommunicationTest]:
    """The held tests of which this user sees every row: as their provider, or as a co-chair."""
    tests = CommunicationTest.objects.held()
    return tests.filter(
        Q(pk__in=tests.run_by(user).values("pk")) | Q(pk__in=user.chaired_tests.values("pk"))
    )


def concerning(user: User) -> QuerySet[CommunicationTest]:
    """Those, and the held tests in which the user's agency took part."""
    tests = CommunicationTest.objects.held()
    allowed = Q(pk__in=evaluated_by(user).values("pk"))
    if user.agency_id:
        allowed |= Q(pk__in=tests.filter(participants__agency=user.agency_id).values("pk"))
        allowed |= Q(pk__in=tests.filter(imported_agencies__registered=user.agency_id).values("pk"))
    return tests.filter(allowed)


def own_part(test: CommunicationTest, agency_id: int | None) -> Results:
    """The results as if this agency had been the only one."""
    rows, agencies = stored_rows(test) if test.is_from_table else gathered_rows(test, agency_id)
    return evaluate(
        heading_of(test),
        (row for row in rows if agency_id and row.agency_id == agency_id),
        (each for each in agencies if agency_id and each.agency_id == agency_id),
    )


def results_for(test: CommunicationTest, user: User) -> tuple[Results, bool]:
    """What this user may see of the results, and whether that is all of them."""
    if evaluated_by(user).filter(pk=test.pk).exists():
        return results_of(test), True
    return own_part(test, user.agency_id), False
