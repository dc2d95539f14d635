"""Colleagues who watch the same live part of a page get one rendering of it.

Colleagues have the same agency, role and language, so rules and querysets give them the same rows.
Only a poll is served from a copy. A page, and a part that is filled as it loads, never are.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.urls import ResolverMatch
from django.utils.translation import get_language_from_request

from common.copies import Copies
from common.polling import Fragment, shown
from contacts import roster
from contacts.access import Rule, SignedInRequest

FragmentView = Callable[..., Fragment]


@dataclass(frozen=True)
class _Copy:
    fragment: Fragment | None  # None where it was for one person alone.
    route: ResolverMatch | None


_copies: Copies[_Copy] = Copies()


def shared(rule: Rule, *, longest: float) -> Callable[[FragmentView], Callable[..., HttpResponse]]:
    """In place of a view's rule. What it shows must not depend on which colleague asks.

    ``longest`` is for how many seconds a busy server may keep a copy, in place of one.
    """

    def decorate(view: FragmentView) -> Callable[..., HttpResponse]:
        @wraps(view)
        def answer(request: SignedInRequest, **arguments: Any) -> HttpResponse:
            def render() -> Fragment:
                rule.check(request.user)
                return view(request, **arguments)

            def make() -> _Copy:
                fragment = render()
                return _Copy(None if fragment.is_personal else fragment, request.resolver_match)

            if not _is_repeated_poll(request):
                return render().response(request)
            copy = _copies.get(_key(request, roster.enrol(request)), make, longest=longest)
            return (copy.fragment or render()).response(request)

        answer.__dict__["access_rule"] = rule
        return answer

    return decorate


class ServeSharedPolls:
    """Answers from a copy without loading the session and the account, which would cost more."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if not (_is_repeated_poll(request) and (account := roster.account_of(request))):
            return self.get_response(request)
        with _copies.turn(_key(request, account)) as copy:
            if copy is None or copy.fragment is None:
                return self.get_response(request)
        request.resolver_match = copy.route  # For the metrics.
        return copy.fragment.response(request)


def _is_repeated_poll(request: HttpRequest) -> bool:
    return request.method == "GET" and bool(shown(request))


def _key(request: HttpRequest, account: roster.Account) -> tuple[object, ...]:
    address = request.path, request.META.get("QUERY_STRING")
    language = account.language or get_language_from_request(request)
    return *address, account.agency_id, account.role, account.is_manager, language
