from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from bulletins import events
from bulletins.models import WaveForecast, WaveRun
from bulletins.waves import runs
from bulletins.waves.grid_files import read_amplitudes
from forecast.waves import accuracy
from forecast.waves.terms import Mechanism
from tests.bulletins.scenes import open_samos, samos
from tests.bulletins.waves.scenes import TABLE, aegean_survey, imported, sloping_crests
from tests.fixtures.registry import api_client, page_client


@pytest.fixture
def event(registry):
    return open_samos(registry)


@pytest.fixture
def client(registry):
    return page_client(registry.operator)


def upload(event, table=TABLE, **changes):
    fields = {"model": "HySEA", "threshold_m": "0.5", "revision_id": event.revision_id}
    return fields | {"table": SimpleUploadedFile("heights.csv", table)} | changes


def test_the_event_page_leaves_its_panel_to_load_itself(client, event):
    with CaptureQueriesContext(connection) as queries:
        page = client.get(event.get_absolute_url()).text
    assert f"/events/{event.pk}/waves/panel/" in page
    assert not any("bulletins_wave" in query["sql"] for query in queries)


def test_the_pages_and_the_manual_state_the_measured_accuracy(client, event):
    for path in (
        f"events/{event.pk}/waves",
        f"events/{event.pk}/waves/panel",
        "procedures/bathymetry",
    ):
        assert accuracy.CAUTION in client.get(f"/{path}/").text
    manual = (Path(__file__).parents[3] / "docs" / "wave-heights.md").read_text(encoding="utf-8")
    assert accuracy.CAUTION in manual


def test_one_click_starts_a_run_whose_progress_shows(client, event):
    answer = client.post(f"/events/{event.pk}/waves/start/", {"stay": ""})
    WaveRun.objects.update(state="running", percent=37)
    panel = client.get(f"/events/{event.pk}/waves/panel/").text

    assert answer.url == event.get_absolute_url()
    assert "running: 37%" in panel
    assert "Run the model" not in panel


@pytest.mark.parametrize("part", ["panel", "result"])
def test_marked_places_are_tagged_and_explained(registry, client, event, part):
    rows = imported(event, registry.operator).forecast.rows_data
    url = f"/events/{event.pk}/waves/{part}/"
    assert "arrival time stands" not in client.get(url).text

    rows[0]["heights"] |= {"over_source": True, "sampled_far": True}
    WaveForecast.objects.update(rows_data=rows)
    page = client.get(url).text

    assert page.count(">over the source<") == page.count(">sampled far away<") == 1
    assert page.count("arrival time stands") == 2


def test_half_a_mechanism_is_refused_and_kept(client, event):
    page = client.post(f"/events/{event.pk}/waves/start/", {"strike": "271", "dip": "40"}).text
    assert "lacks its rake" in page
    assert 'value="271"' in page
    assert not WaveRun.objects.exists()


def test_an_import_is_shown_under_its_models_name_and_as_text(client, event):
    table = TABLE + b"<b>Bay</b>,0.2,,\n"
    client.post(f"/events/{event.pk}/waves/import/", upload(event, table))
    result = client.get(f"/events/{event.pk}/waves/result/").text

    assert "Shown: HySEA, imported" in result
    assert "1 of 3 places above 0.5 m" in result
    assert "&lt;b&gt;Bay" in result


def test_a_revision_marks_the_result_and_offers_the_same_mechanism_again(registry, client, event):
    imported(event, registry.operator)
    runs.start(event, registry.operator, Mechanism(270, 45, -90))
    events.revise(event, registry.operator, samos(magnitude=7.4))

    assert "Outdated" in client.get(f"/events/{event.pk}/waves/result/").text
    panel = client.get(f"/events/{event.pk}/waves/panel/").text
    assert "Outdated" in panel
    assert 'name="rake" value="-90"' in panel


def test_results_for_an_earthquake_revised_meanwhile_need_a_second_look(registry, client, event):
    stale = upload(event)
    revision = events.revise(event, registry.operator, samos(magnitude=7.4))
    page = client.post(f"/events/{event.pk}/waves/import/", stale).text

    assert "revised meanwhile, to M7.4" in page
    assert f'name="revision_id" value="{revision.pk}"' in page
    assert 'value="HySEA"' in page
    assert not WaveRun.objects.exists()


def test_an_earlier_result_can_be_seen_and_says_that_it_is_not_in_force(registry, client, event):
    earlier = imported(event, registry.operator, model="First")
    imported(event, registry.operator, model="Second")
    result = client.get(f"/events/{event.pk}/waves/result/?run={earlier.pk}").text
    assert "Shown: First" in result
    assert "not the one in force" in result


def test_the_table_and_the_grid_can_be_downloaded(registry, client, event):
    run = imported(event, registry.operator, grid=sloping_crests())
    assert "Karlóvasi,GR,,37.798,26.676,1.7" in client.get(f"/wave-runs/{run.pk}/heights.csv").text
    assert read_amplitudes(client.get(f"/wave-runs/{run.pk}/crests.asc").content).values.max() == 1


@pytest.mark.parametrize("part", ["panel", "status", "result"])
def test_queries_do_not_grow_with_the_runs(registry, client, event, part):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            client.get(f"/events/{event.pk}/waves/{part}/")
        return len(captured)

    imported(event, registry.operator)
    few = queries()
    for _ in range(9):
        imported(event, registry.operator)
    assert queries() == few


def test_bathymetry_is_added_or_refused_with_the_cause(client):
    def add(data):
        fields = {"name": "Survey 7", "grid": SimpleUploadedFile("own.asc", data)}
        return client.post("/procedures/bathymetry/", fields, follow=True).text

    assert "sea as land" in add(aegean_survey(-1))
    assert "Latitude 37.00 to 38.00, longitude 26.00 to 27.00, cells of 2′" in add(aegean_survey())


def test_a_centres_script_starts_a_run_imports_and_reads_what_is_in_force(registry, event):
    rest, url = api_client(registry.operator), f"/api/v1/events/{event.pk}/wave-heights/"
    assert rest.get(url).status_code == 404
    assert rest.post(url, {"strike": 10}).status_code == 400

    started = rest.post(url, {"strike": 10, "dip": 20, "rake": 90})
    assert started.status_code == 202
    assert rest.get(f"/api/v1/wave-runs/{started.data['id']}/").data["state"] == "waiting"

    assert rest.post(f"{url}import/", upload(event), format="multipart").status_code == 201
    forecast = rest.get(url).json()["forecast"]
    assert forecast["own_model"] == "HySEA"
    assert [(point["name"], point["max_beach"]) for point in forecast["points"]] == [
        ("Karlóvasi", 1.7),
        ("Chania", 0.1),
    ]
