from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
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
