"""One POST to an address that a user chose.

The name is looked up once, and the connection is made to the very number that passed the guard.
The exchange is a coroutine so that one deadline can end it: a socket's timeout starts anew with
every byte. No error repeats the address, whose path may hold a token.
"""

import asyncio
import os
import socket
import ssl
from concurrent.futures import ThreadPoolExecutor
from contextlib import aclosing, suppress
from dataclasses import dataclass
from ipaddress import ip_address

import httpx

from dissemination.channels.contract import PermanentError, TemporaryError
from dissemination.channels.webhook.guard import Address, is_permitted
from dissemination.channels.webhook.options import Options

EXCERPT_BYTES = 200  # Of a refusal's body. The rest is never read.
MOST_TARGETS = 4  # They share the time for connecting.
HEADERS = {
    "Content-Type": "application/json",
    "Accept-Encoding": "identity",
    "User-Agent": "twp-portal",
}


@dataclass(frozen=True)
class Reply:
    status: int
    excerpt: str = ""

    def __str__(self) -> str:
        status = f"HTTP {self.status} {httpx.codes.get_reason_phrase(self.status)}".strip()
        return f"{status}: {self.excerpt}" if self.excerpt else status


def post(
    address: str, headers: dict[str, str], body: bytes, *, options: Options, tls: ssl.SSLContext
) -> Reply:
    try:
        request = httpx.Request("POST", address, headers=HEADERS | headers, content=body)
        url = request.url
        if url.scheme not in ("http", "https") or not url.host or (url.port or 0) > 65535:
            raise httpx.InvalidURL(address)
        return asyncio.run(_exchange(request, options, tls))
    except (httpx.InvalidURL, UnicodeError):
        raise PermanentError("The address is not a usable http:// or https:// URL.") from None
    except (TimeoutError, httpx.TimeoutException):
        raise TemporaryError(f"No answer within {options.timeout} s.") from None
    except (httpx.HTTPError, OSError) as error:
        raise TemporaryError(f"The connection failed: {_cause(error)}") from error


async def _exchange(request: httpx.Request, options: Options, tls: ssl.SSLContext) -> Reply:
    host = request.url.raw_host.decode()
    async with (
        asyncio.timeout(options.timeout),
        httpx.AsyncClient(verify=tls, trust_env=False, follow_redirects=False) as client,
    ):
        *others, last = targets = await _permitted_targets(host, options)
        # The Host header and the certificate's check keep the name.
        request.extensions["sni_hostname"] = host
        request.extensions["timeout"] = {"connect": options.timeout / len(targets)}
        for target in others:
            with suppress(httpx.ConnectError, httpx.ConnectTimeout):  # Nothing was sent yet.
                return await _send(client, request, target)
        return await _send(client, request, last)


async def _permitted_targets(host: str, options: Options) -> list[Address]:
    # A thread of its own, because asyncio would wait for its default one past the deadline.
    resolver = ThreadPoolExecutor(1, "webhook look-up")
    try:
        look_up = resolver.submit(socket.getaddrinfo, host, None, type=socket.SOCK_STREAM)
        found = [ip_address(record[4][0]) for record in await asyncio.wrap_future(look_up)]
    except socket.gaierror as error:
        raise TemporaryError(f"{host} cannot be looked up: {error.strerror}.") from None
    finally:
        resolver.shutdown(wait=False)
    if permitted := [address for address in found if is_permitted(address, options.allowed)]:
        return permitted[:MOST_TARGETS]
    raise PermanentError(
        f"{host} is not a public address. An administrator can allow its network "
        "with the channel's option “allow”."
    )


async def _send(client: httpx.AsyncClient, request: httpx.Request, target: Address) -> Reply:
    request.url = request.url.copy_with(host=str(target))
    async with aclosing(await client.send(request, stream=True)) as response:
        if response.is_success:
            return Reply(response.status_code)
        start = await anext(response.aiter_raw(EXCERPT_BYTES), b"")
    words = "".join(c if c.isprintable() else " " for c in start.decode(errors="replace"))
    return Reply(response.status_code, " ".join(words.split()))


def _cause(error: BaseException) -> str:
    """The innermost error has the words: "Connection refused", "certificate verify failed"."""
    while inner := error.__cause__ or error.__context__:
        if isinstance(error, ssl.SSLError):
            break
        error = inner
    if isinstance(error, ConnectionError) and error.errno:
        return os.strerror(error.errno)
    return str(error)[:EXCERPT_BYTES] or type(error).__name__
