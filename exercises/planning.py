"""Putting a test on the calendar, and changing its particulars."""

from collections.abc import Collection, Iterable, Sequence
from datetime import datetime, timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Sum
from django.utils import timezone

from common import audit
from common.errors import InputError, RuleError
from common.files import MEGABYTE
from common.models import Attachment
from common.phrases import phrase
from common.templatetags.utc import utc
from contacts.access import provider_of
from contacts.models import Agency, Provider, User
from exercises import recipients
from exercises.models import CommunicationTest

Kind = CommunicationTest.Kind

JUST_NOW = timedelta(minutes=5)  # So that the present minute, typed into a form, is not the past.
FURTHEST = timedelta(days=5 * 365)
MOST_ATTACHED = 7 * MEGABYTE  # Under 10 MB once encoded, which is where many mail servers stop.


@transaction.atomic
def plan(
    user: User,
    *,
    provider: Provider,
    kind: str,
    title: str,
    scheduled_at: datetime,
    is_announced: bool = True,
    origin: str = CommunicationTest.Origin.PORTAL,
    co_chairs: Iterable[User] = (),
    attachments: Iterable[Attachment] = (),
    documents_url: str = "",
    follows: CommunicationTest | None = None,
    channels: Sequence[str] = (),
    agencies: Collection[Agency] = (),
    repeat: str = "",
    launches_itself: bool = False,
    now: datetime | None = None,
) -> CommunicationTest:
    """Nothing is sent yet: ``scheduling`` sends each announcement when it is due."""
    now = now or timezone.now()
    test = CommunicationTest(
        provider=provider,
        kind=Kind(kind),
        title=" ".join(title.split()),
        scheduled_at=scheduled_at,
        is_announced=is_announced,
        origin=origin,
        documents_url=documents_url,
        follows=follows,
        channels=list(channels),
        repeat=repeat,
        series_start=scheduled_at,
        launcher=user if launches_itself else None,
        created_by=user,
        created_at=now,
        dated_at=now,
    )
    check_organiser(test, user)
    check_date(scheduled_at, now)
    _check_routine(test)
    _check_scale(test, agencies)
    test.save()
    test.co_chairs.set(co_chairs)
    test.agencies.set(agencies)
    if agencies and channels and not recipients.preview(test).listed:
        raise InputError(phrase("None of these agencies has an address on these channels."))
    _attach(test, attachments)
    record(user, "test.planned", test, f"For {utc(scheduled_at)}.")
    return test


@transaction.atomic
def plan_for_now(user: User, now: datetime) -> CommunicationTest:
    """An unannounced routine test, ready to launch. Asking again gives the same one."""
    provider = provider_of(user)
    title = f"Routine test of {now:%d %b %Y}"
    prepared = provider.communication_tests.filter(
        title=title,
        ts0=None,
        cancelled_at=None,
        scheduled_at__range=(now - timedelta(hours=1), now),
    )
    return prepared.first() or plan(
        user,
        provider=provider,
        kind=Kind.ROUTINE,
        title=title,
        scheduled_at=now,
        is_announced=False,
        now=now,
    )


@transaction.atomic
def amend(
    test: CommunicationTest,
    user: User,
    *,
    title: str,
    co_chairs: Iterable[User],
    attachments: Iterable[Attachment] = (),
    detached: Iterable[Attachment] = (),
    documents_url: str | None = None,
    repeat: str | None = None,
    launches_itself: bool | None = None,
) -> None:
    """Change what needs no new announcement. None leaves a value as it is."""
    check_organiser(test, user)
    test.lock()
    test.title = " ".join(title.split())
    if documents_url is not None:
        test.documents_url = documents_url
    if repeat is not None and repeat != test.repeat:
        if hasattr(test, "successor"):
            raise RuleError(
                phrase("The next test is already on the calendar. Change the series there.")
            )
        test.repeat, test.series_start, test.turn = repeat, test.scheduled_at, 0
    if launches_itself is not None:
        test.launcher = user if launches_itself else None
        _check_routine(test)
    test.revision += 1
    test.save()
    test.co_chairs.set(co_chairs)
    test.attachments.remove(*detached)
    _attach(test, attachments)
    record(user, "test.amended", test)


def check_organiser(test: CommunicationTest, user: User) -> None:
    if not test.is_run_by(user):
        raise PermissionDenied(
            phrase(
                "This is only for {provider}'s operators and the secretariat.",
                provider=test.provider,
            )
        )


def check_date(moment: datetime, now: datetime) -> None:
    if moment < now - JUST_NOW:
        raise InputError(phrase("{moment} is in the past.", moment=utc(moment)))
    if moment > now + FURTHEST:
        raise InputError(phrase("{moment} is more than five years ahead.", moment=utc(moment)))


def record(user: User | None, action: str, test: CommunicationTest, detail: str = "") -> None:
    audit.record(user, action, test, detail=detail, agency_id=test.provider.agency_id)


def _check_routine(test: CommunicationTest) -> None:
    if test.kind != Kind.ROUTINE and (test.repeat or test.launcher or not test.is_announced):
        raise InputError(phrase("Only a routine test can repeat, launch itself or be unannounced."))
    if test.launcher and test.launcher.provider != test.provider:
        raise InputError(
            phrase(
                "Only an operator of {provider} can set a test to launch itself.",
                provider=test.provider,
            )
        )


def _check_scale(test: CommunicationTest, agencies: Collection[Agency]) -> None:
    is_limited = bool(test.channels or agencies)
    if test.kind == Kind.SMALL and not is_limited:
        raise InputError(phrase("Choose the channels or the agencies of a small-scale test."))
    if test.kind != Kind.SMALL and (is_limited or test.follows):
        raise InputError(phrase("Only a small-scale test is limited to some channels or agencies."))
    if test.follows and (test.follows.ts0 is None or test.follows.provider != test.provider):
        raise InputError(
            phrase(
                "A small-scale test follows one that {provider} has held.", provider=test.provider
            )
        )
    subscribers = set(test.provider.subscriptions.values_list("agency", flat=True))
    if stranger := next((each for each in agencies if each.pk not in subscribers), None):
        raise InputError(
            phrase(
                "{stranger} does not subscribe to {provider}.",
                stranger=stranger,
                provider=test.provider,
            )
        )


def _attach(test: CommunicationTest, attachments: Iterable[Attachment]) -> None:
    test.attachments.add(*attachments)
    if test.attachments.aggregate(total=Sum("size", default=0))["total"] > MOST_ATTACHED:
        raise InputError(
            phrase(
                "The attachments come to over {most_attached} MB, which many mail servers refuse. "
                "Give the address from which they can be downloaded instead.",
                most_attached=MOST_ATTACHED // MEGABYTE,
            )
        )
