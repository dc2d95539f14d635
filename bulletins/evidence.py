"""What an operator adds to the matrix's result: overrides and gauge readings."""

from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from bulletins import audit_trail
from bulletins.levels import Level, worst
from bulletins.models import Event, GaugeReading, LevelOverride, Revision
from bulletins.quakes.checks import CLOCK_TOLERANCE
from common.errors import InputError, RuleError
from common.phrases import phrase
from common.templatetags.utc import utc
from contacts.models import User

OVERRIDE_LEVELS = [Level.WATCH, Level.ADVISORY, Level.INFORMATION]


@transaction.atomic
def override(
    event: Event, user: User, *, areas: Collection[str], level: Level | None, reason: str
) -> list[LevelOverride]:
    """Set the level of some areas, or with None hand them back to the matrix."""
    if not event.traits.has_matrix:
        raise RuleError(
            phrase("Here the forecast decides the threat. Import your own to change it.")
        )
    event.lock()
    assessed = {area.key: area for area in _revision(event).assessment.areas}
    if unknown := [area for area in areas if area not in assessed]:
        raise InputError(phrase("This event has no area “{unknown}”.", unknown=unknown[0]))
    if not reason.strip():
        raise InputError(phrase("Give the reason for overriding the matrix."))
    last_number = event.bulletins.issued().count()
    overrides = LevelOverride.objects.bulk_create(
        LevelOverride(
            event=event,
            area=area,
            area_label=assessed[area].label,
            level=level or "",
            matrix_level=assessed[area].level,
            after_number=last_number,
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
    return {row.area: row for row in _newest_overrides(event) if not _is_overtaken(row, event)}


def overtaken_overrides(event: Event) -> list[LevelOverride]:
    return [row for row in _newest_overrides(event) if _is_overtaken(row, event)]


def _newest_overrides(event: Event) -> list[LevelOverride]:
    newest = {row.area: row for row in event.overrides.select_related("created_by")}
    return [row for row in newest.values() if row.level]


def _is_overtaken(row: LevelOverride, event: Event) -> bool:
    """An override answers the matrix's level of its time, and says nothing of a higher one."""
    now = worst(area.level for area in _revision(event).assessment.areas if area.key == row.area)
    return now.severity > worst([Level(row.level), Level(row.matrix_level)]).severity


@transaction.atomic
def add_reading(event: Event, user: User, reading: GaugeReading) -> GaugeReading:
    event.lock()
    origin_time = _revision(event).origin_time
    if reading.time < origin_time.replace(second=0, microsecond=0):
        raise ValidationError(
            {
                "time": phrase(
                    "This is before the earthquake, at {origin_time}.", origin_time=utc(origin_time)
                )
            }
        )
    if reading.time > timezone.now() + CLOCK_TOLERANCE:
        raise ValidationError({"time": phrase("This is in the future. Check that it is UTC.")})
    if reading.shows_tsunami and not reading.amplitude_m:
        raise ValidationError({"amplitude_m": phrase("An amplitude of 0 shows no tsunami.")})
    reading.event, reading.created_by = event, user
    reading.is_tsunameter = reading.is_tsunameter or _is_known_tsunameter(reading)
    reading.after_number = event.bulletins.issued().count()
    reading.save()
    event.advance()
    audit_trail.record(user, "event.reading-added", event, str(reading))
    return reading


def _is_known_tsunameter(reading: GaugeReading) -> bool:
    """Once marked, always marked: one forgotten tick would put its value before the public."""
    return GaugeReading.objects.filter(
        event__provider=reading.event.provider_id,
        gauge__iexact=reading.gauge,
        is_tsunameter=True,
        withdrawn_at=None,
    ).exists()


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
        raise RuleError(phrase("A communication test has no earthquake, levels or readings."))
    return event.revision
