import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from contacts.models import ForecastPoint
from tests.fixtures.registry import api_client

POINTS = "/api/v1/countries/GR/forecast-points/"


@pytest.fixture
def greek(registry):
    return api_client(registry.greek)


def test_a_point_is_added_moved_and_removed(greek):
    added = greek.post(POINTS, {"name": "Volos", "latitude": 39.352, "longitude": "22°57'E"})
    url = f"{POINTS}{added.json()['id']}/"
    moved = greek.put(url, {"name": "Volos", "latitude": 39.35, "longitude": 22.94})

    assert (added.status_code, added.json()["longitude"]) == (201, 22.95)
    assert moved.json() == greek.get(POINTS).json()["results"][-1]
    assert moved.json()["longitude"] == 22.94
    assert greek.delete(url).status_code == 204
    assert greek.get(POINTS).json()["count"] == 2


def test_a_doubtful_point_is_refused_with_corrections_until_it_is_kept(greek):
    point = {"name": "Patra", "latitude": 38.253, "longitude": -21.727}
    key = {"Idempotency-Key": "once"}

    refusal = greek.post(POINTS, point, headers=key)

    assert refusal.status_code == 409
    assert refusal.json()["corrections"][0]["longitude"] == 21.727
    assert greek.post(POINTS, {**point, "keep": True}, headers=key).status_code == 201


def test_what_cannot_be_read_cannot_be_kept(greek):
    refusal = greek.post(POINTS, {"name": "A", "latitude": "nan", "longitude": 1, "keep": True})

    assert refusal.status_code == 400
    assert "cannot be read" in refusal.json()["detail"]


def test_an_upload_is_previewed_refused_while_in_doubt_and_then_stored(greek):
    def upload(**options):
        file = SimpleUploadedFile("p", b"name,lat,lon\nVolos,39.352,22.946\nPatra,38.253,-21.727")
        return greek.post(f"{POINTS}upload/", {"file": file, **options}, format="multipart")

    assert upload(preview=True).json()["problems"][0]["row"] == 3
    assert upload().status_code == 409
    assert upload(keep=[3], omit=[3]).status_code == 400
    assert not ForecastPoint.objects.filter(name="Volos").exists()
    assert upload(correct=[3], replace=True).json()["removed"] == ["Chania", "Karlóvasi"]
    assert ForecastPoint.objects.get(name="Patra").longitude == 21.727
