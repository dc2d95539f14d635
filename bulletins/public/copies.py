"""Public answers come from a copy that each process renews at most once a second.

However many people read the site, it costs the database the same, and leaves it free for the
warning itself.
"""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from http import HTTPStatus
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseNotAllowed
from django.urls import ResolverMatch

from common.copies import Copies
from contacts import access

MAX_AGE_SECONDS = 5  # As long as a cache may hold back a new warning.
LONGEST_SECONDS = 3  # As long as a busy server may keep a copy.


@dataclass(frozen=True)
class Answer:
    body: str
    media_type: str = "text/html"
    status: int = HTTPStatus.OK
    max_age: int = MAX_AGE_SECONDS


class _Copy:
    def __init__(self, answer: Answer) -> None:
        self.status, self.body = answer.status, answer.body.encode()
        self.etag = f'"{hashlib.sha256(self.body).hexdigest()[:32]}"'
        self.headers = {
            "Content-Type": f"{answer.media_type}; charset=utf-8",
            "Cache-Control": f"public, max-age={answer.max_age}",
            "ETag": self.etag,
            "Access-Control-Allow-Origin": "*",
        }
        self.route: ResolverMatch | None = None  # Set once ``headers`` has the middleware's too.

    def response(self, request: HttpRequest) -> "_Response":
        if self.status == HTTPStatus.OK and self.etag in request.META.get("HTTP_IF_NONE_MATCH", ""):
            response = _Response(status=HTTPStatus.NOT_MODIFIED, headers=self.headers)
            del response["Content-Length"]
        else:
            response = _Response(self.body, status=self.status, headers=self.headers)
        response.copy = self
        return response


class _Response(HttpResponse):
    copy: _Copy


_copies: Copies[_Copy] = Copies()
forget = _copies.forget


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
        key = request.path, arguments.get("page")
        copy = _copies.get(key, lambda: _Copy(make(**arguments)), longest=LONGEST_SECONDS)
        return copy.response(request)

    return access.public(view)


class ServeCopies:
    """A copy passes the later middleware once, and is then sent with the headers that it got."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if request.method != "GET":
            return self.get_response(request)
        with _copies.turn((request.path, None)) as copy:
            if copy is None or copy.route is None:
                return self._pass_on(request)
        request.resolver_match = copy.route  # For the metrics.
        return copy.response(request)

    def _pass_on(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        if isinstance(response, _Response) and response.status_code == HTTPStatus.OK:
            response.copy.headers = dict(response.headers)
            response.copy.route = request.resolver_match
        return response
