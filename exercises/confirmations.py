"""Who has confirmed the second announcement."""

from dataclasses import dataclass, field
from datetime import datetime

from common.errors import RuleError
from common.phrases import phrase
from contacts.models import Agency, User
from dissemination import acknowledging
from dissemination.models import Acknowledgement, Delivery, Message
from exercises.models import CommunicationTest, Letter


@dataclass
class Confirmation:
    agency: Agency
    confirmed_at: datetime | None
    deliveries: list[Delivery] = field(default_factory=list)


def confirmations(test: CommunicationTest) -> list[Confirmation]:
    """Of each agency that it was sent to, those that are silent first."""
    message_id = _announcement(test)
    if message_id is None:
        return []
    read = Acknowledgement.objects.filter(message=message_id)
    times = dict(read.values_list("agency", "created_at"))
    rows: dict[Agency, Confirmation] = {}
    deliveries = Delivery.objects.filter(message=message_id).order_by("pk")
    for delivery in deliveries.select_related("agency__country"):
        if agency := delivery.agency:
            row = rows.setdefault(agency, Confirmation(agency, times.get(agency.pk)))
            row.deliveries.append(delivery)
    return sorted(rows.values(), key=lambda row: row.confirmed_at is not None)


def is_owed(test: CommunicationTest, user: User) -> bool:
    if not (test.is_pending and user.acts_for_agency) or not (message_id := _announcement(test)):
        return False
    own = {"message": message_id, "agency": user.agency_id}
    return (
        Delivery.objects.filter(**own).exists()
        and not Acknowledgement.objects.filter(**own).exists()
    )


def confirm(test: CommunicationTest, user: User) -> None:
    message_id = _announcement(test)
    if message_id is None:
        raise RuleError(
            phrase("No second announcement has gone out, so there is nothing to confirm.")
        )
    acknowledging.acknowledge(Message.objects.get(pk=message_id), user)


def _announcement(test: CommunicationTest) -> int | None:
    """The latest. One for a list that has since thawed no longer counts."""
    letters = test.letters.filter(kind=Letter.Kind.SECOND)
    return letters.values_list("message", flat=True).last() if test.frozen_at else None
