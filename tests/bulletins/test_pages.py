import html
import re
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from bulletins import drafting, events
from bulletins.content import Kind
from bulletins.models import Bulletin, Event, MatrixChoice
from bulletins.quakes.examples import for_region
from common.modes import Mode
from tests.bulletins.scenes import add_reading, alert, issue_next, open_samos, samos
from tests.fixtures.registry import page_client

TYPED = {
    "mode": "exercise",
    "time": "2014-10-29 14:00",
    "latitude": "35,20 N",
    "longitude": "23.2E",
    "depth_km": "22,5 km",
    "magnitude": "Mw 6,4",
}
FDSN = "#EventID|Time|Latitude|Longitude|Depth/km|MagType|Magnitude\n"


@pytest.fixture
def desk(registry):
    return page_client(registry.operator)


def newest_earthquake():
    return Event.objects.first().revision.assessment.earthquake


def test_an_earthquake_is_read_as_people_type_it(desk):
    page = desk.post("/events/new/", TYPED, follow=True)

    earthquake = newest_earthquake()
    assert (earthquake.latitude, earthquake.longitude, earthquake.depth_km) == (35.2, 23.2, 22.5)
    assert "TSUNAMI EXERCISE MESSAGE NUMBER 001" in page.text
    assert "6.0 ≤ M &lt; 6.5" in page.text


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [
        ("mode", "", "live event or an exercise"),
        ("depth_km", "", "depth is missing"),
        ("depth_km", "21000", "If it is in metres"),
        ("latitude", "95", "latitude"),
        ("time", f"{timezone.now() + timedelta(hours=3):%Y-%m-%d %H:%M}", "in the future"),
    ],
)
def test_a_refusal_names_the_cause_and_keeps_what_was_typed(desk, field, value, message):
    page = desk.post("/events/new/", TYPED | {field: value})

    assert message in page.context["form"].errors[field][0]
    assert 'value="23.2E"' in page.text
    assert not Event.objects.exists()


def test_a_file_without_a_depth_is_moved_to_the_fields_to_be_completed(desk):
    upload = SimpleUploadedFile("a.txt", f"{FDSN}a|2020-10-30T11:51:27|37.9|26.78||Mw|7\n".encode())

    form = desk.post("/events/new/", {"mode": "live", "file": upload}).context["form"]
    assert list(form.errors) == ["depth_km"]
    shown = {field.name: field.value() or "" for field in form}
    desk.post("/events/new/", shown | {"depth_km": "21"})

    earthquake = newest_earthquake()
    assert (earthquake.latitude, earthquake.depth_km, earthquake.magnitude_type) == (37.9, 21, "Mw")


def test_one_of_several_pasted_earthquakes_is_chosen(desk):
    pasted = f"{FDSN}a|2020-10-30T11:51|37.9|26.78|21|Mw|7\nb|2020-10-30T15:14|37.8|26.8|9|Mw|5.3\n"
    values = {"mode": "exercise", "pasted": pasted}

    page = desk.post("/events/new/", values)
    _, older = re.findall(r'name="chosen" value="(.*?)"', page.text)
    desk.post("/events/new/", values | {"chosen": html.unescape(older)})

    assert newest_earthquake().id == "a"


def test_two_sources_at_once_are_refused_rather_than_one_ignored(desk):
    assert "in one way only" in desk.post("/events/new/", TYPED | {"pasted": FDSN}).text


@pytest.mark.parametrize("example", for_region("neamtws"), ids=lambda example: example.slug)
def test_each_example_opens_as_an_exercise_with_one_click(desk, example):
    page = desk.post(f"/events/examples/{example.slug}/", follow=True)

    assert "EXERCISE: not a real event" in page.text
    assert desk.get(f"/events/examples/{example.slug}/").content == example.read()


def test_a_revision_starts_from_the_current_values(registry, desk):
    url = f"/events/{open_samos(registry).pk}/revise/"
    shown = {field.name: field.value() or "" for field in desk.get(url).context["form"]}

    desk.post(url, shown | {"magnitude": "6.9"})

    assert (newest_earthquake().latitude, newest_earthquake().magnitude) == (37.9, 6.9)


def test_only_legal_steps_are_offered(registry, desk):
    event = alert(registry).event
    assert desk.get(event.get_absolute_url()).context["kinds"] == ("ongoing", "end", "cancellation")
    issue_next(event, registry.operator, Kind.END)

    page = desk.post(f"/events/{event.pk}/draft/", {"kind": "ongoing"}, follow=True)

    assert "cannot be issued now" in page.text
    assert "Review and issue" not in page.text


def test_the_three_confirmations_read_differently(registry, desk):
    all_modes = [
        open_samos(registry),
        open_samos(registry, Mode.EXERCISE),
        events.open_test(registry.operator),
    ]
    live, exercise, test = (
        desk.get(drafting.draft(event, registry.operator).get_absolute_url()).text
        for event in all_modes
    )

    assert "3 agencies in 3 countries will get it at once, at 4 addresses" in live
    assert ["Type LIVE" in page for page in (live, exercise, test)] == [True, False, False]
    assert "Play this exercise message?" in exercise
    assert "Test the communication links" in test


def test_a_live_message_needs_the_word_typed(registry, desk):
    url = f"/bulletins/{drafting.draft(open_samos(registry), registry.operator).pk}/issue/"

    assert "Nothing was sent" in desk.post(url, {"confirm": "yes"}).text
    assert "Message 001 is issued" in desk.post(url, {"confirm": " Live "}, follow=True).text


def test_a_retraction_is_one_step_from_an_issued_message(registry, desk):
    bulletin = alert(registry)
    assert "Retract 001" in desk.get(bulletin.get_absolute_url()).text

    values = {"kind": "retraction", "retracts": 1}
    page = desk.post(f"/events/{bulletin.event_id}/draft/", values, follow=True)

    assert "message 001, and any after it, was issued in error" in page.text


def test_a_colleagues_home_page_shows_what_waits_for_a_second_person(registry, desk):
    desk.post("/procedures/", {"save": "", "needs_second_person": "on", "acknowledge_within": 5})
    draft = drafting.draft(open_samos(registry), registry.operator)

    page = desk.post(f"/bulletins/{draft.pk}/issue/", {"confirm": "LIVE"}, follow=True)

    assert "Not sent yet" in page.text
    assert "waiting for a second person" in page_client(registry.colleague).get("/").text
    assert not Bulletin.objects.issued().exists()


def test_an_override_without_a_reason_keeps_the_ticks(registry, desk):
    url = f"/events/{open_samos(registry).pk}/override/"
    values = {"areas": ["FR:mediterranean"], "level": "advisory"}

    page = desk.post(url, values)
    assert "Give the reason" in page.text
    assert 'value="FR:mediterranean" checked' in page.text

    page = desk.post(url, values | {"reason": "Behind Sicily"}, follow=True)
    assert "The matrix says watch. operator: Behind Sicily" in page.text


def test_a_focal_point_sees_its_own_level_and_arrival_times_first(registry):
    alert(registry)
    alert(registry, Mode.EXERCISE)

    greek = page_client(registry.greek).get("/").text
    irish = page_client(registry.contact).get("/").text

    assert "Tsunami watch for Greece" in greek
    assert greek.index("LIVE: a real") < greek.index("Karlóvasi") < greek.index("Chania")
    assert greek.index("Chania") < greek.index("EXERCISE: not a real")
    assert "Nice" not in greek
    assert "No tsunami alert for Ireland" in irish


def test_a_recipient_sees_no_revision_before_it_is_issued(registry):
    event = alert(registry).event
    events.revise(event, registry.operator, samos(magnitude=6.9))

    for path in ("/", "/events/", event.get_absolute_url()):
        page = page_client(registry.greek).get(path).text
        assert "M7.0" in page
        assert "M6.9" not in page


def test_an_outdated_bulletin_says_so(registry):
    first = alert(registry)
    issue_next(first.event, registry.operator, Kind.CANCELLATION)
    client = page_client(registry.greek)

    assert "This is not the latest message" in client.get(first.get_absolute_url()).text
    assert "the alert for Greece is lifted" in client.get("/").text


def test_what_users_type_stays_text(registry, desk):
    event = alert(registry).event
    add_reading(event, registry.operator, gauge="<script>alert(1)</script>")

    assert "<script>alert" not in desk.get(event.get_absolute_url()).text.lower()


def test_the_map_has_coasts_isochrones_and_points(registry, desk):
    drawn = desk.get(f"/events/{open_samos(registry).pk}/map/").json()

    levels = {coast["label"]: coast["level"] for coast in drawn["coasts"].values()}
    assert (levels["Greece"], levels["France (Atlantic)"]) == ("watch", "information")
    assert [point["name"] for point in drawn["points"]] == ["Karlóvasi", "Chania", "Nice"]
    assert drawn["isochrones"]


class TestEditingTheMatrix:
    @pytest.fixture
    def shown(self, desk):
        values = {"reason": "Local study"}
        for table in desk.get("/procedures/matrix/").context["tables"]:
            for form in (table, table.rows.management_form, *table.rows):
                values |= {field.html_name: field.value() or "" for field in form}
        return values

    def test_an_unchanged_form_gives_the_same_tables_as_a_new_version(self, registry, desk, shown):
        before = MatrixChoice.objects.in_force(registry.provider)
        desk.post("/procedures/matrix/", shown)
        desk.post("/procedures/matrix/", shown)

        after = MatrixChoice.objects.in_force(registry.provider)
        assert (after.name, after.version, after.tables) == ("alpha-own", 2, before.tables)

    def test_an_edit_changes_the_next_assessment(self, registry, desk, shown):
        desk.post("/procedures/matrix/", shown | {"mediterranean-3-basin": "advisory"})

        assert "TSUNAMI ADVISORY" in alert(registry).text

    @pytest.mark.parametrize(("band", "message"), [("≥ 6,9", "overlap"), ("big", "Write a range")])
    def test_a_mistake_is_named(self, desk, shown, band, message):
        page = desk.post("/procedures/matrix/", shown | {"mediterranean-3-magnitude": band})

        assert message in page.text
        assert not MatrixChoice.objects.exists()
