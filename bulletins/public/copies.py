"""Public answers come from a copy that each process renews at most once a second.

However many people read the site, it costs the database the same, and leaves it free for the
warning itself. Django's cache is no help here, because it is kept in that database.
"""

import hashlib
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from http import HTTPStatus
from threading import Lock
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseNotAllowed

from contacts import access

FRESH_SECONDS = 1
USABLE_SECONDS = 2  # While one thread renews a copy, the others serve it up to this age.
MAX_AGE_SECONDS = 5  # As long as a cache may hold back a new warning.
MOST_COPIES = 500


@dataclass(frozen=True)
class Answer:
    body: str
    media_type: str = "text/html"
    status: int = HTTPStatus.OK
    max_age: int = MAX_AGE_SECONDS


class _Copy:
    def __init__(self, answer: Answer, made_at: float) -> None:
        self.made_at, self.status, self.body = made_at, answer.status, answer.body.encode()
        self.content_type = f"{answer.media_type}; charset=utf-8"
        self.etag = f'"{hashlib.sha256(self.body).hexdigest()[:32]}"'
        self.headers = {
            "Cache-Control": f"public, max-age={answer.max_age}",
            "ETag": self.etag,
            "Access-Control-Allow-Origin": "*",
        }

    def response(self, request: HttpRequest) -> HttpResponse:
        if self.status == HTTPStatus.OK and self.etag in request.META.get("HTTP_IF_NONE_MATCH", ""):
            return HttpResponse(status=HTTPStatus.NOT_MODIFIED, headers=self.headers)
        return HttpResponse(self.body, self.content_type, self.status, headers=self.headers)


@dataclass
class _Slot:
    copy: _Copy | None = None
    renewing: Lock = field(default_factory=Lock)

    def younger_than(self, seconds: float) -> _Copy | None:
        copy = self.copy
        return copy if copy and time.monotonic() - copy.made_at < seconds else None

    def get(self, make: Callable[[], Answer]) -> _Copy:
        if copy := self.younger_than(USABLE_SECONDS if self.renewing.locked() else FRESH_SECONDS):
            return copy
        asked_at = time.monotonic()
        with self.renewing:
            # Another thread may have renewed it during the wait.
            if self.copy is None or self.copy.made_at < asked_at - FRESH_SECONDS:
                started_at = time.monotonic()
                self.copy = _Copy(make(), started_at)
            return self.copy


_slots: dict[tuple[str, str], _Slot] = {}


def forget() -> None:
    _slots.clear()


def copied(make: Callable[..., Answer], *, is_paged: bool = False) -> Callable[..., HttpResponse]:
    """Turn a function of the URL's arguments into a public view.

    It never sees the request, so its answer cannot depend on who asks.
    """

    @wraps(make)
    def view(request: HttpRequest, **arguments: Any) -> HttpResponse:
        if request.method not in ("GET", "HEAD"):
            return HttpResponseNotAllowed(["GET", "HEAD"])
        if is_paged:
            arguments["page"] = request.GET.get("page", "1")
        key = request.path, arguments.get("page", "")
        if (slot := _slots.get(key)) is None:
            if len(_slots) >= MOST_COPIES:
                forget()  # None is worth more than a second.
            slot = _slots.setdefault(key, _Slot())
        return slot.get(lambda: make(**arguments)).response(request)

    return access.public(view)
