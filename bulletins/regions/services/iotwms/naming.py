"""Names such as Banda Sea-2013-1 (Service Definition §44 and §45)."""

from datetime import UTC
from itertools import count

from django.db import IntegrityError, transaction
from django.db.models import Max

from bulletins.content import Kind
from bulletins.models import Event
from bulletins.models.sources import EventName
from bulletins.regions import iotwms
from bulletins.sources.naming import name_of
from common.modes import Mode


def name_if_due(event: Event) -> None:
    """Name a locked event of service level 2.

    An earthquake waits for its first bulletin, so that a feed's false alarm uses up no number.
    """
    if event.revision is None or name_of(event):
        return
    assessment, latest = event.revision.assessment, event.latest_bulletin
    is_assessed = latest and latest.kind not in (Kind.EARTHQUAKE, Kind.RETRACTION)
    if not (assessment.source or is_assessed or (latest and assessment.service_level == 2)):
        return
    year = assessment.earthquake.time.astimezone(UTC).year
    place = {"provider": event.provider, "mode": event.mode, "region": assessment.location}
    taken = EventName.objects.filter(**place, year=year).aggregate(last=Max("sequence"))["last"]
    prefix = "" if event.mode == Mode.LIVE else "Exercise "
    for sequence in count((taken or 0) + 1):
        name = prefix + iotwms.event_name(assessment.location, year, sequence)
        try:
            with transaction.atomic():
                EventName.objects.create(
                    event=event, **place, year=year, sequence=sequence, name=name
                )
        except IntegrityError:  # Another event took it meanwhile, or was renamed to it.
            if name_of(event):
                return
        else:
            return
