"""SMTP relays, each with a pool of connections, tried in order."""

import smtplib
import ssl
import time
from contextlib import suppress
from functools import cached_property
from queue import Empty, SimpleQueue
from threading import BoundedSemaphore

from dissemination.channels.contract import PermanentError, TemporaryError
from dissemination.channels.urls import ChannelUrl

PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}
REST_SECONDS = 30  # How long a relay that could not be reached is tried last.
CLOSING = 421


class Relay:
    def __init__(self, url: str) -> None:
        self.url = ChannelUrl.parse(url, schemes=PORTS, options=["connections", "timeout", "ca"])
        self.connections = self.url.number("connections", 32)
        self.timeout = self.url.number("timeout", 10)
        self.port = self.url.port or PORTS[self.url.scheme]
        self.resting_until = 0.0
        self._slots = BoundedSemaphore(self.connections)
        self._idle: SimpleQueue[smtplib.SMTP] = SimpleQueue()

    def __str__(self) -> str:
        return f"{self.url.host}:{self.port}"

    def send(self, sender: str, recipient: str, mail: bytes) -> str:
        with self._slots:
            connection = None
            try:
                connection = self._begin(sender)
                reply = self._transfer(connection, recipient, mail)
            except OSError as error:  # smtplib's and ssl's errors are among these.
                self.resting_until = time.monotonic() + REST_SECONDS
                raise TemporaryError(f"{self}: {_describe(error)}") from error
            else:
                self._idle.put(connection)
                connection = None
                return f"{self}: {reply}"
            finally:
                if connection:
                    connection.close()

    def check(self) -> None:
        try:
            with self._connect() as connection:
                connection.noop()
        except OSError as error:
            raise TemporaryError(f"{self}: {_describe(error)}") from error

    def close(self) -> None:
        while not self._idle.empty():
            connection = self._idle.get()
            with suppress(OSError):
                connection.putcmd("QUIT")  # Without waiting: a relay may have stopped answering.
            connection.close()

    def _begin(self, sender: str) -> smtplib.SMTP:
        """Return a connection on which MAIL FROM was accepted."""
        # A relay may have hung up on a pooled connection. Nothing was sent yet, so take a new one.
        with suppress(Empty, smtplib.SMTPException):
            return self._mail_from(self._idle.get_nowait(), sender)
        return self._mail_from(self._connect(), sender)

    @staticmethod
    def _mail_from(connection: smtplib.SMTP, sender: str) -> smtplib.SMTP:
        code, reply = connection.docmd("MAIL", f"FROM:<{sender}>")
        if code != 250:
            connection.close()
            raise smtplib.SMTPSenderRefused(code, reply, sender)
        return connection

    def _transfer(self, connection: smtplib.SMTP, recipient: str, mail: bytes) -> str:
        code, reply = connection.docmd("RCPT", f"TO:<{recipient}>")
        if code in (250, 251):
            code, reply = connection.data(mail)
            if code == 250:
                return _words(code, reply)
        if code == CLOSING:
            raise smtplib.SMTPResponseException(code, reply)
        error = PermanentError if _is_final(code, reply) else TemporaryError
        raise error(f"{self}: {_words(code, reply)}")

    def _connect(self) -> smtplib.SMTP:
        # With no name of its own, smtplib asks DNS for one, which stalls when the link is down.
        host, name = self.url.host, "[127.0.0.1]"
        connection: smtplib.SMTP
        if self.url.scheme == "smtps":
            connection = smtplib.SMTP_SSL(
                host, self.port, name, timeout=self.timeout, context=self._tls
            )
        else:
            connection = smtplib.SMTP(host, self.port, name, timeout=self.timeout)
        try:
            if self.url.scheme == "smtp+starttls":
                connection.starttls(context=self._tls)
            connection.ehlo_or_helo_if_needed()
            if self.url.username:
                connection.login(self.url.username, self.url.password)
        except OSError:
            connection.close()
            raise
        return connection

    @cached_property
    def _tls(self) -> ssl.SSLContext:
        return ssl.create_default_context(cafile=self.url.options.get("ca"))


class Relays:
    """Sends through the first relay that will take the mail."""

    def __init__(self, relays: list[Relay]) -> None:
        self.relays = relays
        self.connections = max(relay.connections for relay in relays)

    @classmethod
    def from_urls(cls, urls: str) -> "Relays":
        return cls([Relay(url) for url in urls.split()])

    def send(self, sender: str, recipient: str, mail: bytes) -> str:
        problems = []
        now = time.monotonic()
        for relay in sorted(self.relays, key=lambda relay: relay.resting_until > now):
            try:
                return relay.send(sender, recipient, mail)
            except TemporaryError as error:
                problems.append(str(error))
        raise TemporaryError("; ".join(problems))

    def check(self) -> None:
        problems = []
        for relay in self.relays:
            try:
                return relay.check()
            except TemporaryError as error:
                problems.append(str(error))
        raise TemporaryError("; ".join(problems))

    def close(self) -> None:
        for relay in self.relays:
            relay.close()


def _is_final(code: int, reply: bytes) -> bool:
    """A 5xx refusal is final, unless it is the relay's policy towards us (RFC 3463, 5.7.x)."""
    return code >= 500 and code != 530 and not reply.startswith(b"5.7.")


def _words(code: int, reply: bytes | str) -> str:
    text = reply.decode(errors="replace") if isinstance(reply, bytes) else reply
    return f"{code} {' '.join(text.split())}"


def _describe(error: OSError) -> str:
    if isinstance(error, smtplib.SMTPResponseException):
        return _words(error.smtp_code, error.smtp_error)
    return error.strerror or str(error) or type(error).__name__
