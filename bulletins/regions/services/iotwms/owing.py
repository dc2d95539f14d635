"""The Service Definition's deadlines, or the provider's own where those are shorter."""

from dataclasses import replace
from datetime import datetime, timedelta

from bulletins import drafting
from bulletins.duties import Deadline
from bulletins.models import Event, WatchProcedure
from bulletins.regions import iotwms


def deadlines(event: Event, procedure: WatchProcedure, now: datetime) -> list[Deadline]:
    return iotwms.deadlines(
        replace(drafting.situation(event), now=now),
        first_within=timedelta(minutes=procedure.first_message_minutes),
        update_every=timedelta(minutes=procedure.update_minutes),
    )
