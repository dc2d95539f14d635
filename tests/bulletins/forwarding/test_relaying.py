"""Civil protection passes on what its focal point has forwarded to it."""

import pytest

from bulletins.content import Kind
from bulletins.forwarding import keeping
from bulletins.forwarding.marking import Words
from bulletins.forwarding.offering import offer, offer_to
from common.errors import RuleError
from common.modes import Mode
from contacts.models import Agency, Role
from tests.bulletins.forwarding.scenes import coast_list, pass_on
from tests.bulletins.scenes import alert, issue_next
from tests.bulletins.zones.conftest import event, ocean  # noqa: F401
from tests.bulletins.zones.scenes import issue_threat
from tests.fixtures.registry import api_client, make_user, page_client

GREEK = Words(subject="Τσουνάμι", text="Απομακρύνετε τον κόσμο.")


def civil_protection_under(focal_point):
    agency = Agency.objects.create(
        acronym="CP", name="Civil", country=focal_point.agency.country, is_civil_protection=True
    )
    keeping.add_member(coast_list(focal_point), focal_point, agency)
    staff = make_user("civil", agency, Role.FOCAL_POINT)
    coast_list(staff)
    return staff


@pytest.fixture
def civil(registry):
    return civil_protection_under(registry.greek)


@pytest.mark.parametrize("mode", [Mode.LIVE, Mode.EXERCISE])
def test_the_words_that_were_received_go_on_from_the_home_page(registry, civil, mode):
    bulletin, client = alert(registry, mode), page_client(civil)
    path = f"/bulletins/{bulletin.pk}/forward/"
    assert client.get(path).status_code == 404
    received = pass_on(bulletin, registry.greek, words=GREEK).message

    assert path in client.get("/").text
    assert bulletin.get_absolute_url() + '"' not in client.get(path).text
    lists = [civil.agency.forwarding_lists.get().pk]
    board = client.post(path, {"confirm": mode, "lists": lists}, follow=True)

    sent = civil.agency.forwards.get().message
    assert (sent.subject, sent.text) == (received.subject, received.text)
    assert sent.deliveries.filter(address="harbour@coast.example").exists()
    assert bulletin.get_absolute_url() + '"' not in board.text
    assert client.get(bulletin.get_absolute_url()).status_code == 404


def test_it_is_superseded_by_what_is_forwarded_and_not_by_what_is_issued(registry, civil):
    first = alert(registry)
    pass_on(first, registry.greek)
    second = issue_next(first.event, registry.operator, Kind.ONGOING)
    assert not offer_to(civil, first).is_outdated

    pass_on(second, registry.greek)

    with pytest.raises(RuleError, match=r"superseded.*Forward message 002"):
        pass_on(first, civil)


def test_a_retraction_is_warned_of_at_once_and_offered_once_it_is_received(registry, civil):
    first, client = alert(registry), page_client(civil)
    pass_on(first, registry.greek)
    pass_on(first, civil)
    retraction = issue_next(first.event, registry.operator, Kind.RETRACTION)
    path = f"/bulletins/{retraction.pk}/forward/"

    page = client.get(f"/bulletins/{first.pk}/forward/").text
    assert "was retracted" in page
    assert path not in page + client.get("/").text

    pass_on(retraction, registry.greek)
    assert "Pass the retraction on" in client.get("/").text
    answer = api_client(civil).post(
        f"/api/v1/bulletins/{retraction.pk}/forwards/", {"confirm": "live", "to_earlier": True}
    )
    assert answer.status_code == 201


def test_no_blank_gives_away_an_exchange_bulletins_forecast(ocean, event):  # noqa: F811
    civil, bulletin = civil_protection_under(ocean.centre), issue_threat(event, ocean.operator)
    pass_on(bulletin, ocean.centre, words=GREEK)

    assert offer(bulletin, ocean.centre.agency).values["arrivals"]
    values = offer_to(civil, bulletin).values
    assert (values["arrivals"], values["text"]) == ("", GREEK.text)
