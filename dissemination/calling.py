"""Voice: an operator telephones, and ticks the call off."""

from django.db import transaction

from common import audit
from contacts.models import Address, User
from dissemination.models import Acknowledgement, Call, Message


@transaction.atomic
def log_call(message: Message, address: Address, user: User, *, reached: bool, note: str) -> Call:
    """Reaching a person counts as their agency's acknowledgement."""
    if reached:
        Acknowledgement.objects.get_or_create(
            message=message, agency=address.agency, defaults={"user": user}
        )
    call = Call.objects.create(
        message=message,
        agency=address.agency,
        number=address.value,
        reached=reached,
        note=note,
        created_by=user,
    )
    audit.record(user, "message.called", message, detail=f"{address.agency}, {address}: {call}")
    return call
