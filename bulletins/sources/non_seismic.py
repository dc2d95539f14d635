"""Events from a volcano, a landslide or the like (Service Definition §11)."""

from django.utils import timezone

from bulletins import events
from bulletins.assessment import NonSeismicSource
from bulletins.earthquake import Earthquake
from bulletins.models import Event, Revision
from bulletins.quakes.checks import checked
from bulletins.quakes.typed import read_typed
from bulletins.regions.services import service_for
from common.errors import RuleError
from common.modes import Mode
from common.phrases import phrase
from contacts.access import provider_of
from contacts.models import User

LONGEST_NAME = 60


def read_origin(*, time: str, latitude: str, longitude: str) -> Earthquake:
    """The time and place as typed. Raises ``EarthquakeError`` with each field's problem."""
    typed = read_typed(
        time=time, latitude=latitude, longitude=longitude, depth_km="0", magnitude="0"
    )
    return checked(typed, now=timezone.now())


def open_event(user: User, mode: Mode, source: NonSeismicSource, origin: Earthquake) -> Event:
    return events.open_assessed(provider_of(user), mode, _revision(user, source, origin))


def revise(event: Event, user: User, source: NonSeismicSource, origin: Earthquake) -> None:
    if not (event.revision and event.revision.assessment.source):
        raise RuleError(phrase("This event's source is not a non-seismic one."))
    events.put_in_force(event, _revision(user, source, origin), "")


def _revision(user: User, source: NonSeismicSource, origin: Earthquake) -> Revision:
    provider = provider_of(user)
    revision = service_for(provider).assess_source(provider, origin, source)
    revision.created_by = user
    return revision
