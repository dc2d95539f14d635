"""Each coast's level as an operator sees it, and cautions where that is not the matrix's."""

from collections.abc import Iterator
from dataclasses import dataclass

from bulletins import drafting, evidence
from bulletins.assessment import Area, Assessment
from bulletins.content import Kind
from bulletins.levels import Level
from bulletins.models import Event, LevelOverride

NO_ALERT = (Kind.INFORMATION, Kind.EARTHQUAKE, Kind.NO_THREAT)


@dataclass(frozen=True, kw_only=True)
class CoastLevel:
    area: Area  # With the matrix's level.
    override: LevelOverride | None
    level: Level  # To show: the one called for, or once the alert is lifted, the one in force.
    called_for: Level  # By the next message, if there is one.
    stays_closed: bool  # Its alert was ended or cancelled, and nothing has opened it again.


def is_lifted(event: Event) -> bool:
    """Whether an end, a cancellation or a retraction has left no alert in force."""
    latest = event.latest_bulletin
    return latest is not None and latest.kind not in NO_ALERT and not latest.content.level.is_alert


def coast_levels(event: Event, assessment: Assessment) -> list[CoastLevel]:
    situation = drafting.situation(event)
    overrides = evidence.overrides_in_force(event)
    called_for = {area.key: area for area in event.rules.areas_called_for(situation)}
    lifted = is_lifted(event)
    return [
        CoastLevel(
            area=area,
            override=overrides.get(area.key),
            level=status.previous if lifted else status.level,
            called_for=status.level,
            stays_closed=status.level != status.assessed,
        )
        for area in assessment.areas
        if (status := called_for.get(area.key))
    ]


def cautions(event: Event, assessment: Assessment) -> Iterator[str]:
    coasts = coast_levels(event, assessment)
    alerts = any(coast.called_for.is_alert for coast in coasts)
    latest = event.latest_bulletin
    if alerts and latest and latest.kind == Kind.RETRACTION and is_lifted(event):
        yield (
            f"{latest} was a retraction, and no alert is in force. The proposed message would "
            "start a new alert. If the earthquake or the alert was false, send nothing more."
        )
    if overtaken := [
        f"{row.area_label} (overridden to {row.level})"
        for row in evidence.overtaken_overrides(event)
    ]:
        yield (
            "A revision has raised the matrix's level above an override, so the matrix stands "
            f"again for {'; '.join(overtaken)}."
        )
    if held := [
        f"{coast.area.label} at {coast.override.level}, not {coast.area.level}"
        for coast in coasts
        if coast.override and Level(coast.override.level).severity < coast.area.level.severity
    ]:
        yield f"An override holds a coast below the matrix: {'; '.join(held)}."
    if alerts and (closed := sum(coast.stays_closed for coast in coasts)):
        yield (
            f"The earlier alert stays closed on {closed} of the coasts that call for one. "
            "To alert them too, override their levels or add a reading that shows a tsunami."
        )
