"""The rows of a test held in the portal: the frozen list, the ledger and the questionnaires."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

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


class _Ledger:
    """All that the ledger holds on a test's message, fetched at once."""

    def __init__(self, test: CommunicationTest) -> None:
        self._deliveries: dict[tuple[int | None, str, str], Delivery] = {}
        self._logs: dict[int, list[Attempt]] = defaultdict(list)
        self._handed_over: dict[str, datetime] = {}
        self.acknowledgements: dict[int, Acknowledgement] = {}
        if test.bulletin is None:
            return
        message = test.bulletin.message_id
        for attempt in Attempt.objects.filter(delivery__message=message):
            self._logs[attempt.delivery_id].append(attempt)
        for each in Delivery.objects.filter(message=message):
            self._deliveries[_key(each.agency_id, each.channel, each.address)] = each
            if log := self._logs[each.pk]:
                began = min(attempt.started_at for attempt in log)
                self._handed_over[each.channel] = min(
                    began, self._handed_over.get(each.channel, began)
                )
        for acknowledgement in Acknowledgement.objects.filter(message=message):
            self.acknowledgements[acknowledgement.agency_id] = acknowledgement

    def row(self, agency: AgencyRow, address: ListedAddress) -> Row:
        row = Row(**agency.names, channel=address.channel, address=address.value)
        delivery = self._deliveries.get(_key(agency.agency_id, address.channel, address.value))
        if delivery is None:
            # With no message yet, nothing has failed.
            if not self._deliveries:
                return replace(row, is_pending=True)
            return replace(row, problem="The message was not sent to this address.")
        row = replace(
            row,
            delivered=delivery.state in SENT_STATES,
            is_pending=delivery.state in OPEN_STATES,
            attempts=delivery.attempts,
            problem=delivery.problem,
            handed_over_at=self._handed_over.get(address.channel),
        )
        log = self._logs[delivery.pk]
        if success := next((attempt for attempt in log if attempt.outcome in _SUCCESSES), None):
            row = replace(row, sent_at=success.started_at, finished_at=success.finished_at)
        elif log:
            row = replace(row, finished_at=log[-1].finished_at)
        # That a network took its one copy says nothing of any recipient.
        return row if address.channel in NETWORKS else self._with_proof(row, delivery)

    def _with_proof(self, row: Row, delivery: Delivery) -> Row:
        """The recipient's equipment confirmed it, or someone followed the link in this copy."""
        if delivery.state == State.DELIVERED:
            row = replace(row, received=True, received_at=delivery.delivered_at)
        acknowledgement = self.acknowledgements.get(row.agency_id or 0)
        if acknowledgement and acknowledgement.delivery_id == delivery.pk:
            row = replace(row, received=True, read_at=acknowledgement.created_at)
        return replace(row, reception_basis=Basis.MEASURED) if row.received else row


def gathered_rows(test: CommunicationTest) -> tuple[list[Row], list[AgencyRow]]:
    ledger = _Ledger(test)
    reports = {report.agency_id: report for report in agency_reports(test)}
    receptions = {
        _key(agency_id, each.channel, each.address, networks_apart=True): each
        for agency_id, report in reports.items()
        for each in report.receptions
    }
    listed = list(
        Agency.objects.filter(participations__test=test).select_related("country"),
    )
    functions = _functions_at(test, listed)
    agencies = {
        agency.pk: _agency_row(
            agency, functions[agency.pk], ledger.acknowledgements.get(agency.pk), reports
        )
        for agency in listed
    }
    for pk, call in website.calls(test).items():
        agencies[pk] = replace(
            agencies[pk],
            is_asked_to_visit=True,
            visited_at=call.visited_at,
            status_at=call.reported_at,
        )
    rows = []
    for address in ListedAddress.objects.filter(participant__test=test).select_related(
        "participant"
    ):
        agency_id = address.participant.agency_id
        key = _key(agency_id, address.channel, address.value, networks_apart=True)
        rows.append(_with_report(ledger.row(agencies[agency_id], address), receptions.get(key)))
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
        id__in=test.participants.values("agency"), history_date__lte=test.ts0 or test.scheduled_at
    ).order_by("history_date", "history_id")
    return functions | {pk: held for pk, *held in versions.values_list("id", "is_twfp", "is_tnc")}


def _agency_row(
    agency: Agency,
    functions: Sequence[bool],
    acknowledgement: Acknowledgement | None,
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
        acknowledged_at=acknowledgement.created_at if acknowledgement else None,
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
