import re

import pytest
from django.test import Client

from common.errors import RuleError
from dissemination.acknowledging import acknowledge, acknowledge_url
from dissemination.dispatcher import drain
from dissemination.models import Acknowledgement
from tests.dissemination.scenes import queue


@pytest.fixture
def link(registry, relay):
    queue(registry, ["duty@noa.example"])
    drain("email")
    return re.search(r"http\S+", relay.mails[0].get_content())[0]


@pytest.fixture
def stranger():
    return Client(enforce_csrf_checks=True)


def test_a_mail_scanner_that_opens_the_link_acknowledges_nothing(link, stranger):
    assert stranger.head(link).status_code == stranger.get(link).status_code == 200
    assert not Acknowledgement.objects.exists()


def test_the_button_acknowledges_without_a_sign_in(registry, link, stranger):
    page = stranger.post(link, follow=True)

    assert "Acknowledged" in page.text
    assert Acknowledgement.objects.get().agency == registry.noa


def test_the_first_acknowledgement_stands(registry, link, stranger):
    stranger.post(link)
    first = Acknowledgement.objects.get()
    stranger.post(link)

    assert acknowledge(first.message, registry.greek) == first


@pytest.mark.parametrize("damage", [lambda link: link[:-5] + "/", lambda link: link[:-1] + "x/"])
def test_a_damaged_link_acknowledges_nothing(link, stranger, damage):
    assert stranger.post(damage(link)).status_code == 404
    assert not Acknowledgement.objects.exists()


def test_an_old_link_leads_to_the_latest_message(registry, link, stranger):
    newer = queue(registry, ["duty@noa.example"]).deliveries.get()

    assert acknowledge_url(newer) in stranger.get(link).text


def test_an_agency_cannot_acknowledge_what_it_was_not_sent(registry):
    with pytest.raises(RuleError, match="not sent to"):
        acknowledge(queue(registry, ["duty@noa.example"]), registry.french)
