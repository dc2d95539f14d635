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

from common.phrases import Words, phrase
from contacts.models import Agency, ApiToken, Provider, User

View = TypeVar("View", bound=Callable[..., HttpResponseBase])


class SignedInRequest(HttpRequest):
    """For annotating views whose rule has already turned away anonymous visitors."""

    user: User


@dataclass(frozen=True)
class Rule:
    who: Words
    admits: Callable[[User], bool]

    def check(self, user: User) -> None:
        if not self.admits(user):
            raise PermissionDenied(phrase("This is only for {who}.", who=self.who))

    def __call__(self, view: View) -> View:
        @wraps(view)
        def guarded(request: SignedInRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            self.check(request.user)
            return view(request, *args, **kwargs)

        guarded.__dict__["access_rule"] = self
        return cast(View, guarded)


signed_in = Rule(phrase("people who are signed in"), lambda user: True)
members = Rule(phrase("members of an agency"), lambda user: user.agency_id is not None)
duty_staff = Rule(phrase("those who act for their agency"), lambda user: user.acts_for_agency)
operators = Rule(phrase("a provider's watch operators"), lambda user: user.provider is not None)
national_centres = Rule(
    phrase("the staff of a national warning centre or focal point"),
    lambda user: user.reports_for_country,
)
secretariat = Rule(phrase("the secretariat"), lambda user: user.is_secretariat)
overseers = Rule(
    phrase("watch operators and the secretariat"),
    lambda user: user.provider is not None or user.is_secretariat,
)
managers = Rule(
    phrase("an agency's managers and the secretariat"),
    lambda user: user.is_manager or user.is_secretariat,
)
anyone = Rule("anyone", lambda user: True)


def public(view: View) -> View:
    """Mark a view that needs no sign-in."""
    view.__dict__["access_rule"] = anyone
    return login_not_required(view)


class FollowsRule(BasePermission):
    """Applies a REST view's rule and scope, for reading or for writing. It must state both."""

    def has_permission(self, request: Request, view: Any) -> bool:
        if not isinstance(request.user, User):
            return False
        kind = "read" if request.method in SAFE_METHODS else "write"
        rule, scope = getattr(view, f"{kind}_rule", None), getattr(view, f"{kind}_scope", None)
        if rule is None:
            raise MethodNotAllowed(str(request.method))
        rule.check(request.user)
        if scope is None:
            raise PermissionDenied(phrase("This route names no scope, so no token may use it."))
        if not (isinstance(request.auth, ApiToken) and scope in request.auth.scopes):
            raise PermissionDenied(
                phrase("This needs a token with the scope “{scope}”.", scope=scope)
            )
        return True


def agency_of(user: User) -> Agency:
    if user.agency is None:
        raise PermissionDenied(phrase("This is only for {who}.", who=members.who))
    return user.agency


def provider_of(user: User) -> Provider:
    if user.provider is None:
        raise PermissionDenied(phrase("This is only for {who}.", who=operators.who))
    return user.provider
