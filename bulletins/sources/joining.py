"""A further earthquake joins the bulletins of an earlier one (Service Definition §46 and §48).

It stays an event, with its own revisions and forecast. It is always locked before the series.
"""

from dataclasses import dataclass
from datetime import timedelta

from django.db import transaction

from bulletins import audit_trail
from bulletins.assessment import Assessment
from bulletins.content import Kind, Relation
from bulletins.feeds import alarms
from bulletins.models import Alarm, Event
from bulletins.models.sources import Joining
from common.errors import RuleError
from common.phrases import phrase
from contacts.models import User
from forecast.geometry import distance_km

QUICK_SUCCESSION = timedelta(hours=48)
AFTERSHOCKS_KM = 500  # Only for the suggestion. The operator decides.
_ONE_EARTHQUAKE = timedelta(minutes=1)


@dataclass(frozen=True, kw_only=True)
class Offer:
    """A running series that an earthquake could join."""

    series: Event
    distance_km: float
    minutes_later: int
    relation: Relation


def offers(event: Event) -> list[Offer]:
    if event.revision is None or _own_obstacle(event):
        return []
    time, own = event.revision.origin_time, event.revision.assessment
    earlier = Event.objects.filter(
        provider=event.provider,
        mode=event.mode,
        latest_bulletin__isnull=False,
        revision__origin_time__range=(time - QUICK_SUCCESSION, time),
    ).select_related("revision", "latest_bulletin")
    return [
        _offer(own, series, series.revision.assessment)
        for series in earlier
        if series.revision and not _obstacle(event, series)
    ]


def _offer(own: Assessment, series: Event, first: Assessment) -> Offer:
    new, old = own.earthquake, first.earthquake
    km = distance_km(new.latitude, new.longitude, old.latitude, old.longitude)
    relation = Relation.MAIN_SHOCK if new.magnitude > old.magnitude else Relation.AFTERSHOCK
    return Offer(
        series=series,
        distance_km=km,
        minutes_later=(new.time - old.time) // timedelta(minutes=1),
        relation=Relation.NEW_EVENT if km > AFTERSHOCKS_KM or first.source else relation,
    )


@transaction.atomic
def join(event: Event, series: Event, user: User, relation: Relation) -> None:
    """Nothing is sent. The series' next bulletin tells of it."""
    event.lock()
    if Joining.objects.filter(event=event, series=series, relation=relation).exists():
        return
    if reason := _own_obstacle(event):
        raise RuleError(reason)
    series.lock()
    if reason := _obstacle(event, series):
        raise RuleError(reason)
    joining = Joining.objects.create(event=event, series=series, relation=relation, created_by=user)
    alarms.close(event, Alarm.Outcome.JOINED, user, f"It is told of in event {series.pk}.")
    _note(joining, user, "event.joined-series")


@transaction.atomic
def separate(event: Event, user: User) -> None:
    """Let it have bulletins of its own after all."""
    event.lock()
    joining = Joining.objects.filter(event=event).first()
    if joining is None:
        raise RuleError(phrase("This earthquake has joined no other event's bulletins."))
    joining.event = event
    joining.series.lock()
    _note(joining, user, "event.left-series")
    joining.delete()


def advance_with_series(event: Event) -> None:
    """Note a change of the locked event, in whichever bulletins tell of it."""
    event.advance()
    advance_series(event)


def advance_series(event: Event) -> None:
    """The series' drafts tell of the locked event as it was, so they go stale."""
    if joining := Joining.objects.filter(event=event).first():
        joining.series.lock()
        joining.series.advance()


def _note(joining: Joining, user: User, action: str) -> None:
    detail = f"Event {joining.event_id} in event {joining.series_id}. {joining}"
    for event in (joining.event, joining.series):
        event.advance()
        audit_trail.record(user, action, event, detail)


def _own_obstacle(event: Event) -> str:
    if not event.traits.has_other_sources:
        return "Only in the Indian Ocean system do earthquakes share a series of bulletins."
    if event.revision is None or event.revision.assessment.source:
        return "Only an earthquake can join a series of bulletins."
    if event.latest_bulletin_id:
        return "This earthquake has bulletins of its own already."
    if Joining.objects.filter(event=event).exists():
        return "This earthquake has joined a series already. Separate it from that first."
    return "This exercise has ended." if event.ended_at else ""


def _obstacle(event: Event, series: Event) -> str:
    if any(
        getattr(event, field) != getattr(series, field)
        for field in ("provider_id", "mode", "scope", "is_rehearsal")
    ):
        return "The two events must have the same provider, mode and audience."
    if not (event.revision and series.revision and _is_running(series)):
        return "That series is not running: it has no threat in force, and no assessment to come."
    if event.revision.assessment.basin != series.revision.assessment.basin:
        return "The two are in different earthquake source zones."
    later = event.revision.origin_time - series.revision.origin_time
    if not _ONE_EARTHQUAKE <= later <= QUICK_SUCCESSION:
        return "A further earthquake comes between a minute and two days after the first."
    return ""


def _is_running(series: Event) -> bool:
    latest = series.latest_bulletin
    if latest is None or series.ended_at or series.has_lapsed:
        return False
    awaits_assessment = latest.kind == Kind.EARTHQUAKE and latest.content.service_level == 2
    return awaits_assessment or latest.content.level.is_alert
