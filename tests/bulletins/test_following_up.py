from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from bulletins import events, renditions
from bulletins.board import board
from bulletins.models import Bulletin, Event
from common.errors import RuleError
from contacts.models import Address, Country
from dissemination.dispatcher import drain
from dissemination.models import Delivery, State
from dissemination.resending import resend
from tests.bulletins.scenes import alert, issue_next
from tests.fixtures.registry import api_client, make_agency, page_client


@pytest.fixture
def desk(registry):
    return page_client(registry.operator)


def test_a_failed_delivery_is_sent_again_from_the_board(registry, relay, desk):
    relay.refusals["duty@gsi.example"] = "550 5.2.2 Mailbox full"
    bulletin = alert(registry)
    drain("email")
    failed = Delivery.objects.get(state=State.FAILED)
    url = f"/deliveries/{failed.pk}/resend/"
    assert url in desk.get(f"/bulletins/{bulletin.pk}/board/").text
    relay.refusals.clear()

    desk.post(url)
    drain("email")

    assert [each.outcome for each in failed.log.all()] == ["permanent", "resent", "sent"]
    assert len(relay.mails) == 4
    assert "Mailbox full" in desk.get(f"/deliveries/{failed.pk}/").text


def test_a_sent_delivery_is_sent_again_by_rest_as_a_recognisable_repeat(registry, relay):
    delivery = alert(registry).message.deliveries.first()
    drain("email")

    answer = api_client(registry.operator).post(f"/api/v1/deliveries/{delivery.pk}/resend/")
    drain("email")

    first, second = relay.mails_to(delivery.address)
    assert answer.json()["state"] == "queued"
    assert first["Message-ID"] == second["Message-ID"]


def test_a_delivery_in_flight_is_not_queued_a_second_time(registry):
    deliveries = alert(registry).message.deliveries
    deliveries.update(state=State.SENDING)

    with pytest.raises(RuleError, match="at this moment"):
        resend(deliveries.first(), registry.operator)


def test_reaching_someone_by_telephone_counts_as_their_acknowledgement(registry, desk):
    bulletin = alert(registry)
    url = f"/bulletins/{bulletin.pk}/calls/"
    call = {"address": registry.noa.addresses.get(channel="voice").pk}

    desk.post(url, call | {"reached": "false"})
    assert not bulletin.message.acknowledgements.exists()
    page = desk.post(url, call | {"reached": "true", "note": "The duty officer"}, follow=True)

    assert bulletin.message.acknowledgements.get().agency == registry.noa
    assert "Reached. The duty officer" in page.text
    assert page.context["page"][-1].name == "Greece"


def test_an_agency_with_only_a_telephone_is_on_the_board_to_be_called(registry):
    malta = Country.objects.create(code="MT", name="Malta")
    agency = make_agency("CPD", malta, registry.provider, mailboxes=())
    Address.objects.create(agency=agency, channel="voice", value="+442079460102")

    assert "Malta" in [row.name for row in board(alert(registry), timezone.now()).countries]


def test_a_test_of_one_link_reaches_and_is_seen_by_that_agency_alone(registry, relay, desk):
    standby = Address.objects.get(value="standby@noa.example")

    page = desk.post("/status/test/", {"address": standby.pk}, follow=True)
    assert "<b>standby@noa.example</b> alone" in page.text
    desk.post(f"/bulletins/{Bulletin.objects.get().pk}/issue/", {"confirm": "test"})
    drain("email")

    assert relay.recipients == ["standby@noa.example"]
    assert "THIS TEST APPLIES TO GREECE\r\n" in relay.mails[0].get_content()
    assert Event.objects.visible_to(registry.greek).exists()
    assert not Event.objects.visible_to(registry.french).exists()


def test_another_providers_subscriber_cannot_be_sent_a_test(registry, desk):
    desk.post("/status/test/", {"address": Address.objects.get(value="duty@met.example").pk})

    assert not Event.objects.exists()


def test_a_channel_whose_wording_fails_holds_back_no_other(registry, relay, settings, monkeypatch):
    monkeypatch.setattr(renditions, "import_module", lambda name: 1 / 0)
    settings.CHANNELS = {**settings.CHANNELS, "sms": "kannel://127.0.0.1:9"}
    Address.objects.create(agency=registry.noa, channel="sms", value="+447700900001")

    alert(registry)
    drain("email")
    drain("sms")

    assert len(relay.mails) == 4
    assert "could not be worded" in Delivery.objects.get(channel="sms", state="failed").problem


def test_after_long_downtime_an_alert_still_goes_but_a_test_does_not(registry, relay):
    issue_next(events.open_test(registry.operator), registry.operator)
    live = alert(registry)

    with time_machine.travel(timezone.now() + timedelta(hours=3)):
        drain("email")

    assert {mail["Subject"] for mail in relay.mails} == {live.message.subject}
    assert "out of date" in Delivery.objects.filter(state=State.FAILED).first().problem
