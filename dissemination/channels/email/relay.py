"""Speaking SMTP to one relay."""

import re
import smtplib
import ssl
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import cached_property

from dissemination.channels.contract import PermanentError, SettingsError, TemporaryError
from dissemination.channels.email import replies
from dissemination.channels.email.pool import Pool, Turn
from dissemination.channels.urls import ChannelUrl

PORTS = {"smtp": 25, "smtp+starttls": 587, "smtps": 465}
OPTIONS = ["connections", "timeout", "ca", "helo", "notify"]
NOTIFY = {"failure": "", "success": " NOTIFY=SUCCESS,FAILURE,DELAY"}


@dataclass(frozen=True)
class Envelope:
    sender: str
    recipient: str
    id: str  # Comes back in a bounce, where the relay offers DSN (RFC 3461).


class Relay:
    def __init__(self, url: str) -> None:
        self.url = ChannelUrl.parse(url, schemes=PORTS, options=OPTIONS)
        self.timeout = self.url.number("timeout", 10)
        self.port = self.url.port or PORTS[self.url.scheme]
        # With no name of its own, smtplib asks DNS for one, which stalls when the link is down.
        self.helo = self.url.options.get("helo", "[127.0.0.1]")
        self.notify = self.url.options.get("notify", "failure")
        self.pool = Pool(self.url.number("connections", 32))
        if not self.url.host:
            raise SettingsError("The relay's URL names no host.")
        if not (self.url.username + self.url.password).isascii():
            raise SettingsError("The relay's user name and password must be plain ASCII.")
        if not re.fullmatch("[!-~]+", self.helo):
            raise SettingsError("The option “helo” must be this server's host name.")
        if self.notify not in NOTIFY:
            raise SettingsError("The option “notify” must be “failure” or “success”.")

    def __str__(self) -> str:
        return f"{self.url.host}:{self.port}"

    def send(self, envelope: Envelope, mail: bytes) -> str:
        while True:
            with self.pool.turn() as turn:
                try:
                    connection = self._begin(turn, envelope)
                except OSError as error:  # smtplib's and ssl's errors are among these.
                    if replies.is_turned_away(error) and self.pool.make_do():
                        continue  # It allows fewer connections than we do: wait for an open one.
                    self.pool.note_failure(turn, self._problem(error))
                    raise TemporaryError(self._problem(error)) from error
                return self._finish(turn, connection, envelope, mail)

    def check(self) -> None:
        try:
            with closing(self._connect()) as connection:
                code, reply = connection.noop()
                if code != 250:
                    raise smtplib.SMTPResponseException(code, reply)
                _hang_up(connection)
        except OSError as error:
            raise TemporaryError(self._problem(error)) from error

    def close(self) -> None:
        for connection in self.pool.empty():
            _hang_up(connection)

    def _begin(self, turn: Turn, envelope: Envelope) -> smtplib.SMTP:
        """Return a connection on which MAIL FROM was accepted."""
        pooled, turn.connection = turn.connection, None
        if pooled:
            try:
                return _mail_from(pooled, envelope)
            except OSError as error:
                # A relay may hang up on a pooled connection. Nothing was sent, so take a new one.
                if replies.is_timeout(error):
                    raise
        return _mail_from(self._connect(), envelope)

    def _finish(self, turn: Turn, connection: smtplib.SMTP, envelope: Envelope, mail: bytes) -> str:
        try:
            code, reply = self._transfer(connection, envelope, mail)
        except OSError as error:
            connection.close()
            # A dropped line costs no time, and may be this one recipient's doing.
            if replies.is_timeout(error):
                self.pool.note_failure(turn, self._problem(error))
            raise TemporaryError(self._problem(error)) from error
        self.pool.note_answer()
        turn.connection = connection
        answer = f"{self}: {replies.words(code, reply)}"
        if code == 250:
            return answer
        _reset(connection, code)
        raise PermanentError(answer) if replies.is_final(code, reply) else TemporaryError(answer)

    def _transfer(
        self, connection: smtplib.SMTP, envelope: Envelope, mail: bytes
    ) -> tuple[int, bytes]:
        notify = NOTIFY[self.notify] if connection.has_extn("dsn") else ""
        code, reply = connection.docmd("RCPT", f"TO:<{envelope.recipient}>{notify}")
        return connection.data(mail) if code in (250, 251) else (code, reply)

    def _connect(self) -> smtplib.SMTP:
        host = self.url.host
        tls = None if self.url.scheme == "smtp" else self._tls
        connection: smtplib.SMTP
        if self.url.scheme == "smtps":
            connection = smtplib.SMTP_SSL(
                host, self.port, self.helo, timeout=self.timeout, context=tls
            )
        else:
            connection = smtplib.SMTP(host, self.port, self.helo, timeout=self.timeout)
        try:
            if self.url.scheme == "smtp+starttls":
                connection.starttls(context=tls)
            connection.ehlo_or_helo_if_needed()
            if self.url.username:
                connection.login(self.url.username, self.url.password)
        except OSError:
            connection.close()
            raise
        return connection

    @cached_property
    def _tls(self) -> ssl.SSLContext:
        try:
            return ssl.create_default_context(cafile=self.url.options.get("ca"))
        except OSError:
            problem = f"{self}: the option “ca” must name a readable file of certificates."
            raise SettingsError(problem) from None

    def _problem(self, error: OSError) -> str:
        return f"{self}: {replies.describe(error)}"


def _mail_from(connection: smtplib.SMTP, envelope: Envelope) -> smtplib.SMTP:
    dsn = f" RET=HDRS ENVID={envelope.id}" if envelope.id and connection.has_extn("dsn") else ""
    code, reply = connection.docmd("MAIL", f"FROM:<{envelope.sender}>{dsn}")
    if code != 250:
        connection.close()
        raise smtplib.SMTPSenderRefused(code, reply, envelope.sender)
    return connection


def _reset(connection: smtplib.SMTP, refusal: int) -> None:
    """Make the connection fit for the next mail, or close it."""
    with suppress(OSError):
        if refusal != replies.CLOSING and connection.rset()[0] == 250:
            return
    connection.close()


def _hang_up(connection: smtplib.SMTP) -> None:
    with suppress(OSError):
        connection.putcmd("QUIT")  # Without waiting: a relay may have stopped answering.
    connection.close()
