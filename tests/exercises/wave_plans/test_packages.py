"""The wave model and the printer stand aside here. The charts are drawn from made-up fields."""

import re
from datetime import timedelta
from functools import cache
from unittest.mock import Mock
from xml.etree import ElementTree

import numpy as np
import pytest
from django.db import OperationalError, connection
from django.template.loader import render_to_string
from django.utils import timezone

from bulletins.waves import apart
from common.base_map import Frame
from common.errors import RuleError
from contacts.models import ForecastPoint
from exercises.models.wave_exercises import Package, Scenario
from exercises.phase_a import schedules
from exercises.wave_plans.packages import building, gathering, inputs, printing
from exercises.wave_plans.packages.fields import Field
from exercises.wave_plans.packages.terms import Printed
from forecast import travel_times
from forecast.waves.rasters import Raster
from forecast.waves.terms import Heights, Simulation
from tests.exercises import wave_scenes
from tests.fixtures.registry import api_client, make_provider, page_client


def simulate(order, go_on):
    count = len(order.places)
    return Simulation(
        heights=[Heights(max_beach=1.26)] * count,
        envelopes=[None] * count,
        peaks=Raster(np.full((20, 50), 0.3, np.float32), south=28, west=-8, step=1),
        source="a fault",
        depths="a grid",
    )


@pytest.fixture
def crete(registry):
    scenario = wave_scenes.scenario(registry)
    schedules.standard(scenario)
    return scenario


@pytest.fixture
def quick(monkeypatch):
    monkeypatch.setattr(gathering, "gather", lambda scenario, go_on: None)
    monkeypatch.setattr(printing, "run", lambda contents, go_on: Printed(b"%PDF-", {}))


def test_a_package_holds_the_charts_the_points_every_message_and_no_inject(
    registry, crete, monkeypatch
):
    monkeypatch.setattr(travel_times, "solve", cache(travel_times.solve))
    monkeypatch.setattr(apart, "simulate", simulate)
    monkeypatch.setattr(
        printing, "run", lambda contents, go_on: printing.print_package(contents, go_on)
    )
    monkeypatch.setattr(printing, "render_pdf", lambda *given: render_to_string(*given).encode())
    monkeypatch.setattr(printing.django, "setup", lambda: None)
    application = wave_scenes.application(crete, registry.greek)
    application.points.create(name="Palaiochora", latitude=35.228, longitude=23.681)
    crete.entries.create(type="inject", minutes=15, title="Surprise")
    page, path = page_client(registry.greek), crete.get_absolute_url()

    page.post(f"{path}package/build/")
    assert "It waits for its turn" in page.get(path).text
    building.build_due()

    text = api_client(registry.greek).get(f"/api/v1{path}package.pdf").content.decode()
    bulletins = crete.entries.filter(type="bulletin").count()
    assert len(re.findall(r"TSUNAMI EXERCISE MESSAGE NUMBER \d+", text)) == bulletins > 1
    assert "Surprise" not in text
    assert re.search(r"Palaiochora <b>\+</b>.*<td>1.3</td>", text)
    assert "PALAIOCHORA" in text
    assert "Lorient" not in text.partition("7. The messages")[0]
    in_table = re.search(r"<td>Nice</td>.*?, (\d\d):(\d\d)<", text)
    assert re.search(rf"NICE .* {in_table[1]}{in_table[2]}Z", text)
    assert re.search(r"Watch</th><td>[^<]*Greece", text)
    for name, word in {"isochrones": "1:00", "energy": "0.5", "levels": "Watch"}.items():
        svg = ElementTree.fromstring(page.get(f"{path}package/{name}.svg").content)
        assert {word, "EXERCISE"} <= set(svg.itertext())


def test_an_indian_ocean_package_shows_zones_and_no_point_of_another_sea(registry, monkeypatch):
    model = Mock(wraps=simulate)
    monkeypatch.setattr(apart, "simulate", model)
    held = wave_scenes.exercise(registry, region="iotwms")
    makran = {"provider": make_provider("GAMMA", "iotwms"), "latitude": 24.8, "longitude": 62.2}
    scenario = wave_scenes.scenario(registry, held, **makran)
    for minutes in (10, 20):
        scenario.entries.create(type="bulletin", minutes=minutes)

    contents = gathering.gather(scenario, None)

    assert (len(contents.words["messages"]), model.call_count) == (2, 1)
    assert [coast.label for coast in contents.coasts] == ["Not assessed"]
    assert "Oman" in contents.coasts[0].countries
    assert {point.name.rpartition(" ")[2] for point, _ in contents.points} == {"(zone)"}


def test_a_contour_lies_where_the_field_has_its_value():
    frame = Frame([(30, 10), (40, 30)], 200, 100, margin=0, smallest_span=1)
    eastings = np.tile(np.arange(0.05, 40, 0.1, dtype=np.float32), (300, 1))

    [line] = Field(Raster(eastings, south=20, west=0, step=0.1), frame).lines(24)

    assert [frame.place(complex(*at))[1] for at in line] == pytest.approx([24] * len(line), abs=0.1)


def test_an_extra_point_replaces_the_registered_one_of_its_name(registry, crete):
    application = wave_scenes.application(crete, registry.greek)
    application.points.create(name="CHANIA", latitude=35.5, longitude=24)

    greek = [(each.name, each.is_extra) for each in inputs.points(crete) if each.country == "GR"]

    assert greek == [("CHANIA", True), ("Karlóvasi", False)]


def test_a_package_says_what_has_outdated_it_and_is_replaced_when_built_anew(
    registry, crete, quick
):
    building.ask(crete, registry.greek)
    building.ask(crete, registry.operator)
    building.build_due()
    building.ask(crete, registry.greek)
    assert [each.state for each in Package.objects.all()] == ["done"]
    assert building.status(crete).changes == []

    crete.entries.last().delete()
    ForecastPoint.objects.filter(name="Nice").delete()
    assert building.status(crete).changes == [
        *("the earthquake or the master schedule", "the forecast points")
    ]
    assert "Outdated" in page_client(registry.greek).get(crete.get_absolute_url()).text

    building.ask(crete, registry.greek)
    building.build_due()
    assert (Package.objects.count(), building.status(crete).changes) == (1, [])


def test_a_failed_build_says_why_and_leaves_the_last_package(registry, crete, quick, monkeypatch):
    def refuse(scenario, go_on):
        raise RuleError("The schedule cannot be played.")

    building.ask(crete, registry.operator)
    building.build_due()
    monkeypatch.setattr(gathering, "gather", refuse)
    building.ask(crete, registry.operator)
    building.build_due()

    page, path = page_client(registry.greek), crete.get_absolute_url()
    assert "The schedule cannot be played." in page.get(f"{path}package/").text
    assert page.get(f"{path}package.pdf").content == b"%PDF-"


@pytest.mark.django_db(transaction=True)
def test_a_busy_database_loses_a_note_of_progress_and_not_the_build(crete, quick, monkeypatch):
    def gather(scenario, go_on):
        with connection.execute_wrapper(Mock(side_effect=OperationalError("database is locked"))):
            assert go_on(0.5)

    monkeypatch.setattr(gathering, "gather", gather)
    crete.packages.create()

    building.build_due()

    assert Package.objects.get().state == "done"


def test_a_dead_workers_package_is_built_by_the_next(crete, quick):
    lapsed = timezone.now() - timedelta(seconds=1)
    crete.packages.create(state="running", attempts=1, held_until=lapsed)

    building.build_due()

    assert building.status(Scenario.objects.get()).ready
