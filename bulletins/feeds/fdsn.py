"""A client of fdsnws-event, the FDSN's specification for earthquake services."""

import asyncio
import ssl
import time
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from enum import IntEnum
from functools import cache
from http import HTTPStatus
from itertools import count

import httpx
from django.utils.http import parse_http_date_safe

from bulletins.feeds.documents import Item, read_items
from common.errors import InputError
from common.files import MAX_BYTES, MEGABYTE

PAGE = 100
MOST_PAGES = 20
REQUEST_SECONDS = 15.0
POLL_SECONDS = 45.0
HEADERS = {"Accept-Encoding": "identity", "User-Agent": "twp-portal"}
EMPTY = (HTTPStatus.NO_CONTENT, HTTPStatus.NOT_FOUND)
NOT_UNDERSTOOD = (400, 422, 501)


class Dialect(IntEnum):
    """How many of the specification's optional parameters a service takes."""

    FULL = 0
    NO_UPDATEDAFTER = 1
    NO_PAGING = 2


class ServiceError(Exception):
    """No message repeats the address, which may hold a password."""

    def __init__(self, message: str, *, status: int = 0, retry_after: int = 0) -> None:
        super().__init__(message)
        self.status, self.retry_after = status, retry_after


@dataclass(frozen=True)
class _Reply:
    status: int
    headers: httpx.Headers
    body: bytes

    @property
    def error(self) -> ServiceError:
        said = self.headers.get("Location") or self.body[:200].decode(errors="replace")
        words = " ".join("".join(c if c.isprintable() else " " for c in said[:200]).split())
        status = f"HTTP {self.status} {httpx.codes.get_reason_phrase(self.status)}".strip()
        wait = self.headers.get("Retry-After", "")
        return ServiceError(
            f"{status}: {words}" if words and not words.startswith("<") else f"{status}.",
            status=self.status,
            retry_after=int(wait) if wait.isdecimal() and len(wait) < 9 else 0,
        )


class Service:
    """One poll's requests. What it learns of the service is left in its attributes."""

    def __init__(self, url: str, dialect: Dialect) -> None:
        address = httpx.URL(url)
        self.base = address.copy_with(query=None, fragment=None)
        self.root = address.path.rstrip("/").removesuffix("/query")
        self.filters = dict(address.params)  # The administrator's own, such as a region.
        self.dialect = dialect
        self.clock: datetime | None = None  # The service's time at its first answer.
        self._deadline = time.monotonic() + POLL_SECONDS

    def earthquakes(
        self, *, since: datetime, least_magnitude: float, updated_after: datetime | None
    ) -> Iterator[Item]:
        """Yield page by page, newest first, so that a later failure holds back nothing urgent."""
        query = {"minmagnitude": f"{least_magnitude:g}", "orderby": "time"} | self.filters
        query["starttime"] = _stamp(since)
        while True:
            optional = {}
            if updated_after and self.dialect == Dialect.FULL:
                optional["updatedafter"] = _stamp(updated_after)
            try:
                if self.dialect == Dialect.NO_PAGING:
                    yield from self._query(query)
                else:
                    yield from self._pages(query | optional)
                return
            except ServiceError as error:
                if error.status not in NOT_UNDERSTOOD or self.dialect == Dialect.NO_PAGING:
                    raise
                self.dialect = Dialect.NO_UPDATEDAFTER if optional else Dialect.NO_PAGING

    def earthquake(self, source_id: str) -> list[Item]:
        try:
            return self._query({"eventid": source_id})
        except ServiceError as error:
            if error.status in (HTTPStatus.CONFLICT, HTTPStatus.GONE, *NOT_UNDERSTOOD):
                return []
            raise

    def _pages(self, query: dict[str, str]) -> Iterator[Item]:
        seen: set[str] = set()
        for number in count():
            if number == MOST_PAGES:
                raise ServiceError(
                    f"It lists more than {len(seen)} earthquakes. Raise the smallest magnitude."
                )
            # Pages overlap by one, so nothing is lost where a service counts from 0 and not 1.
            offset = {"offset": str(1 + number * (PAGE - 1))} if number else {}
            items = self._query(query | {"limit": str(PAGE)} | offset)
            new = [item for item in items if item.report.id not in seen]
            seen.update(item.report.id for item in new)
            yield from new
            if len(items) != PAGE:
                return
            if not new:
                raise ServiceError("It ignores “offset”.", status=HTTPStatus.NOT_IMPLEMENTED)

    def _query(self, query: dict[str, str]) -> list[Item]:
        reply = self._get("query", query)
        if reply.status not in (HTTPStatus.OK, *EMPTY):
            raise reply.error
        # 404 may mean "no data", and a mistyped address must not pass for a quiet day.
        if reply.status == HTTPStatus.NOT_FOUND and self._get("version", {}).status != 200:
            raise ServiceError("HTTP 404: there is no FDSN event service at this address.")
        if self.clock is None and (stamp := parse_http_date_safe(reply.headers.get("Date", ""))):
            self.clock = datetime.fromtimestamp(stamp, UTC)
        if reply.status in EMPTY or not reply.body.strip():
            return []
        try:
            return read_items(reply.body)
        except InputError as error:
            raise ServiceError(f"Its reply cannot be read. {error}") from None

    def _get(self, method: str, query: dict[str, str]) -> _Reply:
        seconds = min(REQUEST_SECONDS, self._deadline - time.monotonic())
        url = self.base.copy_with(path=f"{self.root}/{method}").copy_merge_params(query)
        try:
            return asyncio.run(_fetch(url, seconds))
        except TimeoutError:
            raise ServiceError("It did not answer in time.") from None
        except (httpx.HTTPError, OSError) as error:
            cause = str(error) or type(error).__name__
            raise ServiceError(f"The connection failed: {cause}") from error


async def _fetch(url: httpx.URL, seconds: float) -> _Reply:
    """A coroutine, so that one deadline ends it: a socket's timeout starts anew with each byte."""
    async with (
        httpx.AsyncClient(verify=_tls(), trust_env=False, timeout=None) as client,
        asyncio.timeout(seconds),
        client.stream("GET", url, headers=HEADERS) as response,
    ):
        body = bytearray()
        async for chunk in response.aiter_bytes():
            body += chunk
            if len(body) > MAX_BYTES:
                raise ServiceError(f"Its reply is larger than {MAX_BYTES // MEGABYTE} MB.")
        return _Reply(response.status_code, response.headers, bytes(body))


@cache
def _tls() -> ssl.SSLContext:
    return ssl.create_default_context()


def _stamp(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%S}"
