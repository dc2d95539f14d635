"""One month is played through the portal's own use cases, and its rows are copied for the rest."""

from dataclasses import replace
from datetime import timedelta

import time_machine
from django.db import transaction
from django.db.models import F
from django.utils import timezone

from benchmarks.load.seeding.copying import repeated_monthly
from bulletins import drafting, events, issuing, replaying, warning_status
from bulletins.content import Kind
from bulletins.models import Event, WarningStatus
from bulletins.models.statuses import StandingStatus
from bulletins.quakes import Report
from common.modes import Mode
from contacts.models import Agency, Role, User
from dissemination.models import Acknowledgement, Attempt, Delivery, State
from exercises import launching, planning
from twp_portal.demo.past_year.earthquake import FORECAST, LOMBOK

MONTHS = 120
SAMOS = Report(latitude=37.9, longitude=26.78, magnitude=7)
DAY = timedelta(days=1)


@transaction.atomic
def fill() -> None:
    neam, indian_ocean = (User.objects.get(username=name) for name in ("operator", "io_operator"))
    start = timezone.now() - MONTHS / 12 * 365.25 * DAY
    with time_machine.travel(start) as clock, repeated_monthly(MONTHS - 1):
        for operator in (neam, indian_ocean):
            launching.launch(planning.plan_for_now(operator, timezone.now()), operator)
        for depth_km, kinds in {
            150: [Kind.INFORMATION],
            21: [Kind.INITIAL, Kind.CANCELLATION],
        }.items():
            clock.shift(DAY)
            report = replace(SAMOS, time=timezone.now(), depth_km=depth_km)
            _follow(events.open_event(neam, Mode.LIVE, report), neam, kinds, clock)
        clock.shift(DAY)
        report = replace(LOMBOK, time=timezone.now())
        event = replaying.open_with_forecast(indian_ocean, Mode.LIVE, report, FORECAST)
        _follow(event, indian_ocean, [Kind.EARTHQUAKE, Kind.POTENTIAL_THREAT, Kind.FINAL], clock)
        _settle()


def _follow(event: Event, operator: User, kinds: list[Kind], clock: time_machine.Traveller) -> None:
    """Issue the bulletins, and let each country report once."""
    for kind in kinds:
        issuing.issue(drafting.draft(event, operator, kind), operator, confirm=Mode.LIVE)
        clock.shift(timedelta(minutes=80))
    centres = Agency.objects.national_centres().filter(subscriptions__provider=event.provider)
    for agency in centres.order_by("country_id", "pk").distinct("country_id"):
        duty, _ = User.objects.get_or_create(
            username=f"duty{agency.pk}", agency=agency, role=Role.FOCAL_POINT
        )
        warning_status.report(event, duty, WarningStatus.Status.NO_THREAT)


def _settle() -> None:
    """Every delivery was sent at the first attempt, and four agencies in five acknowledged."""
    deliveries = list(Delivery.objects.open())
    Attempt.objects.bulk_create(
        Attempt(
            delivery=each,
            started_at=each.queued_at,
            finished_at=each.queued_at,
            outcome=Attempt.Outcome.SENT,
        )
        for each in deliveries
    )
    read = {(each.message_id, each.agency_id): each.queued_at for each in deliveries}
    Acknowledgement.objects.bulk_create(
        Acknowledgement(message_id=message, agency_id=agency, created_at=time)
        for (message, agency), time in read.items()
        if agency and agency % 5
    )
    Delivery.objects.open().update(state=State.SENT, attempts=1, sent_at=F("queued_at"))
    StandingStatus.objects.update(waiting_since=None)
