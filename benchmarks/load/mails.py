"""Broadcasts, timed by the receiver and compared with the ledger."""

import asyncio
import re
import time
from collections import Counter
from dataclasses import dataclass
from multiprocessing.connection import Connection

from aiosmtpd.smtp import SMTP, Envelope, Session

from benchmarks.fanout.receiver import SECONDS_A_MESSAGE, Receiver
from tests.faults.installation import Installation

LONGEST_BROADCAST = 60
REFERENCE = re.compile(rb"^Message-ID: <([\w-]+)@", re.MULTILINE)
LEDGER = """
    SELECT delivery.reference::text, address, state FROM dissemination_delivery delivery
    JOIN bulletins_bulletin bulletin USING (message_id) WHERE bulletin.id = %s
"""
UNSENT = "SELECT 1 FROM dissemination_delivery WHERE state IN ('queued', 'sending') LIMIT 1"


class WholeMails(SMTP):
    """Reads a mail in one piece.

    Line by line, the receiver spends more on a broadcast than the portal does, on the same cores.
    """

    line_length_limit = 1_000_000

    async def smtp_DATA(self, argument: str) -> None:  # noqa: N802
        await self.push("354 Go on")
        self.envelope.content = await self._reader.readuntil(b"\r\n.\r\n")
        status = await self.event_handler.handle_DATA(self, self.session, self.envelope)
        self._set_post_data_state()
        await self.push(status)


class Logbook:
    """Notes each mail that it accepts, and hands all of them over when asked."""

    def __init__(self, pipe: Connection) -> None:
        self.pipe = pipe
        self.mails: list[tuple[str, str, float]] = []

    def answer(self) -> None:
        self.pipe.recv()
        self.pipe.send(self.mails)

    async def handle_DATA(self, server: SMTP, session: Session, envelope: Envelope) -> str:  # noqa: N802
        await asyncio.sleep(SECONDS_A_MESSAGE)
        reference = REFERENCE.search(envelope.content)[1].decode()
        self.mails += [(reference, recipient, time.time()) for recipient in envelope.rcpt_tos]
        return "250 Accepted"


@dataclass(frozen=True)
class Broadcast:
    bulletin: int
    started_at: float
    request_seconds: float


@dataclass(frozen=True)
class Outcome:
    seconds: float  # From the issue call to the last mail accepted.
    mails: int
    astray: int  # Missing, repeated, misaddressed, or not marked as sent.


def issue(portal: Installation, draft: dict) -> Broadcast:
    started_at = time.time()
    portal.issue(draft)
    return Broadcast(draft["id"], started_at, time.time() - started_at)


def await_the_last(portal: Installation) -> None:
    for _ in range(LONGEST_BROADCAST):
        time.sleep(1)
        if not portal.postgres.query(UNSENT):
            return


def outcome(portal: Installation, receiver: Receiver, broadcast: Broadcast) -> Outcome:
    ledger = portal.postgres.query(LEDGER, broadcast.bulletin)
    references = {reference for reference, _, _ in ledger}
    receiver.pipe.send("all")
    own = [mail for mail in receiver.pipe.recv() if mail[0] in references]
    copies = Counter(reference for reference, _, _ in own)
    accepted = {(reference, address) for reference, address, _ in own}
    return Outcome(
        seconds=max((at for _, _, at in own), default=time.time()) - broadcast.started_at,
        mails=len(ledger),
        astray=sum(
            not (state == "sent" and copies[reference] == 1 and (reference, address) in accepted)
            for reference, address, state in ledger
        ),
    )
