"""What follows from the steps that Django and allauth carry out."""

from typing import Any

from allauth.account import signals as account_signals
from allauth.account.adapter import get_adapter
from allauth.mfa import signals as mfa_signals
from django.contrib.auth import update_session_auth_hash, user_logged_out
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponseBase

from common import audit
from common.phrases import Words, phrase
from contacts.accounts import limits
from contacts.accounts.telling import tell
from contacts.models import User


@receiver(account_signals.user_logged_in)
def signed_in(request: HttpRequest, response: HttpResponseBase, user: User, **kwargs: Any) -> None:
    address = get_adapter().get_client_ip(request)
    audit.record(user, "sign-in.succeeded", user.username, detail=f"From {address}")
    limits.remember_browser(request, response, user)


@receiver(user_logged_out)
def signed_out(user: User | None, **kwargs: Any) -> None:
    if user:
        audit.record(user, "sign-in.ended", user.username)


@receiver([account_signals.password_changed, account_signals.password_reset])
def password_changed(user: User, **kwargs: Any) -> None:
    _announce(user, "password.changed", phrase("Your password was changed"))


@receiver(mfa_signals.authenticator_added)
def device_added(request: HttpRequest, user: User, authenticator: Any, **kwargs: Any) -> None:
    if authenticator.type == "totp":
        user.end_sessions()  # They were opened with the password alone.
        update_session_auth_hash(request, user)
        _announce(user, "two-factor.set-up", phrase("Two-factor sign-in was set up"))


@receiver(mfa_signals.authenticator_removed)
def device_removed(user: User, authenticator: Any, **kwargs: Any) -> None:
    if authenticator.type == "totp":
        _announce(user, "two-factor.removed", phrase("Your authenticator app was removed"))


@receiver(mfa_signals.authenticator_reset)
def codes_renewed(user: User, **kwargs: Any) -> None:
    _announce(user, "two-factor.codes-renewed", phrase("New recovery codes were made"))


@receiver(mfa_signals.authenticator_used)
def code_used(user: User, authenticator: Any, **kwargs: Any) -> None:
    if authenticator.type == "recovery_codes":
        _announce(
            user, "two-factor.recovery-code-used", phrase("One of your recovery codes was used")
        )


def _announce(user: User, action: str, change: Words) -> None:
    audit.record(user, action, user.username)
    tell(user, "account_changed", change=change)
