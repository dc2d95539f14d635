"""A folder on this machine, which may be another machine's, mounted here."""

import os
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from threading import Thread

from dissemination.channels.contract import SettingsError, TemporaryError
from dissemination.channels.files.drop import Drop, Session
from dissemination.channels.urls import ChannelUrl

_stuck: dict[Path, Future[None]] = {}  # For each folder, the last call that outlasted its time.


class FolderDrop(Drop):
    def __init__(self, url: ChannelUrl) -> None:
        super().__init__(url)
        self.folder = Path(url.path)
        if url.host not in ("", "localhost") or not self.folder.is_absolute():
            raise SettingsError("A folder's URL has three slashes, as in file:///var/spool/out.")

    def __str__(self) -> str:
        return str(self.folder)

    def deliver(self, files: Mapping[str, bytes]) -> None:
        self._in_time(partial(super().deliver, files))

    def check(self) -> None:
        self._in_time(super().check)

    @contextmanager
    def session(self) -> Iterator[Session]:
        try:
            # It is never made here: a missing folder may be a share that is not mounted.
            if not self.folder.is_dir():
                raise SettingsError(f"{self}: there is no such folder.")
            if not os.access(self.folder, os.W_OK | os.X_OK):
                raise SettingsError(f"{self}: the portal may not write in this folder.")
            yield FolderSession(self.folder)
        except OSError as error:
            raise self.failure(error) from error

    def _in_time(self, work: Callable[[], None]) -> None:
        """A call to a dead network share cannot be interrupted, so it is left to a thread."""
        if (earlier := _stuck.get(self.folder)) and not earlier.done():
            raise TemporaryError(f"{self}: the folder still does not answer.")
        outcome: Future[None] = Future()

        def run() -> None:
            try:
                work()
            except Exception as error:
                outcome.set_exception(error)
            else:
                outcome.set_result(None)

        Thread(target=run, daemon=True).start()
        try:
            outcome.result(self.timeout)
        except TimeoutError as error:
            _stuck[self.folder] = outcome
            raise self.failure(error) from error


class FolderSession:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def read(self, name: str, limit: int) -> bytes | None:
        try:
            with (self.folder / name).open("rb") as file:
                return file.read(limit)
        except (FileNotFoundError, PermissionError):
            return None

    def write(self, name: str, data: bytes) -> None:
        with (self.folder / name).open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())

    def rename(self, name: str, new_name: str) -> None:
        (self.folder / name).replace(self.folder / new_name)
        # The ledger is about to say "sent", which must hold after a power cut.
        with suppress(OSError):  # Some shares cannot sync a folder.
            descriptor = os.open(self.folder, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)
