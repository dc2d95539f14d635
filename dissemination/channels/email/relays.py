"""Failing over from one SMTP relay to the next."""

import logging

from dissemination.channels.contract import SettingsError, TemporaryError
from dissemination.channels.email.mailboxes import recipient_mailbox, sender_mailbox
from dissemination.channels.email.relay import PORTS, Envelope, Relay

__all__ = ["PORTS", "Relays"]

logger = logging.getLogger(__name__)


class Relays:
    """Sends through the first relay that will take the mail. One that is down is asked last."""

    def __init__(self, relays: list[Relay]) -> None:
        if not relays:
            raise SettingsError("The channel's URL names no relay.")
        self.relays = relays
        self.connections = max(relay.pool.limit for relay in relays)

    @classmethod
    def from_urls(cls, urls: str) -> "Relays":
        return cls([Relay(url) for url in urls.split()])

    def send(self, sender: str, recipient: str, mail: bytes, *, envelope_id: str = "") -> str:
        envelope = Envelope(sender_mailbox(sender), recipient_mailbox(recipient), envelope_id)
        problems = []
        for relay in sorted(self.relays, key=lambda relay: bool(relay.pool.outage)):
            try:
                return relay.send(envelope, mail)
            except TemporaryError as error:
                problems.append(str(error))
        raise TemporaryError("; ".join(problems))

    def check(self) -> None:
        """Every relay is asked, or a dead spare would be found only on the day it is needed."""
        problems = []
        for relay in self.relays:
            try:
                relay.check()
            except TemporaryError as error:
                problems.append(str(error))
        if len(problems) == len(self.relays):
            raise TemporaryError("; ".join(problems))
        for problem in problems:
            logger.warning("A mail relay is down, but another answers. %s", problem)

    def close(self) -> None:
        for relay in self.relays:
            relay.close()
