"""The rows of a test held in the portal: the frozen list, the ledger and the questionnaires."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from django.db.models import Min, Q

from common.phrases import noop
from contacts.channels import NETWORKS
from contacts.models import Agency
from dissemination.models import Acknowledgement, Attempt, Delivery, State
from dissemination.models.ledger import OPEN_STATES, SENT_STATES
from evaluation.cte_forms.answers import agency_reports
from evaluation.figures.plausibility import doubt
from evaluation.figures.rows import AgencyRow, Basis, Row
from evaluation.receipts import AgencyReport, ReportedReception
from exercises import website
from exercises.models import CommunicationTest, ListedAddress

_SUCCESSES = (Attempt.Outcome.SENT, Attempt.Outcome.DELIVERED)


class _Copy(NamedTuple):
    """As much of a delivery as a row needs. A test has thousands."""

    pk: int
    agency_id: int | None
    channel: str
    address: str
    state: str
    attempts: int
    problem: str
    delivered_at: datetime | None


class _Try(NamedTuple):
    delivery_id: int
    outcome: str
    started_at: datetime
    finished_at: datetime


class _Reading(NamedTuple):
    agency_id: int
    delivery_id: int | None
    created_at: datetime


class _Ledger:
    """What the ledger holds on a test's message, fetched at once: for all, or for one agency."""

    def __init__(self, test: CommunicationTest, only: int | None) -> None:
        self._copies: dict[tuple[int | None, str, str], _Copy] = {}
        self._logs: dict[int, list[_Try]] = defaultdict(list)
        self._handed_over: dict[str, datetime] = {}
        self._is_queued = False
        self.readings: dict[int, _Reading] = {}
        if test.bulletin is None:
            return
        message = test.bulletin.message_id
        deliveries = Delivery.objects.filter(message=message)
        attempts = Attempt.objects.filter(delivery__message=message)
        read = Acknowledgement.objects.filter(message=message)
        self._is_queued = deliveries.exists()
        by_channel = attempts.order_by().values_list("delivery__channel")
        self._handed_over = dict(by_channel.annotate(Min("started_at")))
        if only is not None:
            deliveries = deliveries.filter(Q(agency=only) | Q(channel__in=NETWORKS))
            attempts, read = (
                Attempt.objects.filter(delivery__in=deliveries),
                read.filter(agency=only),
            )
        for attempt in map(_Try._make, attempts.values_list(*_Try._fields)):
            self._logs[attempt.delivery_id].append(attempt)
        for each in map(_Copy._make, deliveries.values_list(*_Copy._fields)):
            self._copies[_key(each.agency_id, each.channel, each.address)] = each
        for reading in map(_Reading._make, read.values_list(*_Reading._fields)):
            self.readings[reading.agency_id] = reading

    def row(self, agency: AgencyRow, channel: str, address: str) -> Row:
        names = agency.names | {"channel": channel, "address": address}
        copy = self._copies.get(_key(agency.agency_id, channel, address))
        if copy is None:
            # With no message yet, nothing has failed.
            if not self._is_queued:
                return Row(**names, is_pending=True)
            return Row(**names, problem=noop("The message was not sent to this address."))
        log = self._logs[copy.pk]
        success = next((attempt for attempt in log if attempt.outcome in _SUCCESSES), None)
        last = success or (log[-1] if log else None)
        row = Row(
            **names,
            delivered=copy.state in SENT_STATES,
            is_pending=copy.state in OPEN_STATES,
            attempts=copy.attempts,
            problem=copy.problem,
            handed_over_at=self._handed_over.get(channel),
            sent_at=success.started_at if success else None,
            finished_at=last.finished_at if last else None,
        )
        # That a network took its one copy says nothing of any recipient.
        return row if channel in NETWORKS else self._with_proof(row, copy)

    def _with_proof(self, row: Row, copy: _Copy) -> Row:
        """The recipient's equipment confirmed it, or someone followed the link in this copy."""
        if copy.state == State.DELIVERED:
            row = replace(row, received=True, received_at=copy.delivered_at)
        reading = self.readings.get(row.agency_id or 0)
        if reading and reading.delivery_id == copy.pk:
            row = replace(row, received=True, read_at=reading.created_at)
        return replace(row, reception_basis=Basis.MEASURED) if row.received else row


def gathered_rows(
    test: CommunicationTest, only: int | None = None
) -> tuple[list[Row], list[AgencyRow]]:
    """Of every agency, or ``only`` of the one with that key."""
    ledger = _Ledger(test, only)
    participants = (
        test.participants.all() if only is None else test.participants.filter(agency=only)
    )
    reports = {report.agency_id: report for report in agency_reports(test)}
    receptions = {
        _key(agency_id, each.channel, each.address, networks_apart=True): each
        for agency_id, report in reports.items()
        for each in report.receptions
    }
    taking_part = Agency.objects.filter(pk__in=participants.values("agency"))
    columns = ("acronym", "is_twfp", "is_tnc", "country__name")
    listed = list(taking_part.select_related("country").only(*columns))
    functions = _functions_at(test, listed)
    agencies = {
        agency.pk: _agency_row(
            agency, functions[agency.pk], ledger.readings.get(agency.pk), reports
        )
        for agency in listed
    }
    for pk, call in website.calls(test, only).items():
        agencies[pk] = replace(
            agencies[pk],
            is_asked_to_visit=True,
            visited_at=call.visited_at,
            status_at=call.reported_at,
        )
    rows = []
    addresses = ListedAddress.objects.filter(participant__in=participants)
    for agency_id, channel, value in addresses.values_list(
        "participant__agency", "channel", "value"
    ):
        report = receptions.get(_key(agency_id, channel, value, networks_apart=True))
        rows.append(_with_report(ledger.row(agencies[agency_id], channel, value), report))
    return rows, list(agencies.values())


def _key(
    agency_id: int | None, channel: str, address: str, *, networks_apart: bool = False
) -> tuple[int | None, str, str]:
    """A network gets one copy for everyone, though each agency reports on it."""
    if channel in NETWORKS:
        return agency_id if networks_apart else None, channel, ""
    return agency_id, channel, address


def _functions_at(test: CommunicationTest, listed: Sequence[Agency]) -> dict[int, Sequence[bool]]:
    """Whether each agency was a TWFP and a TNC then, so that a past figure does not drift."""
    functions: dict[int, Sequence[bool]] = {a.pk: (a.is_twfp, a.is_tnc) for a in listed}
    versions = Agency.history.filter(
        id__in=list(functions), history_date__lte=test.ts0 or test.scheduled_at
    ).order_by("history_date", "history_id")
    return functions | {pk: held for pk, *held in versions.values_list("id", "is_twfp", "is_tnc")}


def _agency_row(
    agency: Agency,
    functions: Sequence[bool],
    reading: _Reading | None,
    reports: dict[int, AgencyReport],
) -> AgencyRow:
    report = reports.get(agency.pk)
    return AgencyRow(
        agency=agency.acronym,
        agency_id=agency.pk,
        country_code=agency.country_id or "",
        country=agency.country.name if agency.country else "",
        is_twfp=functions[0],
        is_tnc=functions[1],
        acknowledged_at=reading.created_at if reading else None,
        answered=report is not None,
        answered_at=report.submitted_at if report else None,
        computers_synchronised=report.computers_synchronised if report else "",
        fax_synchronised=report.fax_synchronised if report else "",
    )


def _with_report(row: Row, report: ReportedReception | None) -> Row:
    """The agency has the last word: in CTE2, three faxes that went through were never seen."""
    if report is None or report.received is None:
        return row
    if not report.received:
        return replace(
            row, received=False, received_at=None, read_at=None, reception_basis=Basis.REPORTED
        )
    row = replace(row, received=True, read_at=report.read_at or row.read_at)
    if report.received_at is None:
        is_proved = row.reception_basis is Basis.MEASURED
        return row if is_proved else replace(row, reception_basis=Basis.REPORTED)
    return replace(
        row,
        received_at=report.received_at,
        reception_basis=Basis.MEASURED if report.is_measured else Basis.REPORTED,
        doubt=report.doubt or _too_early(report.received_at, row.counted_from),
    )


def _too_early(received_at: datetime, start: datetime | None) -> str:
    """An agency may insist that a message was an hour late, but not that it was early."""
    query = doubt(received_at, start) if start and received_at < start else None
    return str(query.message) if query else ""
