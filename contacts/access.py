"""Who may use a page or route.

Every view states one rule here, for the role. Which *rows* a person may see or change is decided
by querysets (``visible_to``, ``operated_by``), so that pages and REST cannot disagree.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any, TypeVar, cast

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from rest_framework.exceptions import MethodNotAllowed
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from contacts.models import Agency, Provider, User

View = TypeVar("View", bound=Callable[..., HttpResponseBase])


class SignedInRequest(HttpRequest):
    """For annotating views whose rule has already turned away anonymous visitors."""

    user: User


@dataclass(frozen=True)
class Rule:
    who: str
    admits: Callable[[User], bool]

    def check(self, user: User) -> None:
        if not self.admits(user):
            raise PermissionDenied(f"This is only for {self.who}.")

    def __call__(self, view: View) -> View:
        @wraps(view)
        def guarded(request: SignedInRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            self.check(request.user)
            return view(request, *args, **kwargs)

        guarded.__dict__["access_rule"] = self
        return cast(View, guarded)


signed_in = Rule("people who are signed in", lambda user: True)
members = Rule("members of an agency", lambda user: user.agency_id is not None)
duty_staff = Rule("those who act for their agency", lambda user: user.acts_for_agency)
operators = Rule("a provider's watch operators", lambda user: user.provider is not None)
national_centres = Rule(
    "the staff of a national warning centre or focal point", lambda user: user.reports_for_country
)
secretariat = Rule("the secretariat", lambda user: user.is_secretariat)
overseers = Rule(
    "watch operators and the secretariat",
    lambda user: user.provider is not None or user.is_secretariat,
)
anyone = Rule("anyone", lambda user: True)


def public(view: View) -> View:
    """Mark a view that needs no sign-in."""
    view.__dict__["access_rule"] = anyone
    return login_not_required(view)


class FollowsRule(BasePermission):
    """Applies a REST view's ``read_rule`` or ``write_rule``. A view must state those it needs."""

    def has_permission(self, request: Request, view: Any) -> bool:
        if not isinstance(request.user, User):
            return False
        rule = getattr(view, "read_rule" if request.method in SAFE_METHODS else "write_rule", None)
        if rule is None:
            raise MethodNotAllowed(str(request.method))
        rule.check(request.user)
        return True


def agency_of(user: User) -> Agency:
    if user.agency is None:
        raise PermissionDenied(f"This is only for {members.who}.")
    return user.agency


def provider_of(user: User) -> Provider:
    if user.provider is None:
        raise PermissionDenied(f"This is only for {operators.who}.")
    return user.provider
