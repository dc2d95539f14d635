import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from common.models import AuditEntry
from contacts.models import ForecastPoint
from tests.fixtures.registry import page_client

PAGE = "/registry/countries/GR/points/"
UPLOAD = f"{PAGE}upload/"
FILE = "name,lat,lon\nVolos,39.352,22.946\nPatra,38.253,-21.727\n"


@pytest.fixture
def greek(registry):
    return page_client(registry.greek)


def stored(country="GR"):
    rows = ForecastPoint.objects.filter(country=country)
    return {each.name: (each.latitude, each.longitude) for each in rows}


def add_town(name, latitude, longitude, country="GR"):
    ForecastPoint.objects.create(
        country_id=country, name=name, latitude=latitude, longitude=longitude, origin="town"
    )


def preview(client, content, mode="add"):
    data = content.encode() if isinstance(content, str) else content
    return client.post(UPLOAD, {"file": SimpleUploadedFile("points", data), "mode": mode})


def confirm(client, page, **answers):
    shown = {**page.context["carried"], "previewed": page.context["previewed"]}
    return client.post(UPLOAD, {**shown, **answers})


def test_a_typed_point_is_stored_with_its_history(greek, registry):
    greek.post(PAGE, {"name": " Volos ", "latitude": "39°21' N", "longitude": "22,946"})

    assert stored()["Volos"] == (39.35, 22.946)
    assert ForecastPoint.history.latest().history_user == registry.greek
    assert "Volos: added" in AuditEntry.objects.get(action="forecast_points.changed").detail


@pytest.mark.parametrize("longitude", [21.727, -21.727])
def test_a_doubtful_point_waits_until_it_is_corrected_or_kept(greek, longitude):
    typed = {"name": "Patra", "latitude": "38.253", "longitude": "21.727 W"}

    page = greek.post(PAGE, typed)
    assert "east, not west" in page.text
    assert 'value="21.727 W"' in page.text
    assert "Patra" not in stored()

    greek.post(PAGE, {**typed, "accepted": f"38.253,{longitude}"})
    assert stored()["Patra"] == (38.253, longitude)


def test_an_answer_does_not_cover_a_position_that_was_typed_since(greek):
    typed = {"name": "Patra", "latitude": "48.253", "longitude": "21.727"}

    assert "inland" in greek.post(PAGE, {**typed, "accepted": "38.253,-21.727"}).text
    assert "Patra" not in stored()


def test_a_point_is_moved_renamed_and_removed_but_takes_no_others_name(greek):
    point = ForecastPoint.objects.get(name="Chania")
    moved = {"point": point.pk, "latitude": "35.49", "longitude": "24.08"}

    assert "already a point" in greek.post(PAGE, {**moved, "name": "KARLÓVASI"}).text
    greek.post(PAGE, {**moved, "name": "Souda"})
    assert stored() == {"Karlóvasi": (37.798, 26.676), "Souda": (35.49, 24.08)}
    greek.post(PAGE, {"point": point.pk, "remove": ""})
    assert list(stored()) == ["Karlóvasi"]
    assert "just removed" in greek.post(PAGE, {**moved, "name": "Souda"}).text


def test_another_countrys_point_cannot_be_changed_from_ones_own_page(greek):
    greek.post(PAGE, {"point": ForecastPoint.objects.get(name="Nice").pk, "remove": ""})

    assert "Nice" in stored("FR")


def test_stand_in_towns_give_way_only_on_the_sea_of_the_new_point(registry):
    add_town("Brest", 48.38, -4.49, "FR")
    add_town("Toulon", 43.12, 5.93, "FR")
    typed = {"name": "Sète", "latitude": "43.396", "longitude": "3.694"}

    page = page_client(registry.french).post(PAGE.replace("GR", "FR"), typed, follow=True)

    assert set(stored("FR")) == {"Brest", "Lorient", "Nice", "Sète"}
    assert "gave way: Toulon" in page.text


def test_an_upload_stores_nothing_until_every_doubt_is_answered(greek):
    before = stored()

    page = preview(greek, FILE)
    assert "Row 3: Patra" in page.text
    assert "Nothing was stored" in confirm(greek, page).text
    assert stored() == before

    confirm(greek, page, row_3="38.253,21.727")
    assert stored() == before | {"Volos": (39.352, 22.946), "Patra": (38.253, 21.727)}


@pytest.mark.parametrize("mode", ["add", "replace"])
@pytest.mark.parametrize("answer", ["38.253,21.727", "38.253,-21.727", "leave-out"])
def test_uploading_twice_changes_nothing(greek, mode, answer):
    confirm(greek, preview(greek, FILE, mode), row_3=answer)
    history = ForecastPoint.history.count()

    assert confirm(greek, preview(greek, FILE, mode), row_3=answer).status_code == 302
    assert ForecastPoint.history.count() == history


def test_replacing_shows_what_goes_and_spares_a_point_whose_row_is_left_out(greek):
    page = preview(greek, "name,lat,lon\nVolos,39.352,22.946\nChania,95,24", "replace")
    confirm(greek, page, row_3="leave-out")

    assert "To be removed: Karlóvasi." in page.text
    assert stored() == {"Chania": (35.525, 24.018), "Volos": (39.352, 22.946)}


def test_a_preview_that_is_out_of_date_is_shown_again(greek):
    page = preview(greek, "name,lat,lon\nVolos,39.352,22.946", "replace")
    greek.post(PAGE, {"name": "Patra", "latitude": "38.253", "longitude": "21.727"})

    again = confirm(greek, page)

    assert "To be removed: Chania, Karlóvasi, Patra." in again.text
    assert "Volos" not in stored()


def test_an_upload_nominates_the_towns_that_it_lists_and_removes_the_rest(greek):
    add_town("Volos", 39.352, 22.946)
    add_town("Kavala", 40.93, 24.41)

    confirm(greek, preview(greek, FILE.replace("-", "")))

    assert set(stored()) == {"Chania", "Karlóvasi", "Patra", "Volos"}
    assert not ForecastPoint.objects.filter(origin="town").exists()


@pytest.mark.parametrize("ending", ["csv", "xlsx", "ods"])
def test_an_export_imports_back_unchanged(greek, ending):
    add_town('=1+1, "Kavála"', 40.9312345, 24.41)
    ForecastPoint.objects.create(country_id="GR", name="Rock", latitude=38.154, longitude=25.287)
    history = ForecastPoint.history.count()

    page = preview(greek, greek.get(f"{PAGE[:-1]}.{ending}").content, "replace")

    assert "The file changes nothing" in page.text
    assert confirm(greek, page).status_code == 302
    assert ForecastPoint.history.count() == history


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("name,lat\nA,1", "no column for longitude"),
        ("name,lat,lon\n" + "A,1,1\n" * 501, "limit is 500"),
        ("x" * 1_000_001, "too large"),
    ],
    ids=["column", "rows", "size"],
)
def test_a_file_that_cannot_be_used_is_refused_with_its_cause(greek, content, cause):
    assert cause in preview(greek, content).text


def test_the_page_makes_the_same_queries_for_ten_times_the_points(greek, django_assert_num_queries):
    greek.get(PAGE)
    with CaptureQueriesContext(connection) as few:
        greek.get(PAGE)
    for number in range(20):
        add_town(f"Town {number}", 39, 23)

    with django_assert_num_queries(len(few)):
        assert "Town 19" in greek.get(PAGE).text
