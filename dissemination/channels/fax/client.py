"""HylaFAX's own programs: sendfax, faxstat and faxrm. None is run through a shell."""

import os
import re
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from dissemination.channels.contract import SettingsError, TemporaryError
from dissemination.channels.fax.document import Document

# The usual listing has no tag and cuts the status short. Only ~/.hylarc can change it.
HYLARC = """\
JobFmt: "%j|%a|%J|%P|%s"
ModemFmt: "Modem %m: %s"
PassiveMode: yes
Verbose: no
"""
JOB = re.compile(r"^(\d+)\|(.)\|([^|\n]*)\|([^|\n]*)\|(.*)$", re.MULTILINE)
SCHEDULER = re.compile(r"^HylaFAX scheduler on .*: (.*)$", re.MULTILINE)
MODEM = re.compile(r"^Modem .*$", re.MULTILINE)
REQUEST = re.compile(r"request id is (\d+)")


@dataclass(frozen=True)
class Job:
    number: int
    state: str
    tag: str
    pages: str  # Sent and in all, as in 1:2.
    status: str  # The server's words on the last failure.

    @property
    def succeeded(self) -> bool:
        return self.state == "D"

    @property
    def failed(self) -> bool:
        return self.state == "F"


@dataclass(frozen=True, kw_only=True)
class Client:
    server: str  # host:port
    user: str
    timeout: int

    def jobs(self, tag: str) -> list[Job]:
        """The jobs with this tag, finished or not."""
        # The queue is listed first, so a job that ends meanwhile shows twice, not never.
        jobs = {
            int(number): Job(int(number), state, tag, pages.strip(), status.strip())
            for number, state, its_tag, pages, status in JOB.findall(self._status("-s", "-d"))
            if its_tag.strip() == tag
        }
        return [jobs[number] for number in sorted(jobs)]

    def check(self) -> None:
        if not MODEM.search(self._status()):
            raise TemporaryError(f"{self.server}: The fax server has no modem.")

    def submit(
        self, number: str, document: Document, *, tag: str, urgent: bool, minutes: int
    ) -> int:
        """Queue one call, and return the job's number."""
        options = [
            "-n",  # No cover page.
            "-N",  # No mail on success.
            "-m",  # 196 lines to the inch, where the other machine can.
            *("-s", "a4"),
            *("-t", "1", "-T", "1"),  # We redial ourselves, so that the ledger shows each call.
            *("-k", f"now + {minutes} minutes"),
            *("-P", "high" if urgent else "normal"),
            *("-i", tag),
            *("-d", number),  # Last: an option counts only for the destinations after it.
        ]
        reply = self._run("sendfax", *options, document=document)
        if found := REQUEST.search(reply.stdout):
            return int(found[1])
        raise self._refusal(reply)

    def remove(self, numbers: Iterable[int]) -> None:
        """Abort jobs, or forget finished ones. A job that is already gone is no error."""
        self._run("faxrm", *map(str, numbers))

    def _status(self, *options: str) -> str:
        reply = self._run("faxstat", *options)
        # faxstat exits with 0 even when it reached no server.
        scheduler = SCHEDULER.search(reply.stdout)
        if reply.returncode or not scheduler:
            raise self._refusal(reply)
        if scheduler[1].strip() != "Running":
            raise TemporaryError(f"{self.server}: HylaFAX's scheduler (faxq) is not running.")
        return reply.stdout

    def _run(
        self, program: str, *arguments: str, document: Document | None = None
    ) -> subprocess.CompletedProcess[str]:
        command = [program, "-h", self.server, *arguments]
        with TemporaryDirectory(prefix="twp-fax-") as home:
            Path(home, ".hylarc").write_text(HYLARC)
            if document:
                path = Path(home, document.filename)
                path.write_bytes(document.content)
                command.append(str(path))
            path_variable = os.environ.get("PATH", os.defpath)
            try:
                return subprocess.run(
                    command,
                    env={"PATH": path_variable, "HOME": home, "FAXUSER": self.user, "LC_ALL": "C"},
                    stdin=subprocess.DEVNULL,
                    capture_output=True,
                    encoding="utf-8",
                    errors="replace",
                    timeout=self.timeout,
                    start_new_session=True,  # With no terminal, it cannot wait for a password.
                )
            except subprocess.TimeoutExpired:
                raise TemporaryError(
                    f"{self.server}: {program} had no answer in {self.timeout} s."
                ) from None
            except (FileNotFoundError, PermissionError):
                raise SettingsError(
                    f"The program {program} cannot be run. Install HylaFAX's client "
                    "(on Debian or Ubuntu: apt install hylafax-client)."
                ) from None

    def _refusal(self, reply: subprocess.CompletedProcess[str]) -> TemporaryError:
        words = " ".join((reply.stderr or reply.stdout).split())
        return TemporaryError(f"{self.server}: {words or f'{reply.args[0]} gave no answer.'}")
