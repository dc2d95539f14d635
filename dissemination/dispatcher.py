"""Sends what is due on one channel.

The calling thread does all the database work, in batches. A pool of threads does the sending and
holds no database connection, so no transaction is ever open while a peer is called.
"""

import logging
import time
from concurrent.futures import Future, ThreadPoolExecutor, as_completed
from contextlib import closing, suppress
from dataclasses import dataclass, field
from itertools import islice

from django.db import InterfaceError, InternalError, OperationalError, connection
from django.utils import timezone

from dissemination import acknowledging, outcomes
from dissemination.channels import open_transport
from dissemination.channels.contract import DeliveryError, PermanentError, TemporaryError, Transport
from dissemination.leases import LEASE, Lease, Line
from dissemination.models import Attempt, Delivery, Message
from dissemination.parcels import pack

logger = logging.getLogger(__name__)

TICK_SECONDS = 0.1  # The longest that a result or a new row waits to be noticed.
RENEW_SECONDS = LEASE.total_seconds() / 4
PATIENCE_SECONDS = 5  # How long a message in flight holds back the next one to the same address.
OUTAGE_SECONDS = 120  # How long results are kept in memory while the database is away.


def drain(channel: str) -> None:
    """Send until nothing is due. Returns at once if another dispatcher is doing so."""
    # Looking again after the release catches rows whose wake-up found the lane still taken.
    while Delivery.objects.filter(channel=channel).due().exists():
        lease = Lease(channel)
        if not lease.acquire():
            return
        try:
            with closing(open_transport(channel)) as transport:
                Dispatcher(lease, transport).run()
        finally:
            lease.release()


@dataclass(frozen=True)
class Flight:
    delivery_id: int
    line: Line
    started: float = field(default_factory=time.monotonic)


class Dispatcher:
    def __init__(self, lease: Lease, transport: Transport) -> None:
        self.lease = lease
        self.transport = transport
        self.window = transport.concurrency * (2 if transport.is_quick else 1)
        self.flights: dict[Future[Attempt], Flight] = {}
        self.messages: dict[int, Message] = {}
        self.holds_lane = True
        self.renewed = time.monotonic()

    def run(self) -> None:
        acknowledging.path_pattern()  # Or each thread would index all the routes, the first time.
        with ThreadPoolExecutor(self.transport.concurrency, self.lease.channel) as pool:
            while True:
                self._step_despite_outage(pool)
                if not self.flights:
                    return
                self._await_batch()

    def _await_batch(self) -> None:
        """A step costs much the same for one row as for many, so results are gathered first.

        While a quick channel's batch is written, its threads go on with the claims made ahead.
        """
        batch = self.transport.concurrency if self.transport.is_quick else 1
        with suppress(TimeoutError):
            list(islice(as_completed(self.flights, timeout=TICK_SECONDS), batch))

    def _step_despite_outage(self, pool: ThreadPoolExecutor) -> None:
        """Giving up at once would forget what was sent, and all of it would be sent again."""
        deadline = time.monotonic() + OUTAGE_SECONDS
        while True:
            try:
                self._renew()
                self._record()
                self._launch(pool)
            except (OperationalError, InterfaceError, InternalError) as error:
                if time.monotonic() > deadline:
                    raise
                logger.warning("Waiting for the database: %s", error)
                connection.close()
                time.sleep(0.5)
            else:
                return

    def _renew(self) -> None:
        if time.monotonic() - self.renewed >= RENEW_SECONDS:
            self.holds_lane = self.lease.renew(self._own_ids())
            self.renewed = time.monotonic()

    def _record(self) -> None:
        if landed := [future for future in self.flights if future.done()]:
            attempts = [future.result() for future in landed]
            outcomes.record(attempts, holder=self.lease.holder, retries=self.transport.retries)
            for future in landed:
                del self.flights[future]

    def _launch(self, pool: ThreadPoolExecutor) -> None:
        room = self.window - len(self.flights)
        if not (room and self.holds_lane):
            return
        recently = time.monotonic() - PATIENCE_SECONDS
        busy = {flight.line for flight in self.flights.values() if flight.started > recently}
        deliveries = self.lease.claim(room, busy=busy, own=self._own_ids())
        if unknown := {delivery.message_id for delivery in deliveries} - self.messages.keys():
            self.messages |= Message.objects.in_bulk(unknown)
        for delivery in deliveries:
            message = self.messages[delivery.message_id]
            future = pool.submit(self._attempt, delivery, message)
            self.flights[future] = Flight(delivery.pk, (message.series, delivery.address))

    def _own_ids(self) -> set[int]:
        return {flight.delivery_id for flight in self.flights.values()}

    def _attempt(self, delivery: Delivery, message: Message) -> Attempt:
        started_at = timezone.now()
        try:
            if self.lease.has_lapsed:  # A successor may have sent this, and later messages too.
                raise TemporaryError("Not tried: the worker's claim on it had run out.")
            receipt = self.transport.send(pack(delivery, message))
            outcome = Attempt.Outcome.DELIVERED if receipt.delivered else Attempt.Outcome.SENT
            detail = receipt.detail
        except PermanentError as error:
            outcome, detail = Attempt.Outcome.PERMANENT, str(error)
        except DeliveryError as error:
            outcome, detail = Attempt.Outcome.TEMPORARY, str(error)
        except Exception as error:  # A bug in one send must not stop the other recipients'.
            logger.exception("Sending %s failed unexpectedly", delivery.reference)
            outcome, detail = Attempt.Outcome.TEMPORARY, f"Unexpected {type(error).__name__}"
        return Attempt(
            delivery=delivery,
            started_at=started_at,
            finished_at=timezone.now(),
            outcome=outcome,
            detail=detail.replace("\0", "")[:1000],  # A peer's words; PostgreSQL refuses NUL.
        )
