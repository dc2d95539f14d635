"""A past event for the public site's archive. The earthquake is real, and the rest is made up."""

from datetime import UTC, datetime, timedelta

import time_machine
from django.db import transaction
from django.db.models import F

from bulletins import drafting, issuing, replaying, warning_status
from bulletins.content import Kind
from bulletins.models import Event, WarningStatus
from bulletins.public import announcing
from bulletins.quakes import Report
from common.modes import Mode
from contacts.models import Agency, Role, User
from dissemination.models import Delivery, State

ORIGIN = datetime(2018, 8, 5, 11, 46, 38, tzinfo=UTC)
LOMBOK = Report(time=ORIGIN, latitude=-8.258, longitude=116.438, depth_km=34, magnitude=6.9)
FORECAST = b"name,country,max_beach,t1,t2,t3,t4\nLombok,Indonesia,0.6,5,8,12,25\n"
Status = WarningStatus.Status


@transaction.atomic
def play() -> None:
    operator = User.objects.get(username="io_operator")
    bmkg = Agency.objects.get(acronym="BMKG")
    duty = User.objects.create_user("io_bmkg", agency=bmkg, role=Role.FOCAL_POINT)
    with _after(6):
        event = replaying.open_with_forecast(operator, Mode.LIVE, LOMBOK, FORECAST)
        _issue(event, operator, Kind.EARTHQUAKE)
    with _after(9):
        warning_status.report(event, duty, Status.WATCH)
    with _after(14):
        _issue(event, operator, Kind.POTENTIAL_THREAT)
    with _after(100):
        warning_status.report(event, duty, Status.ALL_CLEAR)
        announcing.announce(event, operator, ORIGIN + timedelta(minutes=100), confirm=Mode.LIVE)
    with _after(146):
        _issue(event, operator, Kind.FINAL)
    User.objects.filter(pk=duty.pk).update(is_active=False)
    # They count as sent, so that they do not go out now.
    Delivery.objects.open().update(state=State.SENT, attempts=1, sent_at=F("queued_at"))


def _after(minutes: int) -> time_machine.travel:
    return time_machine.travel(ORIGIN + timedelta(minutes=minutes), tick=False)


def _issue(event: Event, operator: User, kind: Kind) -> None:
    issuing.issue(drafting.draft(event, operator, kind), operator, confirm=Mode.LIVE)
