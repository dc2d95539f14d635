"""Limits on guessing passwords and codes.

Guesses count against where they come from, so that nobody can use up another's allowance. That is
the browser, if the person has signed in with it before, and otherwise the network address.
The counts are in the database cache, and the rates in ``ACCOUNT_RATE_LIMITS``.
"""

import secrets
from datetime import timedelta

from allauth.core import ratelimit
from allauth.core.internal.ratelimit import get_ip
from django.conf import settings
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponseBase

from common import audit
from common.phrases import phrase
from contacts.models import User

BROWSER_IS_KNOWN_FOR = timedelta(days=365)
UNKNOWN_ACCOUNT = "An unknown account"  # What was typed is not kept: it may be a password.


class Guess:
    """One try at a password or code. It counts before it is checked, so tries cannot race."""

    def __init__(self, request: HttpRequest, kind: str, user: User | None, typed: str = "") -> None:
        self.request, self.kind, self.user = request, kind, user
        self.address = get_ip(request)
        self.browser = _known_browser(request, user) if user else None
        account = f"account {user.pk}" if user else f"name {typed.lower()}"
        self.key = f"{kind} {account} {self.browser or self.address}"
        # Only someone who has the password is asked for a code, and a code is short enough to
        # be found from many addresses. So strange browsers share one allowance of codes.
        self.shared = (
            {"action": "codes_from_strangers", "key": account}
            if kind == "code"
            else {"action": "passwords_from_address", "key": self.address}
        )

    def begin(self) -> None:
        has_room = self.browser or ratelimit.consume(self.request, dry_run=True, **self.shared)
        if has_room and ratelimit.consume(self.request, action="guesses", key=self.key):
            return
        if ratelimit.consume(self.request, action="refusals_logged", key=self.address):
            self._record("sign-in.limited")
        raise ValidationError(
            phrase(
                "There were too many failed attempts. "
                "Try again later, or use a browser with which you have signed in before."
            ),
            code="too_many_attempts",
        )

    def was_right(self) -> None:
        ratelimit.clear(self.request, action="guesses", key=self.key)

    def was_wrong(self) -> None:
        if not self.browser:
            ratelimit.consume(self.request, **self.shared)
        self._record("sign-in.failed")

    def _record(self, action: str) -> None:
        audit.record(
            None,
            action,
            self.user.username if self.user else UNKNOWN_ACCOUNT,
            detail=f"A {self.kind} from {self.address}",
            agency_id=self.user.agency_id if self.user else None,
        )


def remember_browser(request: HttpRequest, response: HttpResponseBase, user: User) -> None:
    response.set_signed_cookie(
        _cookie_name(user),
        _known_browser(request, user) or secrets.token_hex(16),
        salt=user.get_session_auth_hash(),  # Whatever ends all sessions forgets all browsers.
        max_age=BROWSER_IS_KNOWN_FOR,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )


def _known_browser(request: HttpRequest, user: User) -> str | None:
    return request.get_signed_cookie(
        _cookie_name(user), None, salt=user.get_session_auth_hash(), max_age=BROWSER_IS_KNOWN_FOR
    )


def _cookie_name(user: User) -> str:
    return f"browser_{user.pk}"  # A watch desk's browser serves several people.
