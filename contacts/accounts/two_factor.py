"""Two-factor sign-in: holding people to it, and helping those who lost their device."""

from collections.abc import Callable
from typing import Any

from allauth.mfa.models import Authenticator
from django.db import transaction
from django.db.models import Exists, OuterRef
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.deprecation import MiddlewareMixin

from common import audit
from common.errors import RuleError
from common.phrases import phrase
from contacts.accounts import staff
from contacts.accounts.telling import tell
from contacts.models import User

SETTING_UP = {"mfa_activate_totp", "account_reauthenticate"}


class RequireTwoFactorMiddleware(MiddlewareMixin):
    """Someone who needs a device and has none gets only public pages and the set-up."""

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *arguments: Any
    ) -> HttpResponse | None:
        is_public = not getattr(view, "login_required", True)
        if is_public or (request.resolver_match and request.resolver_match.view_name in SETTING_UP):
            return None
        user = request.user
        if isinstance(user, User) and user.needs_two_factor and not has_device(user):
            return redirect("mfa_activate_totp")
        return None


def has_device(user: User) -> bool:
    return bool(Authenticator.objects.filter(user=user, type=Authenticator.Type.TOTP).exists())


def device_exists() -> Exists:
    """``has_device``, for annotating a list of people."""
    return Exists(Authenticator.objects.filter(user=OuterRef("pk"), type=Authenticator.Type.TOTP))


@transaction.atomic
def reset(person: User, user: User | None) -> None:
    """Forget a lost device and its recovery codes. With no user, this is the command line."""
    if user == person:
        raise RuleError(phrase("Another manager or the secretariat must reset your own device."))
    if user:
        staff.take_charge(person, user)
    if not has_device(person):
        raise RuleError(phrase("{person} has no authenticator app to reset.", person=person))
    Authenticator.objects.filter(user=person).delete()
    person.end_sessions()  # The lost device may be signed in.
    audit.record(user, "two-factor.reset", person.username, agency_id=person.agency_id)
    tell(person, "account_changed", change=phrase("Your two-factor sign-in was reset"), by=user)
