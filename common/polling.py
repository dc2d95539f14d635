"""Parts of a page that keep themselves current."""

import hashlib
import re
from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.template.loader import render_to_string

HEADER = "X-Fragment"
CSRF_TOKEN = re.compile(r'(?<=name="csrfmiddlewaretoken" value=")\w+')
NEVER_CACHE = "max-age=0, no-cache, no-store, must-revalidate, private"


def shown(request: HttpRequest) -> str:
    """The digest of what the page shows, or a stand-in. Empty for a part's first filling."""
    return str(request.META.get("HTTP_X_FRAGMENT", ""))


class Fragment:
    """A rendered part, without its forms' token: that differs on every rendering."""

    def __init__(
        self,
        request: HttpRequest,
        template: str,
        context: dict[str, Any],
        *,
        is_personal: bool = False,
    ) -> None:
        self.pieces = CSRF_TOKEN.split(render_to_string(template, context, request))
        self.digest = hashlib.sha256("".join(self.pieces).encode()).hexdigest()
        self.is_personal = is_personal

    def response(self, request: HttpRequest, stamp: str = "") -> HttpResponse:
        """If the page already shows this, answer 204 so that it keeps its focus and selection."""
        headers = _headers(f"{self.digest}:{stamp}" if stamp else self.digest)
        if shown(request).partition(":")[0] == self.digest:
            return HttpResponse(status=HTTPStatus.NO_CONTENT, headers=headers)
        token = get_token(request) if len(self.pieces) > 1 else ""
        return HttpResponse(token.join(self.pieces), headers=headers)


def fragment(request: HttpRequest, template: str, context: dict[str, Any]) -> HttpResponse:
    """Answer a poll from ``static/js/polling.js``."""
    return Fragment(request, template, context).response(request)


def if_changed(request: HttpRequest, stamp: str, make: Callable[[], Fragment]) -> HttpResponse:
    """Spare the rendering while ``stamp``, a cheap sign of change, is as at the last poll."""
    if shown(request).partition(":")[2] == stamp:
        return HttpResponse(status=HTTPStatus.NO_CONTENT, headers=_headers(shown(request)))
    return make().response(request, stamp)


def _headers(version: str) -> dict[str, str]:
    return {HEADER: version, "Cache-Control": NEVER_CACHE}
