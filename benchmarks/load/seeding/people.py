"""Accounts that are already signed in, with a second factor where production asks for one."""

from itertools import cycle, islice

from allauth.mfa.totp.internal.auth import TOTP, generate_totp_secret
from django.db import transaction
from django.test import Client

from benchmarks.load.cast import WATCHERS, Cast
from contacts.models import Agency, ApiToken, Role, User
from twp_portal.demo.seed import ROLES

# All who may see a board: the provider's own staff, and the secretariat.
AT_THE_BOARD = [
    ("DEMO", Role.OPERATOR),
    ("DEMO", Role.VIEWER),
    ("DEMO", Role.OPERATOR),
    ("IOC", Role.SECRETARIAT),
]


@transaction.atomic
def sign_in() -> Cast:
    watchers = [
        _account(f"watcher{number}", Agency.objects.get(acronym=acronym), role)
        for number, (acronym, role) in enumerate(islice(cycle(AT_THE_BOARD), WATCHERS))
    ]
    centres = Agency.objects.national_centres().filter(
        subscriptions__provider__agency__acronym="DEMO"
    )
    return Cast(
        sessions={name: _session(User.objects.get(username=name)) for name in ROLES},
        watchers=[_session(user) for user in watchers],
        centres=[
            _token(_account(f"centre{agency.pk}", agency, Role.FOCAL_POINT))
            for agency in centres.order_by("pk")
        ],
        operator=_token(User.objects.get(username="operator")),
    )


def _account(username: str, agency: Agency, role: Role) -> User:
    return User.objects.create_user(username, f"{username}@example.org", agency=agency, role=role)


def _session(user: User) -> str:
    if user.needs_two_factor:
        TOTP.activate(user, generate_totp_secret())
    client = Client()
    client.force_login(user)
    return client.session.session_key


def _token(user: User) -> str:
    return ApiToken.objects.grant(user, "Load")
