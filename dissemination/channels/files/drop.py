"""How a file is handed over, whichever way the folder is reached."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from contextlib import AbstractContextManager
from pathlib import PurePosixPath
from typing import Protocol

from dissemination.channels.contract import SettingsError, TemporaryError
from dissemination.channels.urls import ChannelUrl


class Session(Protocol):
    """An open way to the folder."""

    def read(self, name: str, limit: int) -> bytes | None:
        """The start of a file, or None if there is none that we may read."""

    def write(self, name: str, data: bytes) -> None: ...

    def rename(self, name: str, new_name: str) -> None: ...


class Drop(ABC):
    def __init__(self, url: ChannelUrl) -> None:
        if not (url.path + url.username + url.password).isprintable():
            raise SettingsError("The channel's URL holds a control character.")
        self.url = url
        self.timeout = url.number("timeout", 10)

    @abstractmethod
    def session(self) -> AbstractContextManager[Session]:
        """Open the folder. Whatever goes wrong inside the block becomes a DeliveryError."""

    def deliver(self, files: Mapping[str, bytes]) -> None:
        """Place the files in order. Each appears under its name whole, or not at all."""
        with self.session() as session:
            for name, data in files.items():
                waiting = session.read(name, len(data) + 1)
                if waiting is None:
                    temporary = str(PurePosixPath(name).with_suffix(".tmp"))
                    session.write(temporary, data)
                    session.rename(temporary, name)
                elif waiting != data:
                    raise TemporaryError(
                        f"{self}: another file named {name} is waiting there to be collected."
                    )
                # Otherwise an earlier attempt did its work, and only the reply was lost.

    def check(self) -> None:
        with self.session():
            pass

    def failure(self, error: Exception) -> TemporaryError:
        if isinstance(error, TimeoutError):
            return TemporaryError(f"{self}: no answer within {self.timeout} s.")
        if isinstance(error, EOFError):
            return TemporaryError(f"{self}: the server closed the connection.")
        words = getattr(error, "strerror", None) or str(error) or type(error).__name__
        return TemporaryError(f"{self}: {' '.join(words.split())}")


class RemoteDrop(Drop):
    default_port: int

    def __init__(self, url: ChannelUrl) -> None:
        super().__init__(url)
        if not (url.host and url.username):
            raise SettingsError(
                f"The channel's URL needs a user and a host: {url.scheme}://user@host/folder."
            )
        self.port = url.port or self.default_port
        # As in curl, /~/ stands for the folder in which the user starts.
        self.folder = "" if url.path == "/~" else url.path.removeprefix("/~/")

    def __str__(self) -> str:
        return f"{self.url.host}:{self.port}"
