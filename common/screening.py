"""Turns away, for all pages and routes at once, requests that none of them could take."""

import logging
from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.db import DataError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from django.views import defaults

from common.files import MEGABYTE
from common.phrases import Words, phrase

logger = logging.getLogger(__name__)

LARGEST_UPLOAD = 100 * MEGABYTE  # All files together. deploy/Caddyfile has the same limit.
LARGEST_SIGNED_OUT = 1 * MEGABYTE


class ScreenRequests(MiddlewareMixin):
    """Goes before the CSRF check, which is the first to read a body."""

    def process_request(self, request: HttpRequest) -> HttpResponse | None:
        """Django would redirect, which a script takes for success although nothing was done."""
        path, is_write = request.path_info, request.method not in ("GET", "HEAD", "OPTIONS")
        if is_write and path.startswith("/api/") and not path.endswith("/"):
            return _refuse(request, "The address must end with a slash. Nothing was done.")
        return None

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *arguments: Any
    ) -> HttpResponse | None:
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return _refuse(request, phrase("The address holds a NUL character."))
        length = request.META.get("CONTENT_LENGTH") or ""
        if not length and "HTTP_TRANSFER_ENCODING" in request.META:
            # Django would take such a body for an empty one, and act on that.
            advice = "Send the body with a Content-Length header, and not in chunks."
            return _refuse(request, advice, HTTPStatus.LENGTH_REQUIRED)
        if length.isdecimal() and (reason := _too_large(request, view, float(length))):
            return _refuse(request, reason, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        return None

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        """The last resort. A field should have named the value, so the log keeps the trace."""
        if not (reason := _unstorable(error)):
            return None
        logger.warning("A value got past validation.", exc_info=error)
        return _refuse(request, reason)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    """Says which of Django's own limits a body is past."""
    if isinstance(exception, TooManyFieldsSent):
        most = settings.DATA_UPLOAD_MAX_NUMBER_FIELDS
        reason: Words = phrase("The request has too many fields: the limit is {most}.", most=most)
    elif isinstance(exception, TooManyFilesSent):
        most = settings.DATA_UPLOAD_MAX_NUMBER_FILES
        reason = phrase("The request has too many files: the limit is {most}.", most=most)
    elif isinstance(exception, RequestDataTooBig):
        reason = _over(settings.DATA_UPLOAD_MAX_MEMORY_SIZE)
    else:
        return defaults.bad_request(request, exception)
    return _refuse(request, reason)


def _too_large(request: HttpRequest, view: Callable[..., Any], size: float) -> Words:
    has_files = request.content_type == "multipart/form-data"
    limit = LARGEST_UPLOAD if has_files else settings.DATA_UPLOAD_MAX_MEMORY_SIZE
    if size > limit:
        return _over(limit)
    # A view that is exempt from the CSRF check has a token or a link, and checks that first.
    has_own_credential = getattr(view, "csrf_exempt", False)
    if size > LARGEST_SIGNED_OUT and not (has_own_credential or request.user.is_authenticated):
        return phrase(
            "Sign in before sending more than {most} MB.", most=LARGEST_SIGNED_OUT // MEGABYTE
        )
    return ""


def _over(limit: int) -> Words:
    return phrase("The request is too large: the limit is {most} MB.", most=limit // MEGABYTE)


def _unstorable(error: Exception) -> Words:
    if isinstance(error, DataError | OverflowError):
        return phrase("A text is too long, or a number or a date is out of range.")
    if isinstance(error, ValueError) and "NUL (0x00)" in str(error):  # psycopg has no class for it.
        return phrase("A text holds a NUL character.")
    return ""


def _refuse(
    request: HttpRequest, reason: Words, status: HTTPStatus = HTTPStatus.BAD_REQUEST
) -> HttpResponse:
    if request.path_info.startswith(("/api/", "/public/api/")):
        return JsonResponse({"detail": reason}, status=status)
    return render(request, "refused.html", {"reason": reason}, status=status)
