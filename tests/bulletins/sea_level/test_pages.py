import re
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from bulletins import drafting
from bulletins.content import Kind
from bulletins.models import EventGauge, GaugeReading, Sample, Station
from bulletins.sea_level import accepting, stations
from common.models import AuditEntry
from tests.bulletins.scenes import issue_next
from tests.bulletins.sea_level.scenes import station, watched
from tests.fixtures.registry import api_client, page_client

CATALOGUE = "code,name,country,lat,lon\nkos,Kos,GR,36.9,27.29\nsyro,<b>Syros,GR,37.44,24.94\n"


@pytest.fixture
def desk(registry):
    return page_client(registry.operator)


def proposed(desk, gauge):
    form = desk.get(gauge.get_absolute_url()).context["form"]
    return {field.name: field.value() for field in form if field.value() is not None}


def file(text):
    return SimpleUploadedFile("file.csv", text.encode())


def previewed(client, text):
    page = client.post("/stations/preview/", {"file": file(text)})
    return page.text, page.context["confirmation"].initial


def test_an_adjusted_proposal_enters_the_next_bulletin(registry, desk):
    gauge = watched(registry)
    event = gauge.event
    issue_next(event, registry.operator)
    values = proposed(desk, gauge)
    assert (values["amplitude_m"], values["period_min"]) == (pytest.approx(0.4, abs=0.02), 20)

    desk.post(gauge.get_absolute_url(), values | {"amplitude_m": "0,45"})

    (measured,) = drafting.draft(event, registry.operator, Kind.ONGOING).content.measurements
    assert (measured.gauge, measured.amplitude_m, measured.period_min) == ("Kos", 0.45, 20)
    assert GaugeReading.objects.get().arrival.time == gauge.finding.o1
    assert "Accepted: 0.45 m, arrival" in desk.get(f"/events/{event.pk}/sea-level/panel/").text


def test_a_quiet_gauge_is_accepted_as_showing_no_tsunami(registry, desk):
    gauge = watched(registry, amplitude=0)

    desk.post(gauge.get_absolute_url(), proposed(desk, gauge))

    assert GaugeReading.objects.get().shows_tsunami is False
    assert "A larger wave" not in desk.get(gauge.get_absolute_url()).text


def test_a_refusal_names_the_cause_and_keeps_what_was_typed(registry, desk):
    gauge = watched(registry)
    values = proposed(desk, gauge) | {"period_min": "17,5"}

    for field, value, message in [
        ("amplitude_m", "", "Give the amplitude"),
        ("amplitude_m", "400", "less than or equal to 50"),
        ("arrival", "2001-01-01 00:00", "must lie between"),
        ("time", "2999-01-01 00:00", "in the future"),
        ("shows_tsunami", "", "Say whether"),
    ]:
        page = desk.post(gauge.get_absolute_url(), values | {field: value}).text
        assert message in page
        assert 'value="17,5"' in page
    assert not GaugeReading.objects.exists()


def test_a_larger_wave_than_the_accepted_one_is_pointed_out(registry, desk):
    gauge = watched(registry)
    early = {"time": gauge.finding.o1, "amplitude_m": 0.1}

    accepting.accept(gauge, registry.operator, shows_tsunami=True, **early)

    assert "A larger wave has come" in desk.get(gauge.get_absolute_url()).text


def test_the_chart_marks_both_arrivals_and_says_when_it_is_out_of_date(
    registry, desk, time_machine
):
    gauge = watched(registry)
    url = f"/events/{gauge.event_id}/sea-level/"

    page = desk.get(url).text
    time_machine.move_to(timezone.now() + timedelta(minutes=10))

    marks = {name: float(x) for name, x in re.findall(r'<line class="(\w+)" x1="([\d.]+)%', page)}
    assert marks["earthquake"] < marks["expected"]
    assert marks["earthquake"] < marks["observed"]
    assert 'aria-label="Sea level at Kos without the tide. Tsunami seen."' in page
    assert "Raw sea level at Kos, sensor kos rad" in page
    assert "Is a worker running?" not in page
    assert "Is a worker running?" in desk.get(url).text


def test_pages_ask_no_more_of_the_database_with_ten_times_the_gauges(registry, desk):
    gauge = watched(registry)
    event = f"/events/{gauge.event_id}/"

    def queries():
        with CaptureQueriesContext(connection) as made:
            for url in (f"{event}sea-level/", f"{event}sea-level/panel/", "/stations/"):
                assert desk.get(url).status_code == 200
        return len(made)

    few = queries()
    for _ in range(9):
        EventGauge.objects.create(
            event=gauge.event,
            station=station("kos"),
            distance_km=1,
            finding_data=gauge.finding_data,
        )

    assert queries() == few


def test_stations_are_previewed_imported_and_known_again(registry):
    client = page_client(registry.secretariat)
    page, confirmation = previewed(client, CATALOGUE)
    assert "2 new" in page
    assert "&lt;b&gt;Syros" in page
    assert not Station.objects.exists()

    client.post("/stations/import/", confirmation)
    twice = client.post("/stations/import/", confirmation)
    page, confirmation = previewed(client, CATALOGUE.replace("kos,Kos", '"kos2, KOS",Kos Marina'))
    client.post("/stations/import/", confirmation)

    assert "the stations have changed" in twice.text
    assert "0 new, 1 changed, 1 unchanged" in page
    assert sorted(each.name for each in Station.objects.all()) == ["<b>Syros", "Kos Marina"]
    assert AuditEntry.objects.filter(action="stations.imported").count() == 2


def test_a_catalogue_with_a_bad_row_imports_nothing(desk):
    page, confirmation = previewed(desk, CATALOGUE + "x,X,GR,north,1\n")

    assert "Line 4: The latitude" in page
    assert desk.post("/stations/import/", confirmation).status_code == 400
    assert not Station.objects.exists()


def test_a_record_is_stored_once_whether_by_file_or_by_rest(registry, desk):
    kos = station("kos")
    text = "time,level\n2022-03-14 12:00,0.9\n2022-03-14 12:00,0.8\n"
    body = {"samples": [{"time": f"2022-03-14T12:0{n}:00Z", "level_m": 0.7} for n in (0, 1)]}

    page = desk.post("/stations/samples/", {"code": "kos", "record": file(text)}, follow=True)
    answer = api_client(registry.operator).post("/api/v1/stations/kos/samples/", body)

    assert "Read 2 samples, of which 1 are new" in page.text
    assert answer.json() == {"received": 2, "new": 1}
    assert [each.level_m for each in Sample.objects.order_by("time")] == [0.9, 0.7]
    desk.post(f"/stations/{kos.pk}/remove/")
    assert not Sample.objects.exists()


def test_rest_refuses_bad_samples_and_lists_the_findings(registry):
    gauge = watched(registry)
    client = api_client(registry.operator)

    for code, time, level, message in [
        ("nope", "2022-03-14T12:00Z", 1, "No station has the code"),
        ("kos", "2999-03-14T12:00Z", 1, "in the future"),
        ("kos", "2022-03-14T12:00Z", "NaN", "level_m"),
        ("kos", "0001-01-01T00:00Z", 1, "too long ago"),
    ]:
        body = {"samples": [{"time": time, "level_m": level}]}
        answer = client.post(f"/api/v1/stations/{code}/samples/", body)
        assert (answer.status_code, message in answer.text) == (400, True)
    (listed,) = client.get(f"/api/v1/events/{gauge.event_id}/sea-level/").json()["results"]
    assert (listed["station"]["codes"], listed["finding"]["verdict"]) == (["kos"], "tsunami")


def test_namesakes_in_one_country_are_told_apart_by_their_codes(registry):
    station("syros")
    rows = ["kos1,Kos,GR", "kos2,KOS,GR", "kos3,Kos,TR", "syr2,Syros,GR"]
    data = "".join(["code,name,country,lat,lon\n", *(f"{row},37,27\n" for row in rows)]).encode()

    stations.import_stations(data, registry.operator, previewed=stations.preview(data).fingerprint)

    names = {each.name for each in Station.objects.all()}
    assert names == {"Kos (kos1)", "KOS (kos2)", "Kos", "Syros", "Syros (syr2)"}
    assert stations.preview(data).unchanged == 4
