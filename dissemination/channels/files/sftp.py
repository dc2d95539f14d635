"""A folder on an SFTP server, whose host key must be known beforehand."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event, Timer

import paramiko
from cryptography.exceptions import UnsupportedAlgorithm
from paramiko.hostkeys import InvalidHostKey
from paramiko.pkey import UnknownKeyType

from dissemination.channels.contract import SettingsError
from dissemination.channels.files.drop import RemoteDrop, Session
from dissemination.channels.urls import ChannelUrl


class SftpDrop(RemoteDrop):
    default_port = 22

    def __init__(self, url: ChannelUrl) -> None:
        super().__init__(url)
        if not url.options.get("known_hosts"):
            raise SettingsError("SFTP needs the option “known_hosts”: a file with the host's key.")
        if not (url.password or url.options.get("key")):
            raise SettingsError("SFTP needs a password, or the option “key”.")

    @contextmanager
    def session(self) -> Iterator[Session]:
        try:
            with paramiko.SSHClient() as client:
                with self._watched(client):
                    self._connect(client)
                    sftp = client.open_sftp()
                if channel := sftp.get_channel():
                    channel.settimeout(self.timeout)
                self._enter(sftp)
                yield SftpSession(sftp)
        except paramiko.BadHostKeyException as error:
            raise SettingsError(
                f"{self}: its host key, {error.key.fingerprint}, differs from the known one."
            ) from error
        except paramiko.AuthenticationException as error:
            raise SettingsError(f"{self}: the login was refused.") from error
        except (paramiko.SSHException, paramiko.SFTPError, OSError, EOFError) as error:
            raise self.failure(error) from error

    @contextmanager
    def _watched(self, client: paramiko.SSHClient) -> Iterator[None]:
        """Hang up when the time is over: paramiko would wait for ever for SFTP to start."""
        late = Event()

        def hang_up() -> None:
            late.set()
            client.close()

        timer = Timer(self.timeout, hang_up)
        timer.start()
        try:
            yield
        except Exception as error:
            if late.is_set():
                raise TimeoutError from error
            raise
        finally:
            timer.cancel()

    def _connect(self, client: paramiko.SSHClient) -> None:
        try:
            client.load_system_host_keys(self.url.options["known_hosts"])
        except (OSError, ValueError, InvalidHostKey):
            raise SettingsError("The option “known_hosts” names no readable file.") from None
        client.set_missing_host_key_policy(RefuseUnknownHost())
        key = self._private_key()
        client.connect(
            self.url.host,
            self.port,
            self.url.username,
            password=None if key else self.url.password,
            pkey=key,
            timeout=self.timeout,
            allow_agent=False,
            look_for_keys=False,
        )

    def _private_key(self) -> paramiko.PKey | None:
        if not (path := self.url.options.get("key")):
            return None
        passphrase = self.url.password.encode() or None  # Annotated as text, but must be bytes.
        try:
            return paramiko.PKey.from_path(path, passphrase)  # type: ignore[arg-type]
        except (OSError, ValueError, TypeError, UnsupportedAlgorithm, UnknownKeyType):
            raise SettingsError(
                "The option “key” names no readable private key, or its passphrase is wrong."
            ) from None

    def _enter(self, sftp: paramiko.SFTPClient) -> None:
        try:
            sftp.chdir(self.folder or None)
        except (FileNotFoundError, PermissionError) as error:
            raise SettingsError(f"{self}: cannot open {self.folder}: {error.strerror}") from error


class RefuseUnknownHost(paramiko.MissingHostKeyPolicy):
    def missing_host_key(
        self, client: paramiko.SSHClient, hostname: str, key: paramiko.PKey
    ) -> None:
        raise SettingsError(f"{hostname}: its host key, {key.fingerprint}, is not in known_hosts.")


class SftpSession:
    def __init__(self, sftp: paramiko.SFTPClient) -> None:
        self.sftp = sftp

    def read(self, name: str, limit: int) -> bytes | None:
        try:
            with self.sftp.open(name, "rb") as file:
                return file.read(limit)
        except TimeoutError:
            raise
        except OSError:  # Servers refuse in many ways. A real fault shows in the write as well.
            return None

    def write(self, name: str, data: bytes) -> None:
        with self.sftp.open(name, "wb", bufsize=0) as file:
            file.write(data)

    def rename(self, name: str, new_name: str) -> None:
        self.sftp.rename(name, new_name)
