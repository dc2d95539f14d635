"""Parts of a page that keep themselves current."""

import hashlib
import re
from http import HTTPStatus
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers

HEADER = "X-Fragment"
CSRF_TOKEN = re.compile(r'name="csrfmiddlewaretoken" value="\w+"')


def fragment(request: HttpRequest, template: str, context: dict[str, Any]) -> HttpResponse:
    """Answer a poll from ``static/js/portal.js``.

    If the page already shows this, answer 204 so that it keeps its focus and selection.
    """
    html = render_to_string(template, context, request)
    # A form's token differs on every rendering, so it is left out of the comparison.
    digest = hashlib.sha256(CSRF_TOKEN.sub("", html).encode()).hexdigest()
    if request.headers.get(HEADER) == digest:
        response = HttpResponse(status=HTTPStatus.NO_CONTENT)
    else:
        response = HttpResponse(html)
    response[HEADER] = digest
    add_never_cache_headers(response)
    return response
