"""Giving notice, and following an interruption from its start to the return to service."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.core.exceptions import PermissionDenied
from django.db import transaction

from common import audit
from common.errors import InputError, RuleError
from common.phrases import phrase
from common.templatetags.utc import utc
from contacts.access import provider_of
from contacts.models import Provider, User
from evaluation.models.service_notices import ServiceLetter, ServiceNotice
from evaluation.service_notices import letters, periods

Kind, State = ServiceNotice.Kind, ServiceNotice.State
Step = ServiceLetter.Step

CLOCKS_DIFFER_BY = timedelta(minutes=2)
FURTHEST = timedelta(days=5 * 365)


@dataclass(frozen=True, kw_only=True)
class Particulars:
    kind: str
    title: str
    description: str
    starts_at: datetime | None = None  # An unplanned interruption without one starts now.
    ends_at: datetime | None = None  # As expected or, if it is past, as it was.


def prepare(provider: Provider, given: Particulars, now: datetime) -> ServiceNotice:
    """The notice as it would be sent now. It is not saved."""
    is_unplanned = given.kind == Kind.UNPLANNED
    starts_at = given.starts_at or (now if is_unplanned else None)
    if starts_at is None:
        raise InputError(phrase("Say when it starts."))
    if abs(starts_at - now) > FURTHEST:
        raise InputError(
            phrase(
                "{starts_at} is more than five years from now. Check the year.",
                starts_at=utc(starts_at),
            )
        )
    notice = ServiceNotice(
        provider=provider,
        kind=given.kind,
        title=" ".join(given.title.split()),
        description=given.description.replace("\r\n", "\n").strip(),
        starts_at=starts_at,
        expected_end=given.ends_at,
        announced_at=now,
        shortfall=periods.shortfall(given.kind, now, starts_at),
    )
    _check_end(notice)
    if is_unplanned:
        notice.began_at = _past(starts_at, now)
        if given.ends_at and given.ends_at <= now:
            notice.ended_at, notice.expected_end = given.ends_at, None
    return notice


def first_step(notice: ServiceNotice) -> Step:
    return Step.ENDED if notice.ended_at else Step.BEGAN if notice.began_at else Step.ANNOUNCED


@transaction.atomic
def announce(user: User, given: Particulars, now: datetime) -> ServiceNotice:
    """A short notice is sent all the same, and its shortfall stays on record."""
    notice = prepare(provider_of(user), given, now)
    # Under the provider's lock, so that a button pressed twice sends once.
    Provider.objects.select_for_update(no_key=True).get(pk=notice.provider_id)
    twins = notice.provider.service_notices.filter(
        kind=notice.kind, title=notice.title, description=notice.description, withdrawn_at=None
    )
    if given.starts_at:
        twins = twins.filter(starts_at=notice.starts_at, expected_end=notice.expected_end)
    else:
        twins = twins.interrupting()
    return twins.first() or _tell(notice, first_step(notice), user, now)


@transaction.atomic
def take(
    step: str, notice: ServiceNotice, user: User, now: datetime, at: datetime | None = None
) -> None:
    """Record a later step and tell the recipients. Taking it twice sends once."""
    if user.provider != notice.provider:
        raise PermissionDenied(
            phrase("This is only for {provider}'s operators.", provider=notice.provider)
        )
    if step not in _LATER_STEPS:
        raise InputError(
            phrase("The step must be one of: {later_steps}.", later_steps=", ".join(_LATER_STEPS))
        )
    notice.lock()
    if not notice.letters.filter(step=step).exists():
        _LATER_STEPS[step](notice, _past(at or now, now), now)
        _tell(notice, Step(step), user, now)


def _begin(notice: ServiceNotice, at: datetime, now: datetime) -> None:
    if not notice.is_interruption or notice.state(now) != State.ANNOUNCED:
        raise RuleError(phrase("Only an interruption that is still planned can begin."))
    notice.began_at = at
    notice.shortfall = periods.shortfall(notice.kind, notice.announced_at, notice.takes_effect_at)


def _end(notice: ServiceNotice, at: datetime, now: datetime) -> None:
    if notice.began_at is None:
        raise RuleError(
            phrase("The service is not interrupted under this notice. Record its start first.")
        )
    if at < notice.began_at:
        raise InputError(
            phrase(
                "The interruption began at {began_at}, which is later.",
                began_at=utc(notice.began_at),
            )
        )
    notice.ended_at = at


def _withdraw(notice: ServiceNotice, at: datetime, now: datetime) -> None:
    if notice.state(now) != State.ANNOUNCED:
        raise RuleError(phrase("What has already begun cannot be withdrawn."))
    notice.withdrawn_at = now


_LATER_STEPS = {Step.BEGAN.value: _begin, Step.ENDED.value: _end, Step.WITHDRAWN.value: _withdraw}


def _check_end(notice: ServiceNotice) -> None:
    if notice.expected_end is None:
        if notice.is_interruption and notice.kind != Kind.UNPLANNED:
            raise InputError(phrase("Say when the service is expected back."))
    elif not notice.is_interruption:
        raise InputError(
            phrase("A change has no end. Leave the end empty, or choose an interruption.")
        )
    elif notice.expected_end < notice.starts_at:
        raise InputError(phrase("The end is before the start."))


def _past(moment: datetime, now: datetime) -> datetime:
    if moment > now + CLOCKS_DIFFER_BY:
        raise InputError(
            phrase("{moment} is in the future. Check that the time is in UTC.", moment=utc(moment))
        )
    return min(moment, now)


def _tell(notice: ServiceNotice, step: Step, user: User, now: datetime) -> ServiceNotice:
    notice.save()
    letters.send(notice, step, user, now)
    audit.record(user, f"service-notice.{step}", notice, detail=notice.shortfall)
    return notice
