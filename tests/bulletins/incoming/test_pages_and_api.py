import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from bulletins.incoming import comparing
from bulletins.models import Event, ReceivedMessage
from tests.bulletins.incoming.messages import CAP, neam, under
from tests.bulletins.incoming.scenes import enter, recent
from tests.bulletins.scenes import alert, open_samos
from tests.fixtures.registry import api_client, page_client

LOWER = under("TSUNAMI ADVISORY", "GREECE ... ITALY")


def test_a_pasted_message_is_shown_and_its_uploaded_copy_is_said_to_be_a_duplicate(registry):
    client = page_client(registry.greek)
    text = neam(title="TSUNAMI EXERCISE MESSAGE")
    pasted = client.post("/received/", {"text": text}, follow=True)
    file = SimpleUploadedFile("m.txt", text.encode("utf-16"))
    uploaded = client.post("/received/", {"file": file}, follow=True)

    assert "Message 001 from GAMMA is kept." in pasted.text
    assert "EXERCISE: not a real event" in pasted.text
    assert "This duplicate is dropped." in uploaded.text


def test_what_is_not_understood_is_shown_as_text(registry):
    client = page_client(registry.greek)
    page = client.post("/received/", {"text": "<b>Big wave</b>"}, follow=True)
    original = client.get(f"{page.redirect_chain[0][0]}original/")

    assert "&lt;b&gt;Big wave" in page.text
    assert "cannot tell whether it is real" in page.text
    assert (original.content, original["Content-Type"]) == (
        b"<b>Big wave</b>",
        "application/octet-stream",
    )


def test_a_refusal_keeps_what_was_pasted(registry):
    both = {"text": "Kept words", "file": SimpleUploadedFile("m.txt", b"x")}
    page = page_client(registry.greek).post("/received/", both).text

    assert "Either paste a message or choose a file." in page
    assert "Kept words" in page


def test_operators_see_every_disagreement_and_a_focal_point_its_own(registry):
    url = alert(registry).event.get_absolute_url()
    for user in (registry.operator, registry.greek):
        enter(user, recent(levels=LOWER))

    assert "disagree about Greece, Italy." in page_client(registry.operator).get(url).text
    for path in (url, f"{url}providers/", "/"):
        assert "disagree about Greece." in page_client(registry.greek).get(path).text
    assert "GAMMA" not in page_client(registry.french).get(url).text


def test_a_failing_comparison_does_not_break_the_events_page(registry, monkeypatch):
    monkeypatch.setattr(comparing, "for_event", lambda event, user: 1 / 0)
    page = page_client(registry.operator).get(open_samos(registry).get_absolute_url()).text

    assert "cannot be compared just now" in page
    assert "Review and issue" in page


def test_a_message_without_a_depth_asks_for_one_before_it_opens_an_event(registry):
    client = page_client(registry.operator)
    url = enter(registry.operator, recent().replace("DEPTH - 21 KM", "")).get_absolute_url()
    refused = client.post(f"{url}open/").text
    opened = client.post(f"{url}open/", {"depth_km": "21"})
    event = Event.objects.get()

    assert "No event was opened. The depth is missing." in refused
    assert 'name="depth_km"' in refused
    assert opened.url == event.get_absolute_url()
    assert "None yet" in client.post(f"{url}place/", {"event": event.pk}, follow=True).text


def test_pages_make_no_more_queries_for_ten_times_the_messages(registry):
    client, event = page_client(registry.operator), open_samos(registry)

    def queries(numbers):
        for number in numbers:
            enter(registry.operator, recent(provider=f"P{number}"))
        with CaptureQueriesContext(connection) as captured:
            client.get("/received/")
            client.get(f"/events/{event.pk}/providers/")
        return len(captured)

    assert queries(range(2)) >= queries(range(2, 20))


@pytest.mark.parametrize(
    "kind", ["text/plain", "application/cap+xml", "application/x-www-form-urlencoded"]
)
def test_a_raw_body_is_taken_byte_for_byte(registry, kind):
    api, data = api_client(registry.greek), CAP.encode()
    answer = api.post("/api/v1/received/", data, content_type=kind)
    received = answer.json()["results"][0]["received"]

    assert (answer.status_code, received["message"]["levels"]["GR"]) == (201, "watch")
    assert api.get(f"/api/v1/received/{received['id']}/original/").content == data


def test_from_a_posted_message_to_an_event_and_its_comparison(registry):
    api, text = api_client(registry.operator), recent(levels=LOWER)
    first = api.post("/api/v1/received/", {"text": text}).json()["results"][0]
    file = SimpleUploadedFile("m.txt", text.encode())
    again = api.post("/api/v1/received/", {"file": file}, format="multipart")
    url = f"/api/v1/received/{first['received']['id']}/"
    event = api.post(f"{url}open/").json()["id"]
    comparison = api.get(f"/api/v1/events/{event}/providers/").json()

    assert (again.status_code, again.json()["results"][0]["duplicate"]) == (200, True)
    assert [each["known_from"] for each in comparison["providers"]] == ["assessment", "received"]
    assert comparison["countries"][0] == {
        "country": "GR",
        "disagree": True,
        "levels": ["watch", "advisory"],
        "unreadable": [False, False],
    }
    assert api.get(url).json()["events"] == [event]
    assert api.post(f"{url}place/", {"event": event, "attached": False}).json()["events"] == []
    assert api.get("/api/v1/received/").json()["count"] == 1


@pytest.mark.parametrize("body", [b"", b"  "])
def test_an_empty_body_is_refused(registry, body):
    answer = api_client(registry.greek).post("/api/v1/received/", body, content_type="text/plain")

    assert (answer.status_code, ReceivedMessage.objects.count()) == (400, 0)
