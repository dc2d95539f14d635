from datetime import timedelta

import pytest
import time_machine
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from common.templatetags.utc import utc
from contacts.models import Address, Agency, Country, ForecastPoint, Region
from dissemination.acknowledging import acknowledge, acknowledge_url
from dissemination.channels.webhook import secret_for
from dissemination.dropping import drop
from dissemination.readiness import conditions, feedback
from dissemination.reports import record_report
from tests.dissemination.scenes import queue
from tests.fixtures.registry import api_client, make_agency, make_provider, page_client
from tests.notices import notices_to

DUTY, STANDBY, VOICE = "duty@noa.example", "standby@noa.example", "+442079460101"


def ago(days):
    return timezone.now() - timedelta(days=days)


def send(registry, address=DUTY, *, problem="", days_ago=0):
    with time_machine.travel(ago(days_ago)):
        delivery = queue(registry, [address]).deliveries.get()
        record_report(delivery.reference, delivered=not problem, detail=problem)
    return delivery


def condition(registry, value=DUTY):
    """As the agency page and the readiness page have it, which must agree."""
    now, agency = timezone.now(), Agency.objects.get(pk=registry.noa.pk)
    both = conditions.of_agency(agency, now) + conditions.of_agencies(Agency.objects.all(), now)
    [found] = {each.condition for each in both if each.address.value == value}
    return found


def gaps(user, query=""):
    rows = api_client(user).get(f"/api/v1/readiness/{query}").json()["results"]
    return {row["country"]: [each["finding"] for each in row["findings"]] for row in rows}


def agency_page(user, registry):
    return page_client(user).get(registry.noa.get_absolute_url()).text


@pytest.fixture
def confirmed(registry):
    Address.objects.update(confirmed_at=ago(100))
    Agency.objects.update(confirmed_at=ago(100))


def test_an_address_follows_its_latest_result(registry, confirmed):
    assert condition(registry) == "confirmed"
    send(registry, days_ago=3)
    assert condition(registry) == "working"
    send(registry, days_ago=2, problem="550 No such user")
    assert (condition(registry), condition(registry, STANDBY)) == ("failing", "confirmed")
    with time_machine.travel(ago(-220)):
        assert condition(registry) == "stale"
    send(registry)
    assert condition(registry) == "working"


def test_a_mailbox_needs_its_own_proof_while_a_telephone_has_the_agencys_word(registry):
    send(registry)
    assert condition(registry, VOICE) == "unconfirmed"

    Agency.objects.update(confirmed_at=timezone.now())

    assert (condition(registry), condition(registry, VOICE)) == ("unconfirmed", "confirmed")


def test_only_an_acknowledgement_through_its_own_link_proves_an_address(registry, client):
    acknowledge(send(registry, STANDBY).message, registry.greek)
    client.post(acknowledge_url(send(registry)))

    assert (condition(registry), condition(registry, STANDBY)) == ("confirmed", "unconfirmed")


def test_managers_and_senders_see_since_when_and_why_and_other_focal_points_do_not(registry):
    Agency.objects.update(shares_details=True)
    first = send(registry, days_ago=400, problem="550 Gone")
    send(registry, problem="550 <Unknown>")

    for user in [registry.greek, registry.operator, registry.secretariat]:
        assert f"Since {utc(first.queued_at)}: 550 &lt;Unknown&gt;" in agency_page(user, registry)
    page = agency_page(registry.outsider, registry)
    assert "Failing" in page
    assert "550" not in page


def test_only_managers_see_a_webhooks_secret(registry, settings):
    settings.CHANNELS = {**settings.CHANNELS, "webhook": f"webhook://?key={'k' * 40}"}
    hook = Address.objects.create(
        agency=registry.noa, channel="webhook", value="https://n.example/"
    )
    secret = secret_for(registry.noa.pk, hook.value)

    assert secret in agency_page(registry.greek, registry)
    assert secret not in agency_page(registry.viewer, registry)
    assert secret not in agency_page(registry.operator, registry)


def test_the_agency_is_told_once_elsewhere_and_again_only_after_a_recovery(registry):
    counts = []
    for problem in ["550 Gone", "550 Gone", "", "550 Gone again"]:
        send(registry, problem=problem)
        feedback.tell_of_failures()
        counts.append(len(notices_to(STANDBY)))

    assert counts == [1, 1, 1, 2]
    assert "550 Gone again" in notices_to(STANDBY)[-1].text
    assert notices_to(DUTY) == []


def test_a_failure_that_is_still_being_retried_shows_but_is_not_announced(registry):
    queue(registry, [DUTY]).deliveries.update(problem="451 Try later")

    feedback.tell_of_failures()

    assert condition(registry) == "failing"
    assert notices_to(STANDBY) == []


def test_the_mobile_is_told_only_when_no_mailbox_is_left(registry, settings):
    settings.CHANNELS = {**settings.CHANNELS, "sms": "unused:"}
    mobile = Address.objects.create(agency=registry.noa, channel="sms", value="+447700900123")
    counts = []
    for mailbox in [DUTY, STANDBY]:
        send(registry, mailbox, problem="550 Gone")
        feedback.tell_of_failures()
        counts.append(len(notices_to(mobile.value)))

    assert counts == [0, 1]


def test_each_country_is_listed_with_what_it_lacks(registry, confirmed, settings):
    settings.CHANNELS = {**settings.CHANNELS, "gts": "unused:"}
    Agency.objects.filter(country="GR").update(has_gts=True)
    Address.objects.create(agency=registry.cenalt, channel="fax", value="+442079460102")  # Off.
    Address.objects.filter(agency=registry.gsi).update(confirmed_at=ago(300))
    Agency.objects.filter(pk=registry.gsi.pk).update(confirmed_at=ago(300))
    malta = Country.objects.create(code="MT", name="Malta")
    ForecastPoint.objects.create(country=malta, name="X", latitude=36, longitude=14, origin="town")

    assert gaps(registry.secretariat) == {
        "FR": ["no_focal_point", "one_channel"],
        "MT": ["no_focal_point", "no_subscription", "no_points"],
        "IE": ["one_channel", "stale", "overdue", "no_points"],
        "GR": [],
    }
    assert gaps(registry.secretariat, "?finding=no_points&country=mal").keys() == {"MT"}
    assert api_client(registry.secretariat).get("/api/v1/readiness/?finding=x").status_code == 400


def test_failing_addresses_and_an_unsubscribed_focal_point_are_found(registry, confirmed):
    for mailbox in [DUTY, STANDBY]:
        send(registry, mailbox, problem="550 Gone")
    registry.outsider.agency.subscriptions.all().delete()

    found = gaps(registry.secretariat)

    assert found["GR"] == ["no_channel", "failing"]
    assert "no_subscription" in found["IE"]


def test_each_agency_that_gets_nothing_is_named_though_its_country_is_reached(registry):
    greece, indian = registry.noa.country, make_provider("IO", Region.IOTWMS)
    make_agency("ELSEWHERE", greece, indian, is_twfp=True)
    make_agency("IDLE", greece, registry.provider, is_ntwc=True).subscriptions.all().delete()
    make_agency("MUTE", greece, registry.provider, mailboxes=(), is_twfp=True)
    make_agency("CONTACT", greece, registry.provider, mailboxes=(), is_tnc=True)

    [row] = api_client(registry.greek).get("/api/v1/readiness/").json()["results"]

    assert row["grade"] == "at_risk"
    assert row["findings"][:2] == [
        {"finding": "no_subscription", "detail": "ELSEWHERE, IDLE"},
        {"finding": "no_channel", "detail": "MUTE"},
    ]


def test_staff_see_their_own_country_and_the_secretariat_a_summary(registry):
    assert gaps(registry.french).keys() == {"FR"}
    assert gaps(registry.operator) == {}
    assert "No focal point" in page_client(registry.french).get("/to-do/").text
    assert "No focal point" not in page_client(registry.greek).get("/to-do/").text
    assert "No forecast points nominated" in page_client(registry.outsider).get("/to-do/").text
    assert "No focal point: 1" in page_client(registry.secretariat).get("/to-do/").text


def test_the_filter_narrows_the_table_and_the_map(registry):
    answer = page_client(registry.secretariat).get("/readiness/?finding=no_focal_point")

    assert "1 of 3 countries" in answer.text
    assert answer.context["map"]["countries"].keys() == {"FR"}
    assert "FR" in answer.context["map"]["stretches"].values()


def test_the_pages_make_the_same_number_of_queries_at_ten_times_the_size(registry):
    client = page_client(registry.secretariat)

    def queries():
        with CaptureQueriesContext(connection) as made:
            for url in ["/to-do/", "/readiness/", registry.noa.get_absolute_url()]:
                assert client.get(url).status_code == 200
        return len(made)

    send(registry, registry.noa.addresses.filter(channel="email")[0].value)
    queries()
    before = queries()
    for number in range(30):
        country = Country.objects.create(code=f"{number:02}", name=f"Country {number}")
        make_agency(f"A{number}", country, registry.provider, is_twfp=True)
        extra = registry.noa.addresses.create(channel="email", value=f"{number}@noa.example")
        send(registry, extra.value, problem="550" * (number % 2))

    assert queries() == before


def test_what_the_portal_chose_not_to_send_is_no_failure_of_the_address(registry):
    message = queue(registry, [DUTY])

    assert drop(message.deliveries.all(), "it is too late.") == 1

    assert message.deliveries.get().log.get().detail == "Not sent: it is too late."
    assert condition(registry) != "failing"


def test_an_indian_ocean_country_is_not_asked_for_forecast_points(registry):
    lanka = Country.objects.create(code="LK", name="Sri Lanka")
    make_agency("DOM", lanka, registry.provider, is_ntwc=True)

    found = gaps(registry.secretariat)

    assert "no_points" in found["IE"]
    assert "no_points" not in found["LK"]
