"""Go through a first message once, so that its geography and wording are loaded."""

from django.db import Error as DatabaseError
from django.db import connection
from django.utils import timezone

from bulletins.cap import writing
from bulletins.content import Issuer, Kind, Situation
from bulletins.earthquake import Earthquake
from bulletins.regions import neam
from bulletins.regions.neam.matrices import DEFAULT
from bulletins.regions.services.neam import coverage
from common.modes import Mode
from contacts.models import ForecastPoint


def warm_up() -> None:
    from forecast import travel_times  # Brings in numba.

    try:
        places = list(ForecastPoint.objects.values_list("latitude", "longitude"))
    except DatabaseError:
        places = []  # It is not migrated or not up yet. The first event takes a little longer.
    connection.close()  # A server may fork after this.
    travel_times.warm_up(places)
    coverage.warm_up()
    writing.warm_up()
    now = timezone.now()
    off_crete = Earthquake(time=now, latitude=35, longitude=23, depth_km=10, magnitude=7)
    situation = Situation(
        mode=Mode.EXERCISE,
        issuer=Issuer(name="", short_name=""),
        assessment=neam.assess(off_crete, matrix=neam.built_in(DEFAULT), places=[]),
    )
    neam.render(neam.compose(situation, Kind.INITIAL), number=1, issued_at=now)
