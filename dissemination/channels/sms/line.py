"""HTTP to the gateway, and to nowhere else."""

import ssl
import time
from contextlib import closing
from dataclasses import dataclass
from urllib.parse import quote, quote_plus

import httpx

from dissemination.channels.contract import SettingsError, TemporaryError
from dissemination.channels.urls import ChannelUrl

LONGEST_ANSWER = 200_000


@dataclass(frozen=True)
class Answer:
    status: int
    text: str


class Line:
    """Uses httpx below its client, which would log URLs and take proxies from the environment."""

    def __init__(self, url: ChannelUrl, *, connections: int) -> None:
        if not url.host:
            raise SettingsError("The SMS channel's URL names no host.")
        scheme = url.scheme.partition("+")[2]
        try:
            self.origin = httpx.URL(scheme=scheme, host=url.host, port=url.port)
        except httpx.InvalidURL:
            raise SettingsError("The SMS channel's URL has an unreadable host.") from None
        self.timeout = url.number("timeout", 10)
        self._secrets: set[str] = set()
        self.conceal(url.password)
        self._pool = httpx.HTTPTransport(
            verify=_trust(url) if scheme == "https" else ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT),
            trust_env=False,
            limits=httpx.Limits(max_connections=connections),
        )

    def ask(self, request: httpx.Request) -> Answer:
        peer = request.url.netloc.decode()
        request.extensions["timeout"] = httpx.Timeout(self.timeout).as_dict()
        deadline = time.monotonic() + self.timeout
        body = b""
        try:
            with closing(self._pool.handle_request(request)) as response:
                for chunk in response.iter_raw():
                    body += chunk
                    if len(body) > LONGEST_ANSWER or time.monotonic() > deadline:
                        break
        except httpx.TimeoutException:
            raise TemporaryError(f"{peer} did not answer within {self.timeout} s.") from None
        except httpx.TransportError as error:
            cause = self.quotable(str(error) or type(error).__name__)
            raise TemporaryError(f"{peer}: {cause}") from None
        if 300 <= response.status_code < 400:
            raise SettingsError(f"{peer} redirects. Put the gateway's own address in the URL.")
        return Answer(response.status_code, body.decode(errors="replace"))

    def conceal(self, secret: str) -> None:
        self._secrets |= {secret, quote(secret, safe=""), quote_plus(secret)} - {""}

    def quotable(self, text: str) -> str:
        """A peer's words, fit for the log. An error page may repeat the request."""
        for secret in self._secrets:
            text = text.replace(secret, "***")
        return " ".join(text.split())[:200]

    def close(self) -> None:
        self._pool.close()


def _trust(url: ChannelUrl) -> ssl.SSLContext:
    try:
        return ssl.create_default_context(cafile=url.options.get("ca"))
    except OSError:
        raise SettingsError("The option “ca” must name a readable file of certificates.") from None
