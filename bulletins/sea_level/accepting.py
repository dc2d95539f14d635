"""Turning a gauge's proposal, as the operator adjusted it, into a reading for the next bulletin."""

from datetime import datetime
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from bulletins import audit_trail, evidence
from bulletins.models import EventGauge, GaugeReading, ObservedArrival
from common.templatetags.utc import utc
from contacts.models import User


def proposal(gauge: EventGauge) -> dict[str, Any]:
    """The arguments of ``accept`` that the finding supports. The rest is for the operator."""
    finding = gauge.finding
    if finding and finding.verdict == "quiet":
        return {"shows_tsunami": False, "time": finding.last_sample_at, "amplitude_m": 0.0}
    if finding is None or finding.amplitude_m is None:
        return {}
    return {
        "shows_tsunami": True if finding.verdict == "tsunami" else None,
        "arrival": finding.o1,
        "time": finding.amplitude_at,
        "amplitude_m": round(finding.amplitude_m, 2),
        "period_min": round(finding.period_min) if finding.period_min else None,
    }


@transaction.atomic
def accept(
    gauge: EventGauge,
    user: User,
    *,
    shows_tsunami: bool,
    time: datetime,
    amplitude_m: float,
    period_min: float | None = None,
    arrival: datetime | None = None,
) -> GaugeReading:
    station = gauge.station
    reading = GaugeReading(
        gauge=gauge.bulletin_name,
        country_name=station.country_name,
        latitude=station.latitude,
        longitude=station.longitude,
        time=time,
        amplitude_m=amplitude_m if shows_tsunami else 0,
        period_min=period_min if shows_tsunami else None,
        shows_tsunami=shows_tsunami,
    )
    reading.clean_fields(exclude=["event", "created_by", "withdrawn_at"])
    if arrival and shows_tsunami and gauge.event.revision:
        origin = gauge.event.revision.origin_time.replace(second=0, microsecond=0)
        if not origin <= arrival <= time:
            message = "The arrival must lie between the earthquake and the largest wave."
            raise ValidationError({"arrival": message})
    evidence.add_reading(gauge.event, user, reading)
    if arrival and shows_tsunami:
        ObservedArrival.objects.create(reading=reading, time=arrival)
    if finding := gauge.finding:
        figure = f" {finding.amplitude_m:.2f} m." if finding.amplitude_m else ""
        detail = f"{reading}. The analysis of {utc(finding.analysed_at)}: {finding.label}.{figure}"
        audit_trail.record(user, "event.proposal-accepted", gauge.event, detail)
    return reading
