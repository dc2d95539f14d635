"""Fits django-allauth to the portal: its limits, its mail and its pages."""

from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from django.contrib.auth import authenticate
from django.http import HttpRequest
from django.urls import reverse

from common import audit, languages
from common.phrases import phrase
from contacts.accounts.limits import Guess
from contacts.accounts.telling import tell
from contacts.models import User

MISMATCH = phrase("The username or the password is wrong, or the account is closed.")


class AccountAdapter(DefaultAccountAdapter):  # type: ignore[misc]
    error_messages = {
        **DefaultAccountAdapter.error_messages,
        "email_password_mismatch": MISMATCH,
        "username_password_mismatch": MISMATCH,
    }

    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def authenticate(self, request: HttpRequest, **credentials: str) -> User | None:
        typed = credentials["username"]
        user = _account_named(typed)
        guess = Guess(request, "password", user, typed)
        guess.begin()
        username = user.username if user else typed
        if authenticate(request, username=username, password=credentials["password"]) is None:
            guess.was_wrong()
            return None
        guess.was_right()
        return User.objects.get(username=username)  # Checking may have renewed the hash.

    def clean_password(self, password: str, user: User | None = None) -> str:
        with languages.of_reader(self.request):  # Django's validators word their refusals at once.
            return str(super().clean_password(password, user))

    def send_password_reset_mail(self, user: User, email: str, context: dict[str, Any]) -> None:
        path = reverse("account_reset_password_from_key", args=[context["uid"], context["key"]])
        audit.record(None, "password.reset-asked", user.username, agency_id=user.agency_id)
        tell(user, "password_reset", secret=context["key"], path=path)

    def get_password_change_redirect_url(self, request: HttpRequest) -> str:
        return reverse("accounts:account")


def _account_named(typed: str) -> User | None:
    accounts = User.objects.order_by("-is_active", "pk")
    return (
        accounts.filter(username=typed).first()
        or accounts.filter(username__iexact=typed).first()
        or accounts.filter(email=typed.lower()).first()
    )
