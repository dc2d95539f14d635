import os
import re
import sys
from collections import Counter
from collections.abc import Iterator
from mailbox import Error as MailboxError
from mailbox import Maildir
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import Error as DatabaseError

from common.errors import InputError
from common.files import read_file
from dissemination.channels.email.bounces import Finding, Pile, take_bounce

MBOX_SEPARATOR = re.compile(rb"(?<=\n)\r?\n(?=From \S+ +\w{3} \w{3} )")
MAILDIR_FOLDERS = ("new", "cur", "tmp")

Findings = Iterator[tuple[str, Finding]]  # Each with the place where its mail now is.


class Command(BaseCommand):
    help = "Match bounced mail to its deliveries. Reads one mail from standard input by default."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("paths", nargs="*", help="Saved mails, mbox files or Maildirs.")
        parser.add_argument(
            "--keep",
            type=Path,
            default=settings.DATA_DIR / "bounces",
            help="The Maildir for mail from standard input that matches no delivery.",
        )

    def handle(self, *args: Any, paths: list[str], keep: Path, **options: Any) -> None:
        counts: Counter[Pile] = Counter()
        problems = []
        for path in paths or ["-"]:
            try:
                for place, finding in _piped(keep) if path == "-" else _stored(Path(path)):
                    counts[finding.pile] += 1
                    self._tell(place, finding)
            except InputError as error:
                problems.append(str(error))
            except (DatabaseError, OSError, MailboxError) as error:
                # With this status a mail server keeps the mail, and pipes it in again later.
                problem = f"The mail was not taken: {' '.join(str(error).split())}"
                raise CommandError(problem, returncode=os.EX_TEMPFAIL) from error
        self.stdout.write(", ".join(f"{pile}: {counts[pile]}" for pile in Pile))
        if problems:
            raise CommandError(" ".join(problems))

    def _tell(self, place: str, finding: Finding) -> None:
        if finding.pile == Pile.MATCHED:
            self.stdout.write(finding.words)
        elif finding.pile == Pile.UNMATCHED:
            self.stderr.write(f"Unmatched, and kept in {place}. {finding.words}")


def _piped(keep: Path) -> Findings:
    data = sys.stdin.buffer.read()
    if not data.strip():
        raise InputError("Standard input is empty. Pipe a mail in, or name a file or a Maildir.")
    finding = take_bounce(data)
    if finding.pile == Pile.MATCHED:
        yield "", finding
        return
    folder = _maildir(keep)
    if finding.pile == Pile.UNMATCHED:
        folder = _maildir(keep / f".{finding.pile}")
    yield str(folder / "new" / Maildir(folder).add(data)), finding


def _stored(path: Path) -> Findings:
    if path.is_dir():
        yield from _tidied(path)
        return
    data = read_file(str(path))
    if not data.strip():
        raise InputError(f"The file {path} is empty.")
    for mail in MBOX_SEPARATOR.split(data) if data.startswith(b"From ") else [data]:
        yield str(path), take_bounce(mail)


def _tidied(inbox: Path) -> Findings:
    """Move bounces to subfolders. Other mail stays where the mailbox's readers expect it."""
    if not ((inbox / "new").is_dir() and (inbox / "cur").is_dir()):
        raise InputError(f"{inbox} is no Maildir: it lacks “new” or “cur”. Name the files in it.")
    for path in sorted([*inbox.glob("new/[!.]*"), *inbox.glob("cur/[!.]*")]):
        try:
            finding = take_bounce(path.read_bytes())
            if finding.pile != Pile.OTHER:
                folder = _maildir(inbox / f".{finding.pile}")
                path = path.rename(folder / path.relative_to(inbox))
        except FileNotFoundError:
            continue  # A mail reader, or another run, has just moved it.
        yield str(path), finding


def _maildir(path: Path) -> Path:
    for name in MAILDIR_FOLDERS:
        (path / name).mkdir(mode=0o700, parents=True, exist_ok=True)
    return path
