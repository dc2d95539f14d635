"""An imported test's rows, into the database and out again."""

from collections.abc import Sequence
from typing import Any

from evaluation.figures.rows import AgencyRow, Basis, Row
from evaluation.models.imported import ImportedAgency, ImportedReceipt
from exercises.models import CommunicationTest

_OF_AN_AGENCY = (
    *("country_code", "country", "is_twfp", "is_tnc", "answered", "answered_at"),
    *("computers_synchronised", "fax_synchronised"),
)
_OF_A_RECEIPT = (
    *("channel", "address", "delivered", "attempts", "handed_over_at", "sent_at", "finished_at"),
    *("received", "received_at", "read_at", "doubt"),
)


def store(test: CommunicationTest, rows: Sequence[Row], agencies: Sequence[AgencyRow]) -> None:
    stored = {
        each.party: ImportedAgency(
            test=test, name=each.agency, registered_id=each.agency_id, **_take(each, _OF_AN_AGENCY)
        )
        for each in agencies
    }
    ImportedAgency.objects.bulk_create(stored.values())
    ImportedReceipt.objects.bulk_create(
        ImportedReceipt(agency=stored[row.party], **_take(row, _OF_A_RECEIPT)) for row in rows
    )


def stored_rows(test: CommunicationTest) -> tuple[list[Row], list[AgencyRow]]:
    agencies = {
        each.pk: AgencyRow(
            agency=each.name, agency_id=each.registered_id, **_take(each, _OF_AN_AGENCY)
        )
        for each in ImportedAgency.objects.filter(test=test)
    }
    rows = [
        Row(
            **agencies[each.agency_id].names,
            **_take(each, _OF_A_RECEIPT),
            sending_basis=Basis.REPORTED,
            reception_basis=Basis.NONE if each.received is None else Basis.REPORTED,
        )
        for each in ImportedReceipt.objects.filter(agency__test=test)
    ]
    return rows, list(agencies.values())


def _take(source: object, names: Sequence[str]) -> dict[str, Any]:
    return {name: getattr(source, name) for name in names}
