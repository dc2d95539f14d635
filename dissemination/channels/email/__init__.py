"""E-mail: one message per address, over pooled SMTP connections."""

from dissemination.channels.contract import Parcel, Receipt, Transport
from dissemination.channels.email.mime import compose
from dissemination.channels.email.relays import Relays


class EmailTransport(Transport):
    def __init__(self, relays: Relays) -> None:
        self.relays = relays
        self.concurrency = relays.connections

    def send(self, parcel: Parcel) -> Receipt:
        return Receipt(self.relays.send(parcel.sender.email, parcel.address, compose(parcel)))

    def check(self) -> None:
        self.relays.check()

    def close(self) -> None:
        self.relays.close()


def transport(url: str) -> Transport:
    return EmailTransport(Relays.from_urls(url))
