"""The part of a test in which national centres visit the website and lodge a test status."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from django.db.models import Min

from bulletins.models import WarningStatus
from bulletins.models.arrangements import Visit
from contacts.models import Agency
from exercises.models import CommunicationTest
from exercises.regions import practice_of


@dataclass(frozen=True)
class Call:
    agency: Agency
    visited_at: datetime | None = None  # Each is the first time.
    reported_at: datetime | None = None

    @property
    def is_complete(self) -> bool:
        return bool(self.visited_at and self.reported_at)


def asked_among(agencies: Iterable[Agency]) -> list[Agency]:
    """Each national warning centre, and the focal points of a country that has none."""
    warners = [each for each in agencies if each.warns_its_country]
    with_centre = {each.country_id for each in warners if each.is_ntwc}
    return [each for each in warners if each.is_ntwc or each.country_id not in with_centre]


def calls(test: CommunicationTest, only: int | None = None) -> dict[int, Call]:
    """By agency: of all, or ``only`` of the one with that key.

    Empty before the launch, and in a region that does not ask for this.
    """
    if test.bulletin is None or not practice_of(test.provider).asks_website:
        return {}
    visits = Visit.objects.filter(bulletin=test.bulletin).order_by()
    statuses = WarningStatus.objects.filter(event=test.bulletin.event_id).order_by()
    visited = dict(visits.values_list("agency").annotate(Min("created_at")))
    reported = dict(statuses.values_list("agency").annotate(Min("created_at")))
    listed = Agency.objects.filter(participations__test=test).select_related("country")
    listed = listed.only("acronym", "is_ntwc", "is_twfp", "is_observer", "country__name")
    if only is not None:
        listed = listed.filter(country__agencies=only)  # Its neighbours decide whether it is asked.
    return {
        each.pk: Call(each, visited.get(each.pk), reported.get(each.pk))
        for each in asked_among(listed)
        if only in (None, each.pk)
    }
