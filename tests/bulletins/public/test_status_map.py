from datetime import UTC, datetime
from itertools import combinations

from bulletins.public.facts import NationalStatus, Origin
from bulletins.public.status_map import status_map
from forecast.member_states import IOTWMS_MEMBER_STATES

NOW = datetime(2026, 4, 11, tzinfo=UTC)
WATCH = {"agency": "", "status": "watch", "code": 1, "label": "Watch", "since": NOW}


def test_every_member_state_fits_on_the_map_and_a_source_beyond_it_is_left_off():
    statuses = tuple(
        NationalStatus(country=code, country_name=name, **WATCH)
        for code, name in IOTWMS_MEMBER_STATES.items()
    )
    chile = Origin(time=NOW, latitude=-36, longitude=-73, location="", magnitude=9, depth_km=20)

    drawn = status_map("iotwms", statuses, chile)

    assert (len(drawn.labels), drawn.source) == (len(statuses), None)
    for one, other in combinations(drawn.labels, 2):
        gap, room = one.middle - other.middle, one.half + other.half
        assert abs(gap.real) >= room.real or abs(gap.imag) >= room.imag, (one.name, other.name)
    assert all(each.middle == drawn.frame.clamped(each.middle, each.half) for each in drawn.labels)
