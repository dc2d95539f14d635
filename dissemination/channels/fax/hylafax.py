"""A HylaFAX server. One attempt is one call, followed to its result.

Every job is tagged with its delivery's reference. So the server's list tells a later attempt,
in whichever process, whether the fax is already on its way and how often it was dialled.
"""

import time
from contextlib import suppress
from dataclasses import replace
from datetime import timedelta

from common.modes import Mode
from dissemination.channels.contract import (
    DeliveryError,
    Parcel,
    PermanentError,
    Receipt,
    RetryPolicy,
    SettingsError,
    TemporaryError,
    Transport,
)
from dissemination.channels.fax.client import Client, Job
from dissemination.channels.fax.document import document_for
from dissemination.channels.fax.numbers import checked_number
from dissemination.channels.urls import ChannelUrl

PORT = 4559
POLL_SECONDS = 1.0
LEAST_CALLS = 3  # CTE Manual, §4.


class HylafaxTransport(Transport):
    is_quick = False
    # Long enough for the other machine to finish a page, short enough to notice a server's return.
    retries = RetryPolicy(
        first=timedelta(seconds=20), longest=timedelta(seconds=20), least_attempts=LEAST_CALLS
    )

    def __init__(self, url: str) -> None:
        parsed = ChannelUrl.parse(
            url, schemes=["hylafax"], options=["lines", "calls", "minutes", "timeout"]
        )
        if not parsed.host:
            raise SettingsError("The channel's URL names no fax server.")
        if parsed.password:
            raise SettingsError(
                "HylaFAX's programs cannot be given a password. Take it out of the channel's "
                "URL, and admit this machine in the server's hosts.hfaxd."
            )
        self.concurrency = parsed.number("lines", 1)
        self.calls = parsed.number("calls", 5)
        if self.calls < LEAST_CALLS:
            raise SettingsError(f"The channel's option “calls” must be at least {LEAST_CALLS}.")
        self.minutes = parsed.number("minutes", 10)
        host = f"[{parsed.host}]" if ":" in parsed.host else parsed.host
        self.client = Client(
            server=f"{host}:{parsed.port or PORT}",
            user=parsed.username or "twp",
            timeout=parsed.number("timeout", 10),
        )

    def send(self, parcel: Parcel) -> Receipt:
        number, tag = checked_number(parcel.address), str(parcel.reference)
        known = self.client.jobs(tag)
        failures = [job.number for job in known if job.failed]
        if earlier := [job.number for job in known if not job.failed]:
            job_number, remark = earlier[0], " (taken over from an earlier attempt)"
        else:
            document = document_for(parcel)
            job_number = self.client.submit(
                number, document, tag=tag, urgent=parcel.mode == Mode.LIVE, minutes=self.minutes
            )
            remark = document.remark

        job = self._follow(job_number, tag)
        # A finished delivery's jobs are removed, or a resend would mistake them for its own.
        if job.succeeded:
            self._remove(*failures, job.number)
            return Receipt(f"Job {job.number} was received{remark}.", delivered=True)
        call = len(failures) + 1
        problem = (
            f"Call {call} of {self.calls}, job {job.number}: {job.status or 'Failed'} "
            f"({job.pages.replace(':', ' of ')} pages sent)"
        )
        if call < self.calls:
            # Whatever the words: even "not a fax machine" may be a person who picked up first.
            raise TemporaryError(problem)
        # Retries go ahead of later deliveries, so a few dead numbers could hold every line.
        self._remove(*failures, job.number)
        raise PermanentError(problem)

    def check(self) -> None:
        self.client.check()

    def _follow(self, number: int, tag: str) -> Job:
        deadline = time.monotonic() + 60 * self.minutes
        while True:
            # If the server is away this raises, and the next attempt finds the job again.
            job = next((job for job in self.client.jobs(tag) if job.number == number), None)
            if job is None:
                raise TemporaryError(
                    f"Job {number} left the fax server's list before its result was seen. "
                    "The next attempt may be a repeat."
                )
            if job.succeeded or job.failed:
                return job
            if time.monotonic() >= deadline:
                self.client.remove([number])
                return replace(job, state="F", status=f"Given up after {self.minutes} min")
            time.sleep(POLL_SECONDS)

    def _remove(self, *numbers: int) -> None:
        with suppress(DeliveryError):  # The result is known, and must not be lost over this.
            self.client.remove(numbers)
