from django.utils import timezone

from common.modes import Mode
from dissemination.channels.contract import Sender
from dissemination.models import Delivery, State
from dissemination.queueing import Recipient, enqueue

SENDER = Sender(
    name="Provider ALPHA",
    email="bulletins@alpha.example",
    reply_to="watch@alpha.example",
    fax="+442079460000",
)


def queue(registry, addresses, *, channel="email", text="HELLO", mode=Mode.LIVE, series="one"):
    return enqueue(
        mode=mode,
        agency=registry.provider.agency,
        sender=SENDER,
        series=series,
        subject=text,
        text=text,
        renditions={channel: [text]},
        recipients=[
            Recipient(channel=channel, address=address, agency_id=registry.noa.pk)
            for address in addresses
        ],
        now=timezone.now(),
    )


def mailboxes(count):
    return [f"duty{number}@noa.example" for number in range(count)]


def make_retries_due():
    Delivery.objects.filter(state=State.QUEUED).update(due_at=timezone.now())
