"""A folder on an FTP server, in passive mode, in the clear or with explicit TLS (RFC 4217)."""

import ftplib
import socket
import ssl
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from io import BytesIO

from dissemination.channels.contract import SettingsError
from dissemination.channels.files.drop import RemoteDrop, Session


class FtpDrop(RemoteDrop):
    default_port = 21

    @contextmanager
    def session(self) -> Iterator[Session]:
        try:
            with closing(self._client()) as client:
                self._enter(client)
                yield FtpSession(client)
                with suppress(OSError):
                    client.putcmd("QUIT")  # Without waiting: the work is done.
        except (ftplib.Error, OSError, EOFError, UnicodeError) as error:
            raise self.failure(error) from error

    def _client(self) -> ftplib.FTP:
        if self.url.scheme == "ftp":
            return ftplib.FTP(timeout=self.timeout)
        try:
            context = ssl.create_default_context(cafile=self.url.options.get("ca"))
        except OSError:
            raise SettingsError("The option “ca” names no readable certificate file.") from None
        return ResumingFtpTls(context=context, timeout=self.timeout)

    def _enter(self, client: ftplib.FTP) -> None:
        client.connect(self.url.host, self.port)
        if isinstance(client, ftplib.FTP_TLS):
            client.auth()
        try:
            client.login(self.url.username, self.url.password)
        except ftplib.error_perm as error:  # Only its code: a reply may quote what was sent.
            raise SettingsError(f"{self}: the login was refused ({str(error)[:3]}).") from None
        if isinstance(client, ftplib.FTP_TLS):
            client.prot_p()
        if self.folder:
            try:
                client.cwd(self.folder)
            except ftplib.error_perm as error:
                raise SettingsError(f"{self}: cannot open {self.folder}: {error}") from error


class ResumingFtpTls(ftplib.FTP_TLS):
    """Resumes the control connection's TLS session for data, as many servers demand."""

    def ntransfercmd(
        self, cmd: str, rest: int | str | None = None
    ) -> tuple[socket.socket, int | None]:
        data, size = ftplib.FTP.ntransfercmd(self, cmd, rest)
        session = self.sock.session if isinstance(self.sock, ssl.SSLSocket) else None
        return self.context.wrap_socket(data, server_hostname=self.host, session=session), size


class FtpSession:
    def __init__(self, client: ftplib.FTP) -> None:
        self.client = client

    def read(self, name: str, limit: int) -> bytes | None:
        start = bytearray()
        try:
            self.client.retrbinary(
                f"RETR {name}", lambda block: start.extend(block[: limit - len(start)])
            )
        except (ftplib.error_perm, ftplib.error_temp):  # Some say "no such file" with 450.
            return None
        return bytes(start)

    def write(self, name: str, data: bytes) -> None:
        self.client.storbinary(f"STOR {name}", BytesIO(data))

    def rename(self, name: str, new_name: str) -> None:
        self.client.rename(name, new_name)
