from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from common.errors import InputError, RuleError


class ExplainRefusals(MiddlewareMixin):
    """Show a refusal that no form has taken up, such as a PDF on a server without Pango."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, InputError | RuleError):
            return None
        status = HTTPStatus.CONFLICT if isinstance(error, RuleError) else HTTPStatus.BAD_REQUEST
        return render(request, "refused.html", {"reason": error}, status=status)


class RequireSignIn(LoginRequiredMiddleware):
    """Django's own reads the session even for a public view, which then varies on the cookie."""

    def process_view(
        self,
        request: HttpRequest,
        view_func: Callable[..., HttpResponseBase],
        view_args: tuple[Any, ...],
        view_kwargs: dict[Any, Any],
    ) -> HttpResponseBase | None:
        if not getattr(view_func, "login_required", True):
            return None
        return super().process_view(request, view_func, view_args, view_kwargs)
