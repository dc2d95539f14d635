"""A short MQTT session for each notification: they are few, and an idle link dies unnoticed.

It speaks MQTT 5, since under 3.1.1 a broker acknowledges even what its access rules discard.
"""

import ssl
import time
from collections.abc import Iterator
from contextlib import contextmanager

from paho.mqtt.client import Client, MQTTv5
from paho.mqtt.enums import CallbackAPIVersion
from paho.mqtt.reasoncodes import ReasonCode

from dissemination.channels.contract import SettingsError, TemporaryError
from dissemination.channels.urls import ChannelUrl

PORTS = {"mqtts": 8883, "mqtt": 1883}
OUR_FAULT = ("Bad user name or password", "Not authorized", "Topic name invalid")


class Session:
    """Runs the client in the calling thread, one answer at a time, up to a deadline."""

    def __init__(self, seconds: int) -> None:
        self.deadline = time.monotonic() + seconds
        answers: list[ReasonCode] = []
        self.answers = answers
        self.client = Client(CallbackAPIVersion.VERSION2, protocol=MQTTv5)
        self.client.connect_timeout = seconds
        self.client.on_connect = lambda client, data, flags, reason, more: answers.append(reason)
        self.client.on_publish = lambda client, data, number, reason, more: answers.append(reason)

    def answer(self) -> ReasonCode:
        while not self.answers:
            if (left := self.deadline - time.monotonic()) <= 0:
                raise TimeoutError
            if self.client.loop(left) and not self.answers:
                late = time.monotonic() >= self.deadline
                raise TimeoutError if late else ConnectionError("the connection was closed")
        return self.answers.pop()

    def close(self) -> None:
        self.client.disconnect()
        if connection := self.client.socket():
            connection.close()


class Broker:
    def __init__(self, url: ChannelUrl) -> None:
        if not url.host:
            raise SettingsError("The channel's URL names no broker.")
        self.url = url
        self.port = url.port or PORTS[url.scheme]
        self.timeout = url.number("timeout", 10)

    def __str__(self) -> str:
        return f"{self.url.host}:{self.port}"

    def publish(self, topic: str, payload: bytes) -> str:
        with self._session() as session:
            session.client.publish(topic, payload, qos=1)
            reason = self._accepted(session.answer(), f"the topic {topic}")
        return f"{self}: {reason} ({topic})"

    def check(self) -> None:
        with self._session():
            pass

    @contextmanager
    def _session(self) -> Iterator[Session]:
        session = Session(self.timeout)
        if self.url.scheme == "mqtts":
            session.client.tls_set_context(self._tls())
        if self.url.username:
            session.client.username_pw_set(self.url.username, self.url.password)
        try:
            # paho also bounds the TLS handshake by the keep-alive.
            session.client.connect(self.url.host, self.port, keepalive=self.timeout)
            self._accepted(session.answer(), "the sign-in")
            yield session
        except TimeoutError:
            raise TemporaryError(f"{self}: no answer within {self.timeout} s") from None
        except OSError as error:
            raise TemporaryError(f"{self}: {error.strerror or error}") from error
        finally:
            session.close()

    def _accepted(self, reason: ReasonCode, what: str) -> ReasonCode:
        if reason.is_failure:
            error = SettingsError if str(reason) in OUR_FAULT else TemporaryError
            raise error(f"{self} refused {what}: {reason}")
        return reason

    def _tls(self) -> ssl.SSLContext:
        try:
            return ssl.create_default_context(cafile=self.url.options.get("ca"))
        except OSError:
            raise SettingsError("The option “ca” names no readable certificate.") from None
