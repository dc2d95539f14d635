import io
import re
import zipfile
from html import unescape

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from bulletins.models.zones import HeldUpload
from bulletins.zones import archives, shapefiles, threats, versions
from tests.bulletins.zones.files import dbf_of, records_of, shapefile_parts
from tests.bulletins.zones.scenes import COLUMNS, TABLE, issue_threat
from tests.fixtures.registry import api_client, page_client


def url(name, *args):
    return reverse(f"bulletins:zones:{name}", args=args)


def test_the_shipped_zones_are_in_force_labelled_and_read_back_from_their_download(ocean):
    client = page_client(ocean.centre)

    assert "These zones are approximate" in client.get(url("current")).text

    shipped = versions.in_force()
    files = archives.unpack(client.get(url("shapefile", shipped.pk)).content, ".shp")
    records = records_of(files[".dbf"])

    assert [record["id"] for record in records] == [zone.id for zone in shipped.zones]
    assert {record["zones"] for record in records} == {"approximate"}


def test_a_shapefile_is_imported_only_as_it_was_previewed(ocean):
    client = page_client(ocean.operator)
    files = [SimpleUploadedFile(*each) for each in shapefile_parts().items()]
    preview = client.post(url("upload"), {"parts": files}).url
    page = client.post(preview, COLUMNS).text
    previewed = unescape(re.search(r'name="previewed" value="(.*?)"', page)[1])
    answers = COLUMNS | {"previewed": previewed, "store": "", "note": "From the working group"}

    assert "since they have no zone: Australia, Bangladesh" in page
    refused = client.post(preview, answers | {"id": "PLACE_NAME"}).text
    assert "choices have changed" in refused
    assert "From the working group" in refused

    assert "Version 1 is in force" in client.post(preview, answers, follow=True).text
    assert not HeldUpload.objects.exists()
    download = client.get(url("shapefile", versions.in_force().pk)).content
    layer = shapefiles.read_layer(download)
    assert shapefiles.zones_in(layer, layer.guess()) == versions.drawn_in(versions.in_force())


def test_a_forecast_is_previewed_and_what_it_leaves_out_is_not_assessed(ocean, event):
    client = page_client(ocean.operator)
    file = SimpleUploadedFile("a.dbf", dbf_of("NR max_beach", (20, 2.5), (99, 1.0)))
    check = client.post(url("import", event.pk), {"file": file}).url
    page = client.get(check).text

    assert "leaves out 3" in page
    assert "match no zone" in page
    assert threats.in_force(event) is None

    client.post(check, {"model": "Scenarios", "revision_id": event.revision_id})

    assert (
        "1 of 4 zones under threat, and 3 not assessed" in client.get(url("panel", event.pk)).text
    )
    assert "Not Assessed: 3 zones" in client.get(url("result", event.pk)).text


def test_a_centre_gets_a_bulletins_zones_and_an_observer_gets_nothing(ocean, event):
    bulletin, version = issue_threat(event, ocean.operator), versions.in_force()
    pages, rest = page_client(ocean.centre), api_client(ocean.centre)
    dbf = rest.get(f"/api/v1/bulletins/{bulletin.pk}/zones.dbf").content
    zipped = zipfile.ZipFile(io.BytesIO(pages.get(url("issued-shapefile", bulletin.pk)).content))
    zones = rest.get(f"/api/v1/bulletins/{bulletin.pk}/zones/").json()["zones"]

    assert url("dbf", bulletin.pk) in pages.get(bulletin.get_absolute_url()).text
    assert zipped.read(f"live-{event.pk}-bulletin-2.dbf") == dbf
    assert [each["max_beach"] for each in zones] == [each["max_beach"] for each in records_of(dbf)]
    observer = page_client(ocean.observer)
    asked = [url("dbf", bulletin.pk), url("geojson", version.pk), url("comparison", event.pk)]
    assert {observer.get(each).status_code for each in asked} == {403}


def test_a_provider_delivers_and_a_centre_nominates_by_rest(ocean, event):
    route, centre = "/api/v1/zones/thresholds/", api_client(ocean.centre)
    refused = centre.post(route, {"metres": 50}, format="json")
    centre.post(route, {"metres": 0.25, "country": "ID"}, format="json")
    answer = api_client(ocean.operator).post(
        f"/api/v1/events/{event.pk}/zone-forecast/",
        {"model": "Scenarios", "file": SimpleUploadedFile("a.csv", TABLE)},
        format="multipart",
    )

    assert refused.status_code == 400
    assert centre.get(route).json() == {"agreed_m": 0.5, "nominated": {"LK": 0.25}}
    assert answer.json()["zones"][0]["category"] == "Threat"
    assert answer.json()["cautions"] == ["Under threat, but without T2 or T4: Galle."]


def test_another_providers_file_is_compared_and_changes_no_forecast(ocean, event):
    issue_threat(event, ocean.operator)
    file = SimpleUploadedFile("a.dbf", dbf_of("id max_beach", ("20", 5.0), ("12", 0.4)))
    page = page_client(ocean.operator).post(
        url("add-outside", event.pk), {"provider_name": "SOUTH", "file": file}, follow=True
    )

    assert "for both: 1. Only for EAST: 1. Only for SOUTH: 0." in page.text
    assert len(threats.in_force(event).threatened) == 2
    assert "SOUTH" not in page_client(ocean.centre).get(url("comparison", event.pk)).text


def test_an_events_assessment_never_calls_a_threatened_country_safe(ocean, event):
    issue_threat(event, ocean.operator)
    client = api_client(ocean.centre)

    answer = client.get(f"/api/v1/events/{event.pk}/").json()
    bulletin = client.get(f"/api/v1/bulletins/{answer['latest_bulletin']}/").json()

    levels = [
        {area["key"]: area["level"] for area in each["areas"]}
        for each in (answer["assessment"], bulletin)
    ]
    assert levels[0] == levels[1]
    assert answer["assessment"]["level"] == "watch"
    assert "watch" in levels[0].values()
