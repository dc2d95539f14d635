from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.db import connection
from django.utils import timezone
from rest_framework.test import APIClient

from bulletins import drafting
from bulletins.models import Event, WarningStatus
from bulletins.quakes.examples import EXAMPLES
from dissemination import dispatcher
from dissemination.models import Message
from tests.bulletins.scenes import alert, open_samos
from tests.fixtures.registry import api_client

QUAKE = {
    "time": "2020-10-30T11:51:27Z",
    "latitude": 37.9,
    "longitude": 26.78,
    "depth_km": 21,
    "magnitude": 7.0,
}
NEW = {"mode": "exercise", "earthquake": QUAKE}


@pytest.fixture
def api(registry):
    return api_client(registry.operator)


def test_from_an_earthquake_to_an_acknowledged_bulletin(registry, relay, api):
    event = api.post("/api/v1/events/", NEW).json()
    draft = api.post(f"/api/v1/events/{event['id']}/bulletins/", {}).json()
    url = f"/api/v1/bulletins/{draft['id']}/"
    issued = api.post(f"{url}issue/", {"confirm": "exercise"}).json()
    dispatcher.drain("email")
    acknowledged = api_client(registry.greek).post(f"{url}acknowledge/").json()
    deliveries = api.get(f"{url}deliveries/").json()

    assert (event["assessment"]["level"], event["next_kinds"]) == ("watch", ["initial"])
    assert (draft["kind"], draft["number"], issued["number"]) == ("initial", None, 1)
    assert issued["text"].startswith("TSUNAMI EXERCISE MESSAGE NUMBER 001")
    assert deliveries.keys() == {"count", "next", "previous", "results"}
    assert {
        (row["channel"], row["agency"], row["state"], row["attempts"], row["acknowledged_at"])
        for row in deliveries["results"]
    } == {
        ("email", "NOA", "sent", 1, acknowledged["acknowledged_at"]),
        ("email", "CENALT", "sent", 1, None),
        ("email", "GSI", "sent", 1, None),
    }


def test_events_can_be_listed_by_mode(registry, api):
    live, exercise = open_samos(registry).pk, api.post("/api/v1/events/", NEW).json()["id"]

    def listed(query):
        return [event["id"] for event in api.get(f"/api/v1/events/{query}").json()["results"]]

    assert (listed(""), listed("?mode=live"), listed("?mode=test")) == (
        [exercise, live],
        [live],
        [],
    )
    refused = api.get("/api/v1/events/?mode=real")
    assert (refused.status_code, list(refused.json())) == (400, ["mode"])


def test_a_document_can_be_posted_as_text_or_as_a_file(api):
    quakeml = EXAMPLES[0].read()
    as_text = api.post("/api/v1/events/", {"mode": "exercise", "document": quakeml.decode()})
    upload = {"mode": "exercise", "file": SimpleUploadedFile("samos.xml", quakeml)}
    as_file = api.post("/api/v1/events/", upload, format="multipart")

    assert as_text.json()["title"] == as_file.json()["title"] == "M7.0 Dodecanese Islands, Greece"


@pytest.mark.parametrize(
    "wrong",
    [
        {"depth_km": None},
        {"depth_km": 21000},
        {"latitude": 95},
        {"longitude": True},
        {"magnitude": 1e308},
        {"magnitude": "NaN"},
        {"time": "2999-01-01T00:00Z"},
    ],
    ids=str,
)
def test_a_wrong_value_is_named(api, wrong):
    answer = api.post("/api/v1/events/", NEW | {"earthquake": QUAKE | wrong})

    assert answer.status_code == 400
    assert answer.json()["earthquake"].keys() == wrong.keys()


@pytest.mark.parametrize(
    "body", [[], {}, {"earthquake": QUAKE}, {"mode": "live"}, {"mode": "live", "document": "hello"}]
)
def test_a_body_of_the_wrong_shape_is_refused(api, body):
    assert api.post("/api/v1/events/", body).status_code == 400
    assert not Event.objects.exists()


def test_revisions_overrides_and_readings_reach_the_next_bulletin(registry, api):
    url = f"/api/v1/events/{alert(registry).event_id}/"
    reading = {"gauge": "Kos", "country_name": "Greece", "latitude": 36.9, "longitude": 27.3}
    for route, body in {
        "revisions": {"earthquake": QUAKE | {"magnitude": "6,9"}},
        "overrides": {"areas": ["IE:atlantic"], "level": "advisory", "reason": "To see it"},
        "readings": reading | {"time": timezone.now(), "amplitude_m": 0.3},
    }.items():
        assert api.post(f"{url}{route}/", body).status_code == 201

    text = api.post(f"{url}bulletins/", {}).json()["text"]

    assert "MAGNITUDE - 6.9" in text
    assert "THE ADVISORY NOW APPLIES TO IRELAND" in text
    assert "0.30M" in text


def test_an_illegal_step_and_a_stale_draft_are_conflicts(registry, api):
    event = open_samos(registry)
    first, second = (drafting.draft(event, registry.operator) for _ in range(2))

    codes = [
        api.post(f"/api/v1/events/{event.pk}/bulletins/", {"kind": "end"}).status_code,
        *(
            api.post(f"/api/v1/bulletins/{draft.pk}/issue/", {"confirm": mode}).status_code
            for draft, mode in [(first, "test"), (first, "live"), (first, "live"), (second, "live")]
        ),
    ]

    assert codes == [409, 400, 200, 200, 409]
    assert Message.objects.count() == 1


def test_waiting_for_a_second_person_is_not_reported_as_sent(registry, api):
    registry.provider.needs_second_person = True
    registry.provider.save()
    draft = drafting.draft(open_samos(registry), registry.operator)

    answer = api.post(f"/api/v1/bulletins/{draft.pk}/issue/", {"confirm": "live"})

    assert (answer.status_code, answer.json()["state"]) == (202, "awaiting_second_person")


def test_a_recipient_lists_only_its_own_deliveries(registry):
    answer = api_client(registry.greek).get(f"/api/v1/bulletins/{alert(registry).pk}/deliveries/")

    assert [row["agency"] for row in answer.json()["results"]] == ["NOA", "NOA"]


class TestWarningStatus:
    @pytest.fixture
    def url(self, registry):
        return f"/api/v1/events/{alert(registry).event_id}/warning-status/"

    @pytest.mark.parametrize(
        ("given", "meant"), [("warning", "warning"), (0, "no_threat"), ("3", "all_clear")]
    )
    def test_the_newest_is_listed(self, registry, api, url, given, meant):
        greek = api_client(registry.greek)
        greek.post(url, {"status": "watch"})

        assert greek.post(url, {"status": given}).status_code == 201
        listed = api.get(url).json()["results"]
        assert [(row["country"], row["status"]) for row in listed] == [("GR", meant)]

    @pytest.mark.parametrize("given", [4, -1, True, "", None, "panic", [1]])
    def test_anything_else_is_refused(self, registry, url, given):
        assert api_client(registry.greek).post(url, {"status": given}).status_code == 400

    def test_nobody_reports_for_another_country(self, registry, url):
        answer = api_client(registry.greek).post(url, {"status": 2, "country": "FR"})

        assert answer.status_code == 403
        assert not WarningStatus.objects.exists()


class TestIdempotency:
    KEY = {"Idempotency-Key": "one"}

    def test_a_repeat_gets_the_first_answer(self, api):
        first, second = (api.post("/api/v1/events/", NEW, headers=self.KEY) for _ in range(2))

        assert (second.status_code, second.json()) == (201, first.json())
        assert Event.objects.count() == 1

    def test_a_key_belongs_to_its_user(self, registry, api):
        for client in (api, api_client(registry.colleague)):
            client.post("/api/v1/events/", NEW, headers=self.KEY)

        assert Event.objects.count() == 2

    def test_a_refused_request_can_be_corrected_under_its_key(self, api):
        assert api.post("/api/v1/events/", {}, headers=self.KEY).status_code == 400
        assert api.post("/api/v1/events/", NEW, headers=self.KEY).status_code == 201

    @pytest.mark.django_db(transaction=True)
    def test_twins_that_arrive_together_act_once(self, registry):
        def post(client):
            try:
                return client.post("/api/v1/events/", NEW, headers=self.KEY).json()["id"]
            finally:
                connection.close()

        with ThreadPoolExecutor(4) as pool:
            ids = set(pool.map(post, [api_client(registry.operator) for _ in range(4)]))

        assert ids == {Event.objects.get().pk}


def test_a_token_must_be_known_and_its_account_open(registry, api):
    stranger = APIClient(headers={"Authorization": "Bearer twp_guess"})
    assert stranger.get("/api/v1/events/").status_code == 401
    assert api.get("/api/v1/events/").status_code == 200

    registry.operator.is_active = False
    registry.operator.save()

    assert api.get("/api/v1/events/").status_code == 401


def test_the_schema_is_valid_and_has_no_warnings(db, tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", file=str(tmp_path / "schema.yaml"))

    assert "/api/v1/bulletins/{id}/issue/" in (tmp_path / "schema.yaml").read_text()
