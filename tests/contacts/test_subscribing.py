import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from contacts import subscribing
from contacts.models import Agency, Country, Region, Subscription
from tests.fixtures.registry import api_client, make_agency, make_provider, page_client
from tests.notices import notices_to

PAGE = "/registry/countries/GR/subscriptions/"
ROUTE = "/api/v1/countries/GR/subscriptions/"


@pytest.fixture
def boxes(registry):
    providers = registry.provider, registry.other_operator.provider
    return [f"{registry.noa.pk}-{provider.pk}" for provider in providers]


def providers_of(agency):
    return sorted(str(each.provider) for each in agency.subscriptions.all())


def test_a_country_changes_provider_and_all_concerned_are_told(registry, boxes):
    page_client(registry.greek).post(PAGE, {"shown": boxes[0], "ticked": boxes[1]})

    assert providers_of(registry.noa) == ["BETA"]
    assert len(notices_to(registry.greek.email)) == 2
    assert "no longer receives" in notices_to(registry.operator.email)[0].subject
    assert "now receives" in notices_to(registry.other_operator.email)[0].subject
    assert Subscription.history.get(history_type="-").history_user == registry.greek


def test_a_country_is_warned_before_it_cuts_itself_off(registry, boxes):
    unreachable = Agency.objects.create(acronym="X", name="No address", country_id="GR")
    Subscription.objects.create(agency=unreachable, provider=registry.provider)
    client = page_client(registry.greek)

    assert "not even in a real emergency" in client.post(PAGE, {"shown": boxes[0]}).text
    assert providers_of(registry.noa) == ["ALPHA"]
    assert notices_to(registry.greek.email) == []

    page = client.post(PAGE, {"shown": boxes[0], "accept_none": "on"}, follow=True)
    assert "No agency of Greece receives" in page.text
    assert len(notices_to(registry.secretariat.email)) == 1


def test_a_focal_points_last_subscription_is_asked_about_though_its_country_stays_reached(
    registry, boxes
):
    other = make_agency("GSCP", registry.noa.country, registry.provider, is_twfp=True)
    client, rest = page_client(registry.greek), api_client(registry.greek)

    assert "no tsunami bulletins for NOA" in client.post(PAGE, {"shown": boxes[0]}).text
    assert rest.delete(f"{ROUTE}{other.subscriptions.get().pk}/").status_code == 409
    assert providers_of(registry.noa) == providers_of(other) == ["ALPHA"]

    client.post(PAGE, {"shown": boxes[0], "accept_none": "on"})
    [notice] = notices_to(registry.secretariat.email)
    assert "NOA WARNS ITS COUNTRY, AND NOW RECEIVES NO" in notice.text


def test_a_national_contact_leaves_without_being_asked(registry):
    pair = registry.gsi, registry.provider

    assert subscribing.change(registry.gsi.country, registry.contact, end=[pair]) == 1
    assert notices_to(registry.secretariat.email) == []


def test_another_regions_provider_does_not_reach_a_neam_country(registry):
    indian = make_provider("IO", Region.IOTWMS)
    lanka = Country.objects.create(code="LK", name="Sri Lanka")
    make_agency("DOM", lanka, indian)
    registry.noa.subscriptions.update(provider=indian)

    assert subscribing.is_reached(lanka)
    assert not subscribing.is_reached(registry.noa.country)


def test_saving_an_old_page_does_not_undo_a_colleagues_change(registry, boxes):
    Subscription.objects.create(agency=registry.noa, provider=registry.other_operator.provider)

    page_client(registry.greek).post(PAGE, {"shown": boxes[0], "ticked": boxes[0]})

    assert providers_of(registry.noa) == ["ALPHA", "BETA"]


def test_a_new_agency_follows_every_provider_of_its_country_once(registry):
    agency = Agency.objects.create(acronym="NEW", name="New", country_id="IE")

    assert len(subscribing.follow_country(agency, registry.secretariat)) == 2
    assert subscribing.follow_country(agency, registry.secretariat) == []
    assert providers_of(agency) == ["ALPHA", "BETA"]
    assert subscribing.follow_country(registry.secretariat.agency, registry.secretariat) == []


def test_rest_follows_the_same_rules(registry):
    client = api_client(registry.greek)
    own = {"agency": registry.noa.pk, "provider": registry.provider.pk}
    [listed] = client.get(ROUTE).json()["results"]
    url = f"{ROUTE}{listed['id']}/"

    assert client.post(ROUTE, own).status_code == 200
    assert client.post(ROUTE, {**own, "agency": registry.cenalt.pk}).status_code == 400
    assert client.delete(f"{ROUTE}{registry.cenalt.subscriptions.get().pk}/").status_code == 404
    assert client.delete(url).status_code == 409
    assert client.delete(f"{url}?accept_none=true").status_code == 204
    assert client.post(ROUTE, own).status_code == 201


def test_the_page_makes_the_same_queries_for_ten_times_the_agencies(
    registry, django_assert_num_queries
):
    client = page_client(registry.greek)
    client.get(PAGE)
    with CaptureQueriesContext(connection) as few:
        client.get(PAGE)
    for number in range(10):
        make_agency(f"A{number}", registry.noa.country, registry.provider)

    with django_assert_num_queries(len(few)):
        assert "A9 receives BETA" in client.get(PAGE).text
