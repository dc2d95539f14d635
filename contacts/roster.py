"""Who is polling this process. Two queries a second confirm that all are still signed in.

A session gets here only through a request that has passed every check. It drops off as soon as
it ends or its account changes, and after a minute in any case.
"""

import time
from dataclasses import dataclass
from typing import NamedTuple

from django.conf import settings
from django.contrib.sessions.models import Session
from django.http import HttpRequest
from django.utils import timezone

from common.copies import Copies
from contacts.access import SignedInRequest
from contacts.models import User

LONGEST_SECONDS = 60


class Account(NamedTuple):
    """All that decides whether a session stands, and what it is shown."""

    pk: int
    password: str
    session_epoch: int
    is_active: bool
    is_staff: bool
    is_superuser: bool
    agency_id: int | None
    role: str
    is_manager: bool
    language: str


@dataclass(frozen=True)
class _Entry:
    account: Account
    until: float


_entries: dict[str, _Entry] = {}
_confirmed: Copies[dict[str, Account]] = Copies()


def enrol(request: SignedInRequest) -> Account:
    account = Account._make(getattr(request.user, name) for name in Account._fields)
    if key := request.session.session_key:
        _entries[key] = _Entry(account, time.monotonic() + LONGEST_SECONDS)
    return account


def account_of(request: HttpRequest) -> Account | None:
    key = request.COOKIES.get(settings.SESSION_COOKIE_NAME, "")
    return _confirmed.get("all", _confirm).get(key) if key in _entries else None


def _confirm() -> dict[str, Account]:
    entries, now = _entries.copy(), time.monotonic()
    sessions = Session.objects.filter(pk__in=list(entries), expire_date__gt=timezone.now())
    people = User.objects.filter(pk__in=[entry.account.pk for entry in entries.values()])
    keys = set(sessions.values_list("pk", flat=True))
    accounts = set(people.values_list(*Account._fields))
    confirmed = {
        key: entry.account
        for key, entry in entries.items()
        if key in keys and entry.account in accounts and now < entry.until
    }
    for key in entries.keys() - confirmed.keys():
        del _entries[key]
    return confirmed
