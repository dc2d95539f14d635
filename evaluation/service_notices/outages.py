"""The outages that the portal can see for itself, and a provider's word on each."""

from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import QuerySet

from common import audit
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts.access import provider_of
from contacts.models import Provider, User
from evaluation.models.service_notices import (
    Outage,
    OutageExplanation,
    ServiceNotice,
    ServiceWatch,
)

LONGEST_SILENCE = timedelta(minutes=5)  # The watch looks once a minute, and may wait its turn.
LEEWAY = LONGEST_SILENCE  # A person's times for an interruption are not the watch's.


@transaction.atomic
def keep_watch(now: datetime, *, is_down: bool) -> None:
    """Note one look at the portal's health. A second look at the same time changes nothing."""
    watch, _ = ServiceWatch.objects.select_for_update().get_or_create(
        pk=1, defaults={"first_at": now, "last_at": now}
    )
    if now < watch.last_at:
        return
    ongoing = Outage.objects.filter(ended_at=None)
    if not watch.has_been_up:
        # An installation that has never been able to send is still being set up.
        watch.first_at, watch.has_been_up = now, not is_down
    elif now - watch.last_at > LONGEST_SILENCE and not ongoing.exists():
        Outage.objects.create(cause=Outage.Cause.SILENT, began_at=watch.last_at, ended_at=now)
    if not is_down:
        ongoing.update(ended_at=now)
    elif watch.has_been_up and not ongoing.exists():
        Outage.objects.create(cause=Outage.Cause.CHANNELS, began_at=now)
    watch.last_at = now
    watch.save()


def joined_at(provider: Provider) -> datetime | None:
    dates = provider.history.order_by("history_date").values_list("history_date", flat=True)
    return dates[0] if dates else None


def of(provider: Provider) -> QuerySet[Outage]:
    """Those since the provider joined the portal."""
    joined = joined_at(provider)
    return Outage.objects.filter(began_at__gte=joined) if joined else Outage.objects.all()


def unexplained(provider: Provider, now: datetime) -> list[Outage]:
    """Those on which the provider has said nothing, and that no interruption of its own covers."""
    found = list(of(provider) & Outage.objects.unexplained_by(provider))
    logged = provider.service_notices.exclude(began_at=None).values_list("began_at", "ended_at")
    return [
        outage
        for outage in found
        if not any(
            began - LEEWAY <= outage.began_at and (outage.ended_at or now) <= (end or now) + LEEWAY
            for began, end in logged
            if began
        )
    ]


@transaction.atomic
def explain(
    outage: Outage,
    user: User,
    now: datetime,
    *,
    notice: ServiceNotice | None = None,
    reason: str = "",
) -> None:
    """With a notice, its times count in place of the outage's. With a reason, nothing counts."""
    if notice is None and not reason.strip():
        raise InputError(phrase("Say why this was no interruption of the service."))
    if notice is None and outage.ended_at is None:
        raise RuleError(phrase("This outage is not over. Say what it was once it has ended."))
    _, is_new = OutageExplanation.objects.get_or_create(
        outage=outage,
        provider=provider_of(user),
        defaults={"notice": notice, "reason": reason, "created_by": user, "created_at": now},
    )
    if is_new:
        audit.record(user, "outage.explained", outage, detail=reason or str(notice))
