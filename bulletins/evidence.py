"""What an operator adds to the matrix's result: overrides and gauge readings."""

from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from bulletins import audit_trail
from bulletins.levels import Level
from bulletins.models import Event, GaugeReading, LevelOverride, Revision
from bulletins.quakes.checks import CLOCK_TOLERANCE
from common.errors import InputError, RuleError
from common.templatetags.utc import utc
from contacts.models import User

OVERRIDE_LEVELS = [Level.WATCH, Level.ADVISORY, Level.INFORMATION]


@transaction.atomic
def override(
    event: Event, user: User, *, areas: Collection[str], level: Level | None, reason: str
) -> list[LevelOverride]:
    """Set the level of some areas, or with None hand them back to the matrix."""
    event.lock()
    labels = {area.key: area.label for area in _revision(event).assessment.areas}
    if unknown := [area for area in areas if area not in labels]:
        raise InputError(f"This event has no area “{unknown[0]}”.")
    if not reason.strip():
        raise InputError("Give the reason for overriding the matrix.")
    overrides = LevelOverride.objects.bulk_create(
        LevelOverride(
            event=event,
            area=area,
            area_label=labels[area],
            level=level or "",
            reason=reason.strip(),
            created_by=user,
        )
        for area in areas
    )
    event.advance()
    detail = f"{'; '.join(map(str, overrides))}. Reason: {reason.strip()}"
    audit_trail.record(user, "event.overridden", event, detail)
    return overrides


def overrides_in_force(event: Event) -> dict[str, LevelOverride]:
    newest = {row.area: row for row in event.overrides.select_related("created_by")}
    return {area: row for area, row in newest.items() if row.level}


@transaction.atomic
def add_reading(event: Event, user: User, reading: GaugeReading) -> GaugeReading:
    event.lock()
    origin_time = _revision(event).origin_time
    if reading.time < origin_time.replace(second=0, microsecond=0):
        raise ValidationError({"time": f"This is before the earthquake, at {utc(origin_time)}."})
    if reading.time > timezone.now() + CLOCK_TOLERANCE:
        raise ValidationError({"time": "This is in the future. Check that it is UTC."})
    if reading.shows_tsunami and not reading.amplitude_m:
        raise ValidationError({"amplitude_m": "An amplitude of 0 shows no tsunami."})
    reading.event, reading.created_by = event, user
    reading.save()
    event.advance()
    audit_trail.record(user, "event.reading-added", event, str(reading))
    return reading


@transaction.atomic
def withdraw_reading(reading: GaugeReading, user: User) -> None:
    """Keep a mistaken reading out of later bulletins. It stays on record."""
    reading.event.lock()
    standing = GaugeReading.objects.filter(pk=reading.pk, withdrawn_at=None)
    if standing.update(withdrawn_at=timezone.now()):
        reading.event.advance()
        audit_trail.record(user, "event.reading-withdrawn", reading.event, str(reading))


def readings_in_force(event: Event) -> list[GaugeReading]:
    newest = {
        (reading.country_name.casefold(), reading.gauge.casefold()): reading
        for reading in event.readings.filter(withdrawn_at=None)
    }
    return list(newest.values())


def _revision(event: Event) -> Revision:
    if event.revision is None:
        raise RuleError("A communication test has no earthquake, levels or readings.")
    return event.revision
