"""Bringing in a test that was held before the portal: all of its table, or nothing."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import ProtectedError

from common.errors import InputError, RuleError
from common.phrases import phrase
from common.templatetags.utc import utc
from contacts.contact_lists.listing import plain
from contacts.models import Agency, Country, Provider, User
from evaluation.figures.evaluating import evaluate
from evaluation.figures.imported.reading import Receipts, Remark, read_receipts
from evaluation.figures.imported.storage import store
from evaluation.figures.results import heading_of
from evaluation.figures.tree import Results
from exercises.models import CommunicationTest
from exercises.planning import record

_LONGEST_SENDING = timedelta(hours=12)


@dataclass(frozen=True, kw_only=True)
class PastTest:
    provider: Provider
    title: str
    kind: str
    ts0: datetime
    table: bytes


@dataclass(frozen=True)
class Preview:
    problems: list[Remark]
    results: Results | None  # Only if there is no problem.

    @property
    def unregistered(self) -> list[str]:
        agencies = self.results.agencies if self.results else ()
        return [agency.label for agency in agencies if agency.agency_id is None]


def preview(user: User, past: PastTest, now: datetime) -> Preview:
    test = _unsaved(user, past, now)
    names = dict(Country.objects.values_list("code", "name"))
    found = read_receipts(past.table, ts0=past.ts0, own_names=names)
    if problems := [*found.problems, *found.unknown_countries]:
        return Preview(sorted(problems, key=lambda problem: problem.row), None)
    _check_against_ts0(found, past.ts0)
    ids = _registered()
    rows = [replace(r, agency_id=ids.get((r.country_code, plain(r.agency)))) for r in found.rows]
    agencies = [
        replace(each, agency_id=ids.get((each.country_code, plain(each.agency))))
        for each in found.agencies
    ]
    return Preview([], evaluate(heading_of(test), rows, agencies))


@transaction.atomic
def import_test(user: User, past: PastTest, now: datetime) -> CommunicationTest:
    # The lock makes the second of two clicks find the first one's test.
    Provider.objects.select_for_update(no_key=True).get(pk=past.provider.pk)
    shown = preview(user, past, now)
    if shown.results is None:
        raise InputError(phrase("Nothing was imported. {problems}", problems=shown.problems[0]))
    test = _unsaved(user, past, now)
    test.save()
    store(test, shown.results.rows, shown.results.agencies)
    record(user, "test.imported", test, f"Rows: {len(shown.results.rows)}.")
    return test


@transaction.atomic
def remove_import(user: User, test: CommunicationTest) -> None:
    """The way to correct a table: take the test out, and import it again."""
    _check_allowed(user, test)
    if test.origin != CommunicationTest.Origin.IMPORTED:
        raise RuleError(phrase("Only an imported test can be removed."))
    record(user, "test.import_removed", test)
    try:
        test.delete()
    except ProtectedError:
        raise RuleError(
            phrase("A report or a later test rests on this one, so it stays.")
        ) from None


def _unsaved(user: User, past: PastTest, now: datetime) -> CommunicationTest:
    test = CommunicationTest(
        provider=past.provider,
        title=past.title,
        kind=past.kind,
        origin=CommunicationTest.Origin.IMPORTED,
        scheduled_at=past.ts0,
        frozen_at=past.ts0,
        ts0=past.ts0,
        created_by=user,
        created_at=now,
    )
    _check_allowed(user, test)
    if past.ts0 > now:
        raise RuleError(
            phrase("TS0 lies in the future. Only a test that was held can be imported.")
        )
    if twin := CommunicationTest.objects.filter(provider=past.provider, ts0=past.ts0).first():
        raise RuleError(
            phrase("The portal already holds this provider's test of that time: {twin}.", twin=twin)
        )
    return test


def _check_allowed(user: User, test: CommunicationTest) -> None:
    if not test.is_run_by(user):
        raise PermissionDenied(
            phrase("This is only for {provider} and the secretariat.", provider=test.provider)
        )


def _check_against_ts0(found: Receipts, ts0: datetime) -> None:
    earliest = ts0.replace(second=0, microsecond=0)
    for row in found.rows:
        if row.sent_at and not earliest <= row.sent_at <= ts0 + _LONGEST_SENDING:
            raise InputError(
                phrase(
                    "The message to {row} was sent at {sent_at}, which does not go with a TS0 of "
                    "{ts0}. Correct one of the two.",
                    row=row.label,
                    sent_at=utc(row.sent_at),
                    ts0=utc(ts0),
                )
            )
    for agency in found.agencies:
        if agency.answered_at and agency.answered_at < earliest:
            raise InputError(
                phrase(
                    "{agency} replied at {answered_at}, before TS0.",
                    agency=agency.label,
                    answered_at=utc(agency.answered_at),
                )
            )


def _registered() -> dict[tuple[str, str], int]:
    agencies = Agency.objects.values_list("pk", "country", "name", "acronym")
    return {(code or "", plain(name)): pk for pk, code, *names in agencies for name in names}
