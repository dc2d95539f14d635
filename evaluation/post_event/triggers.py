"""The waves that call for an assessment: 1 m, predicted by any provider or observed (§42)."""

from collections.abc import Iterator

from bulletins.incoming.message import Message
from bulletins.incoming.origins import Origin
from bulletins.models import Event, ReceivedMessage
from bulletins.models.zones import OutsideForecast
from common.modes import Mode
from contacts.models import Agency
from evaluation.kpis import providers
from evaluation.kpis.facts import Period
from evaluation.kpis.gathering import gauges
from evaluation.kpis.gathering.issued import Records

TRIGGER_M = 1.0


def found_in(period: Period) -> list[tuple[Origin, str]]:
    """Each earthquake with its reason, the best attested first."""
    return [*_predicted(period), *_observed(period), *_uploaded(period), *_received(period)]


def _predicted(period: Period) -> Iterator[tuple[Origin, str]]:
    """A cancelled bulletin predicted nothing."""
    events = providers.live_events().filter(revision__origin_time__gte=period.start)
    for series in Records(events.filter(post_event_assessments=None).order_by("pk")).series():
        event = series.event
        forecasts = (each.content.forecast for each in series.standing)
        zones = [zone for forecast in forecasts if forecast for zone in forecast.zones]
        highest = max(zones, key=lambda zone: zone.max_beach_m, default=None)
        if highest and highest.max_beach_m >= TRIGGER_M:
            place = f"{highest.name} ({highest.country_name})"
            yield (
                origin_of(event),
                f"{event.provider} predicted {highest.max_beach_m:.1f} m for {place}.",
            )


def _observed(period: Period) -> Iterator[tuple[Origin, str]]:
    for origin, shown in gauges.by_earthquake(period).items():
        height, gauge = max((each.wave.height_m or 0, each.gauge) for each, _ in shown)
        if height >= TRIGGER_M:
            yield origin, f"A wave of {height:.2f} m was observed at {gauge}."


def _uploaded(period: Period) -> Iterator[tuple[Origin, str]]:
    """The file is not for everybody who may read the reason, so that gives no zone or height."""
    files = OutsideForecast.objects.filter(
        event__mode=Mode.LIVE,
        event__revision__origin_time__gte=period.start,
        event__post_event_assessments=None,
        withdrawn_at=None,
    )
    for file in files.select_related("event__revision"):
        if any((each.heights.max_beach or 0) >= TRIGGER_M for each in file.figures.values()):
            yield origin_of(file.event), f"{file} predicted 1 m or more, by an uploaded file."


def _received(period: Period) -> Iterator[tuple[Origin, str]]:
    """Only from those who get exchange bulletins. A cancelled one predicted nothing."""
    rows = ReceivedMessage.objects.filter(
        mode=Mode.LIVE,
        origin_time__range=(period.start, period.end),
        message_data__format="iotwms",
        agency__in=Agency.objects.exchange_readers(),
    )
    read = [
        (row.provider, row.message, origin)
        for row in rows.defer("text")
        if row.message and (origin := Origin.of(Mode.LIVE, row.message.earthquake))
    ]
    cancellations = [each for each in read if each[1].retracts]
    for provider, message, origin in read:
        if any((point.height_m or 0) >= TRIGGER_M for point in message.points) and not any(
            by == provider and origin.matches(about) and _withdraws(cancellation, message)
            for by, cancellation, about in cancellations
        ):
            yield origin, f"{provider} predicted 1 m or more, by a received message."


def _withdraws(cancellation: Message, message: Message) -> bool:
    """It takes the bulletin that it names, and those issued since."""
    if not (cancellation.retracts and cancellation.issued_at and message.issued_at):
        return False
    is_named = cancellation.retracts <= (message.number or 0)
    return is_named and message.issued_at <= cancellation.issued_at


def origin_of(event: Event) -> Origin:
    assert event.revision is not None
    quake = event.revision.assessment.earthquake
    return Origin(Mode.LIVE, quake.time, quake.latitude, quake.longitude)
