import re
from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from icalendar import Calendar

from common.models import Attachment
from dissemination.models import Message
from exercises import launching, planning, rescheduling
from exercises.calendars import feed
from exercises.models import CommunicationTest
from exercises.scheduling import run_due
from tests.exercises.scenes import day, launched, planned
from tests.fixtures.registry import api_client, make_agency, page_client


def test_the_home_button_leads_to_a_routine_test_held_now(registry):
    client = page_client(registry.operator)
    assert 'action="/tests/now/"' in client.get("/").text

    client.post("/tests/now/")
    page = client.post("/tests/now/", follow=True)

    test = CommunicationTest.objects.get()
    assert "4 addresses at 3 agencies" in page.text
    assert "waits for an operator" in client.get("/").text
    page = client.post(f"/tests/{test.pk}/launch/", follow=True)
    assert "Open the live board" in page.text
    assert "Start the test" not in page.text
    assert test.title in page_client(registry.greek).get("/calendar/").text
    answer = api_client(registry.greek).get(f"/api/v1/tests/{test.pk}/").json()
    assert (answer["state"], answer["time_stamps"]["ts1"]) == ("held", {"email": None})


def test_an_unannounced_test_shows_nowhere_to_recipients_until_it_is_sent(registry):
    test = planned(
        registry,
        kind="routine",
        title="Surprise",
        is_announced=False,
        repeat="monthly",
        co_chairs=[registry.greek],
    )
    client, rest = page_client(registry.greek), api_client(registry.greek)
    places = [
        f"/calendar/?month={test.scheduled_at:%Y-%m}",
        "/calendar/list/",
        feed.renew(registry.greek, timezone.now()),
    ]

    def sightings():
        pages = [*map(client.get, places), rest.get("/api/v1/tests/")]
        return [page.text.count("Surprise") for page in pages]

    run_due(day(test, -1))
    rescheduling.move(test, registry.operator, day(test, 0, seconds=1), day(test, -1))

    assert sightings() == [0, 0, 0, 0]
    assert not Message.objects.exists()
    for ending in ("", "times/", "confirm/", "steps/test/", "launch/", "move/"):
        real, none = (client.post(f"/tests/{pk}/{ending}").status_code for pk in (test.pk, 999))
        assert real == none

    launching.launch(test, registry.operator, day(test, 0))
    run_due(day(test, 0))

    assert test.successor.title == "Surprise"
    assert sightings() == [1, 1, 1, 1]
    assert "Every month" not in client.get(test.get_absolute_url()).text


def test_a_calendar_program_follows_changes_until_the_address_is_switched_off(registry):
    test = planned(registry, title="Links; all, of \\ them", origin="simulated")
    client = page_client(registry.greek)
    address = re.search(r"/calendar/feed/[\w-]+\.ics", client.post("/calendar/subscribe/").text)[0]

    def polled():
        [event] = Calendar.from_ical(Client().get(address).content).events
        return event

    before = polled()
    rescheduling.move(test, registry.operator, day(test, 2), timezone.now())
    rescheduling.cancel(test, registry.operator, timezone.now())
    after = polled()

    assert before["summary"] == "Links; all, of \\ them (simulated)"
    assert (after["uid"], after["sequence"], after["status"]) == (before["uid"], 2, "CANCELLED")
    assert after.start - before.start == timedelta(days=2)
    client.post("/calendar/subscribe/", {"revoke": ""})
    assert Client().get(address).status_code == 404


def test_a_test_is_planned_edited_moved_and_cancelled_through_its_forms(registry, monkeypatch):
    monkeypatch.setattr(planning, "MOST_ATTACHED", 10)
    client, soon = page_client(registry.secretariat), timezone.now() + timedelta(days=10)
    typed = {"provider": registry.provider.pk, "title": "<b>May</b>"}
    typed["scheduled_at"] = f"{soon:%Y-%m-%d %H:%M}"

    def files():
        return [SimpleUploadedFile(name, b"123456") for name in ("a.pdf", "b.pdf")]

    refused = client.post("/tests/new/enlarged/", typed | {"attachments": files()})
    assert "many mail servers" in refused.text
    assert typed["scheduled_at"] in refused.text
    assert not Attachment.objects.exists()

    page = client.post("/tests/new/enlarged/", typed | {"attachments": files()[0]}, follow=True)
    test = CommunicationTest.objects.get()
    url = test.get_absolute_url()
    assert "10 days instead of 28 days" in page.text
    assert "<b>May</b>" not in page.text
    assert client.get(f"{url}files/{test.attachments.get().pk}/").content == b"123456"

    swap = {"detached": test.attachments.get().pk, "attachments": files()[1]}
    client.post(f"{url}edit/", {"title": "June", "co_chairs": registry.french.pk, **swap})
    assert (test.attachments.get().name, test.co_chairs.get()) == ("b.pdf", registry.french)
    assert "is in the past" in client.post(f"{url}move/", {"to": "2020-01-01 10:00"}).text
    assert "Cancelled" in client.post(f"{url}cancel/", follow=True).text
    assert client.get("/calendar/?month=0000-13").status_code == 400


def test_the_small_scale_form_arrives_with_the_proposal_ticked(registry, settings):
    client = page_client(registry.operator)
    assert "none has been held" in client.get("/tests/new/small/").text
    earlier = launched(registry, scheduled_at=timezone.now() - timedelta(days=8))

    form = client.get("/tests/new/small/")
    typed = {"title": "Again", "scheduled_at": f"{day(earlier, 28):%Y-%m-%d %H:%M}"}
    typed["agencies"] = registry.gsi.pk
    registry.gsi.addresses.exclude(channel="email").delete()
    settings.CHANNELS = {**settings.CHANNELS, "fax": "unused:"}
    refused = client.post("/tests/new/small/", typed | {"channels": "fax"})
    client.post("/tests/new/small/", typed | {"channels": "email"})

    assert "None of these agencies has an address" in refused.text
    assert form.text.count(" checked") == 4
    assert earlier.follow_ups.get().agencies.get() == registry.gsi


def test_a_recipient_confirms_from_the_home_page_and_sees_no_other_agencys_address(registry):
    test = planned(registry, scheduled_at=timezone.now() + timedelta(days=3))
    run_due(timezone.now())
    client = page_client(registry.greek)
    assert "announcement has reached you" in client.get("/").text

    page = client.post(f"/tests/{test.pk}/confirm/", follow=True)

    assert "announcement has reached you" not in client.get("/").text
    assert "standby@noa.example" in page.text
    assert "cenalt.example" not in page.text


def test_the_organiser_sees_who_is_left_out_and_can_let_late_changes_in(registry):
    test, client = planned(registry), page_client(registry.operator)
    run_due(day(test, -7))
    make_agency("LATE", registry.noa.country, registry.provider, is_tnc=True)
    make_agency("NEW", registry.cenalt.country, registry.provider, is_twfp=True)

    before = client.get(test.get_absolute_url()).text
    after = client.post(f"/tests/{test.pk}/freeze/", follow=True).text

    assert "National contact of a state with a focal point" in before
    assert "The registry has changed" in before
    assert "duty@new.example" not in before
    assert "duty@new.example" in after


def test_pages_make_as_many_queries_at_ten_times_the_size(registry):
    client, test = page_client(registry.operator), planned(registry, kind="routine")
    urls = [f"/calendar/?month={test.scheduled_at:%Y-%m}", "/calendar/list/", f"/tests/{test.pk}/"]

    def queries():
        with CaptureQueriesContext(connection) as captured:
            assert [client.get(url).status_code for url in urls] == [200] * 3
        return len(captured)

    queries()
    few = queries()
    for number in range(27):
        make_agency(f"A{number}", registry.cenalt.country, registry.provider, is_observer=True)
    for _ in range(9):
        planned(registry)

    assert queries() == few
