from datetime import timedelta

from bulletins import evidence, replaying
from bulletins.models import WaveRun
from bulletins.quakes.examples import for_region
from bulletins.zones import threats
from tests.bulletins.products.scenes import indian_ocean


def test_with_a_centres_own_zones_sumatra_runs_the_model_and_still_offers_its_readings(db):
    operator = indian_ocean().operator

    event = replaying.open_example(operator, for_region("iotwms")[0])

    assert threats.in_force(event) is None
    assert WaveRun.objects.of(event).unfinished().exists()
    first, *others = replaying.readings_to_add(event)
    assert (first.time - event.revision.origin_time) // timedelta(minutes=1) == 85
    for reading in (first, others[-1]):
        evidence.add_reading(event, operator, reading)
    assert len(replaying.readings_to_add(event)) == len(others) - 1
