"""E-mail: one message per address, over pooled SMTP connections."""

from datetime import timedelta

from dissemination.channels.contract import Parcel, Receipt, RetryPolicy, Transport
from dissemination.channels.email.mime import compose
from dissemination.channels.email.relays import Relays

RECOVERY_SECONDS = 25  # From a relay's return to the last retry, leaving time to send.


class EmailTransport(Transport):
    def __init__(self, relays: Relays) -> None:
        self.relays = relays
        self.concurrency = relays.connections
        # An attempt that began just before the return may wait out every relay, and then pause.
        pause = RECOVERY_SECONDS - sum(relay.timeout for relay in relays.relays)
        self.retries = RetryPolicy(longest=timedelta(seconds=min(max(pause, 5), 15)))

    def send(self, parcel: Parcel) -> Receipt:
        answer = self.relays.send(
            parcel.sender.email, parcel.address, compose(parcel), envelope_id=str(parcel.reference)
        )
        return Receipt(answer)

    def check(self) -> None:
        self.relays.check()

    def close(self) -> None:
        self.relays.close()


def transport(url: str) -> Transport:
    return EmailTransport(Relays.from_urls(url))
