import pytest

from bulletins.models import Alarm, Bulletin
from tests.bulletins.feeds.scenes import Quake, hear, make_feed

SUMATRA = {"latitude": 2.3, "longitude": 93.1}
JAPAN = {"latitude": 38.3, "longitude": 142.4}


@pytest.mark.parametrize(
    ("quake", "reason", "drafts"),
    [
        (Quake(magnitude=6.5, **SUMATRA), "calls for a threat assessment", ["earthquake"]),
        (Quake(magnitude=6.2, **SUMATRA), "near to one", []),
        (Quake(magnitude=6.1, **SUMATRA), None, []),
        (Quake(magnitude=7.5), None, []),
    ],
)
def test_the_regions_thresholds_raise_the_alarm(ocean, quake, reason, drafts):
    hear(make_feed(ocean), quake)

    assert [reason in alarm.reason for alarm in Alarm.objects.all()] == [True] * bool(reason)
    assert [each.kind for each in Bulletin.objects.all()] == drafts


def test_a_distant_earthquake_that_grows_to_eight_raises_it_again(ocean):
    feed, first = make_feed(ocean), Quake(magnitude=7.7, **JAPAN)

    hear(feed, first)
    hear(feed, Quake(time=first.time, magnitude=8.0, **JAPAN))

    assert Alarm.objects.latest("pk").reason == "This solution calls for a threat assessment."
