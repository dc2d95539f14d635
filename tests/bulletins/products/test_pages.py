from datetime import timedelta

from django.utils import timezone

from bulletins import drafting, events
from bulletins.board import board
from bulletins.content import Kind
from bulletins.models.arrangements import Visit
from bulletins.models.profiles import ServiceProfile
from bulletins.zones import assessing
from contacts.models import Agency, Country, Region, Role
from dissemination.acknowledging import acknowledge_url
from tests.bulletins.products.scenes import HEIGHT, LIST, forecast, open_sumatra, sent_to, threat
from tests.bulletins.scenes import issue_next
from tests.fixtures.registry import api_client, make_provider, make_user, page_client


def words(page):
    assert page.status_code == 200
    return " ".join(page.text.split())


def test_exchange_products_are_for_national_centres_and_providers_only(ocean):
    bulletin = threat(ocean)
    direct = bulletin.products.get(series="direct")
    peer = make_user("peer", make_provider("DELTA", Region.IOTWMS).agency, Role.OPERATOR)
    event, own = f"events/{bulletin.event_id}/", f"bulletins/{bulletin.pk}/"
    pages = [event, own, f"{own}map/", f"products/{direct.pk}/"]
    routes = [event, own, f"{event}bulletins/", f"{event}products/"]

    def answers(user):
        browser, rest = page_client(user), api_client(user)
        return {browser.get(f"/{each}").status_code for each in pages} | {
            rest.get(f"/api/v1/{each}").status_code for each in routes
        }

    assert answers(ocean.lankan) == answers(peer) == {200}
    assert answers(ocean.observer) == answers(ocean.coordinator) == {404}
    assert "Galle" not in words(page_client(ocean.observer).get("/"))


def test_a_centre_that_becomes_an_observer_loses_what_it_was_sent(ocean, client):
    bulletin = threat(ocean)
    copy = bulletin.products.get(series="direct").message.deliveries.get()
    notified = bulletin.message.deliveries.get(agency=ocean.maldivian.agency)
    Agency.objects.filter(pk=ocean.maldivian.agency_id).update(is_observer=True)

    assert page_client(ocean.maldivian).get(f"/deliveries/{copy.pk}/").status_code == 404
    assert "GALLE" not in words(client.get(acknowledge_url(notified))).upper()
    assert not issue_next(bulletin.event, ocean.operator).products.filter(series="direct").exists()


def test_a_briefing_starts_from_the_readers_own_coast(ocean):
    url = threat(ocean).get_absolute_url()

    threatened = words(page_client(ocean.lankan).get(url))
    spared = words(page_client(ocean.maldivian).get(url))

    assert "Potential tsunami threat to Sri Lanka" in threatened
    own = threatened.partition("Your zones under threat")[2].partition("</table>")[0]
    assert own.index(f"{HEIGHT} m") < own.index("Trincomalee") < own.index("Threat Passed")
    assert "No tsunami threat to Maldives" in spared
    assert "2 zones under threat in other countries" in spared


def test_a_coast_that_the_forecast_leaves_out_is_not_called_safe(ocean):
    Country.objects.filter(code="LK").update(name="Republic of Sri Lanka")
    event = issue_next(open_sumatra(ocean), ocean.operator).event
    assessing.import_table(event, ocean.operator, model="Own", data=b"id,max_beach\n7,0.1\n")

    bulletin = issue_next(event, ocean.operator, Kind.NO_THREAT)

    url = bulletin.get_absolute_url()
    assert "LK" in api_client(ocean.lankan).get(f"/api/v1{url}").json()["unassessed"]
    assert "Sri Lanka is not fully assessed" in words(page_client(ocean.lankan).get(url))
    assert ">Not assessed<" in words(page_client(ocean.operator).get(url))


def test_no_threat_is_not_said_of_all_coasts_while_one_is_left_out(ocean):
    event = issue_next(open_sumatra(ocean), ocean.operator).event
    assessing.import_table(event, ocean.operator, model="Own", data=b"id,max_beach\n7,0.1\n")

    page = words(page_client(ocean.operator).get(event.get_absolute_url()))

    assert "Australia, Bangladesh" in page
    assert "All other coasts" not in page


def test_cancelling_a_final_bulletin_lets_no_more_zones_pass_than_had(ocean, time_machine):
    standing = threat(ocean)
    centre, later = api_client(ocean.lankan), timezone.now() + timedelta(hours=12)
    before = centre.get(f"/api/v1/bulletins/{standing.pk}/").json()["zones"]
    time_machine.move_to(later)
    issue_next(standing.event, ocean.operator, Kind.FINAL)

    cancellation = issue_next(standing.event, ocean.operator, Kind.RETRACTION)

    told = centre.get(f"/api/v1/bulletins/{cancellation.pk}/").json()
    assert (told["retracts"], told["zones"]) == (3, before)
    assert {zone["has_passed"] for zone in before} == {True, False}
    page = words(page_client(ocean.lankan).get(cancellation.get_absolute_url()))
    assert "Potential tsunami threat to Sri Lanka" in page


def test_an_earthquake_bulletin_does_not_read_as_no_threat(ocean):
    issue_next(open_sumatra(ocean), ocean.operator)

    home = words(page_client(ocean.lankan).get("/"))

    assert "a threat assessment will follow" in home
    assert "No tsunami threat" not in home
    assert ">No threat<" not in words(page_client(ocean.operator).get("/events/"))


def test_each_centres_first_visit_is_on_the_board(ocean):
    bulletin = threat(ocean)
    page_client(ocean.lankan).get("/")  # An open home page polls by itself, and is no visit.
    page_client(ocean.operator).get(bulletin.get_absolute_url())
    assert not Visit.objects.exists()

    page_client(ocean.lankan).get(bulletin.event.get_absolute_url())
    api_client(ocean.lankan).get(f"/api/v1/bulletins/{bulletin.pk}/")
    api_client(ocean.maldivian).get(f"/api/v1/events/{bulletin.event_id}/bulletins/")

    ways = {
        row.name: row.agencies[0].visit.way for row in board(bulletin, timezone.now()).countries
    }
    assert ways == {"Sri Lanka": "page", "Maldives": "rest"}
    shown = words(page_client(ocean.operator).get(f"/bulletins/{bulletin.pk}/board/"))
    assert "Opened the bulletin</dt><dd>2 of 2" in shown


def test_the_confirmation_shows_all_that_will_go_out_and_stores_nothing(ocean):
    event = open_sumatra(ocean)
    issue_next(event, ocean.operator)
    desk, polled = page_client(ocean.operator), f"/events/{event.pk}/next/"
    assert polled in words(desk.get(event.get_absolute_url()))
    forecast(event, ocean.operator)

    offered = words(desk.get(polled))
    assert "Next: bulletin 2" in offered
    assert polled not in offered
    page = words(desk.post(f"/events/{event.pk}/draft/", {"kind": "potential_threat"}, follow=True))

    for part in ("NOTIFICATION MESSAGE NUMBER 2", "Public bulletin 2", "NAVAREA bulletin 1", LIST):
        assert part in page
    assert "Direct copy of bulletin 2" in page
    assert not event.products.filter(number=2).exists()


def test_a_products_delivery_can_be_followed_and_sent_again(ocean):
    product = threat(ocean).products.get(series="navarea")
    delivery, desk = product.message.deliveries.get(), page_client(ocean.operator)
    product.message.deliveries.update(state="failed", problem="Mailbox full")

    assert "Mailbox full" in words(desk.get(product.event.get_absolute_url()))
    assert "FOR NAVAREA VIII" in words(desk.get(f"/deliveries/{delivery.pk}/"))
    assert "is queued again" in words(desk.post(f"/deliveries/{delivery.pk}/resend/", follow=True))
    listed = api_client(ocean.operator).get(f"/api/v1/products/{product.pk}/deliveries/").json()
    assert [each["state"] for each in listed["results"]] == ["queued"]


def test_the_agreed_rest_routes_work_for_this_region(ocean):
    rest = api_client(ocean.operator)
    quake = {"time": timezone.now(), "latitude": 2.3, "longitude": 93.1, "depth_km": 20}
    body = {"mode": "exercise", "earthquake": quake | {"magnitude": 8.6}}

    event = rest.post("/api/v1/events/", body, format="json").json()
    base = f"/api/v1/events/{event['id']}"
    draft = rest.post(f"{base}/bulletins/", {}, format="json").json()
    issued = rest.post(f"/api/v1/bulletins/{draft['id']}/issue/", {"confirm": "exercise"}).json()
    override = {"areas": ["LK"], "level": "watch", "reason": "A hunch"}

    assert (event["assessment"]["service_level"], event["next_kinds"]) == (2, ["earthquake"])
    assert (issued["number"], "TYPE-I" in issued["text"]) == (1, True)
    assert rest.post(f"{base}/bulletins/", {"kind": "initial"}).status_code == 409
    assert rest.post(f"{base}/overrides/", override, format="json").status_code == 409
    listed = rest.get(f"{base}/products/").json()["results"]
    assert [(each["series"], each["cancelled_by"]) for each in listed] == [
        ("direct", None),
        ("public", None),
    ]


def test_a_test_is_a_notification_alone_and_its_visit_counts(ocean):
    bulletin = issue_next(events.open_test(ocean.operator), ocean.operator)

    assert "Communication test" in words(page_client(ocean.lankan).get(bulletin.get_absolute_url()))
    assert bulletin.kind == Kind.TEST
    assert "NOTIFICATION" in bulletin.message.text
    assert LIST not in sent_to(bulletin.message)
    assert (bulletin.products.count(), bulletin.visits.count()) == (0, 1)


def test_the_profile_words_later_bulletins_and_refuses_one_heading_for_both(ocean):
    desk = page_client(ocean.operator)
    typed = {
        "service_name": "Lemuria",
        "public_heading": "weio20",
        "others-TOTAL_FORMS": 2,
        "others-INITIAL_FORMS": 0,
        "others-0-name": "Atlantis",
        "others-0-public_url": "atlantis.example",
    }

    refused = words(desk.post("/procedures/wording/", typed))
    desk.post("/procedures/wording/", typed | {"public_heading": "weio31"})

    assert "need different GTS headings" in refused
    assert "Atlantis" in refused
    assert ServiceProfile.objects.get().public_designators == "WEIO31"
    issuer = drafting.issuer(ocean.provider)
    assert (issuer.service_name, issuer.others[0].public_url) == (
        "Lemuria",
        "https://atlantis.example",
    )


def test_an_agreement_is_only_with_a_subscribing_national_centre(ocean):
    desk, url = page_client(ocean.operator), "/procedures/arrangements/"

    def record(user):
        typed = {"direct": "", "direct-agency": user.agency_id, "direct-basis": "Treaty"}
        return words(desk.post(url, typed, follow=True))

    assert url in words(desk.get("/procedures/"))
    assert "Select a valid choice" in record(ocean.observer)
    assert "is recorded" in record(ocean.lankan)
    assert "has this arrangement already" in record(ocean.lankan)
    made = ocean.provider.arrangements.last()
    assert "has ended" in words(desk.post(f"/arrangements/{made.pk}/end/", follow=True))
