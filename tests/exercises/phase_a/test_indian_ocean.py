from django.utils import timezone

from bulletins.models import Station
from bulletins.models.products import Product
from bulletins.regions.iotwms import threat_forecast
from bulletins.zones import threats
from dissemination import parcels
from dissemination.models import Delivery
from exercises.phase_a import control, previews, schedules
from tests.bulletins.products import scenes as ocean
from tests.exercises import wave_scenes
from tests.exercises.phase_a.scenes import let_pass, numbers


def test_a_run_waits_for_the_zones_and_stays_off_everything_public(registry, time_machine, client):
    time_machine.move_to("2031-10-29 14:00:00Z", tick=False)
    scene = ocean.indian_ocean()
    Station.objects.create(
        name="Sinabang", country_name="Indonesia", latitude=2.5, longitude=95, codes=[]
    )
    sumatra = {"latitude": 2.3, "longitude": 93.1, "magnitude": 8.6, "place": ""}
    exercise = wave_scenes.exercise(registry, region="iotwms")
    scenario = wave_scenes.scenario(registry, exercise, provider=scene.provider, **sumatra)
    schedules.standard(scenario)
    planned = scenario.entries.filter(type="bulletin")
    assert list(planned.values_list("minutes", flat=True)) == [10, 20, 60, 120, 180]
    assert "two hours after the last wave" in planned.last().text
    planned.filter(minutes=120).delete()
    run = control.start(scenario, scene.operator, timezone.now(), speed=60)

    let_pass(time_machine, minutes=7)

    assert (numbers(run), run.state) == ([1], "running")
    assert "waits for the wave model" in run.reason
    ocean.forecast(run.event, scene.operator)
    let_pass(time_machine, minutes=5)
    assert (numbers(run), run.state) == ([1, 2, 3, 4], "ended")
    kinds = [each.kind for each in run.event.bulletins.issued()]
    assert kinds == ["earthquake", "potential_threat", "confirmed_threat", "final"]
    assert not Product.objects.published().exists()
    assert "Sumatra" not in client.get("/public/").text
    assert not Delivery.objects.filter(agency=None).exists()
    for delivery in Delivery.objects.filter(message__sender=scene.provider.agency):
        assert parcels.pack(delivery, delivery.message).mode == "exercise"

    forecast = threat_forecast(threats.in_force(run.event).zones, scenario.t0)
    assert ocean.HEIGHT in previews.messages(scenario, lambda earthquake: forecast)[1].text
