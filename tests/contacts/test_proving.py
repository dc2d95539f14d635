import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
import time_machine
from django.db import connection
from django.test import Client
from django.utils import timezone

from contacts.models import Address, Agency
from contacts.proving import addresses, reviews
from dissemination.models import Delivery
from tests.bulletins.scenes import alert
from tests.contacts.scenes import approve, mail, propose
from tests.fixtures.registry import page_client
from tests.notices import notices_to
from twp_portal.celery import app
from twp_portal.demo import seed

DUTY, MOBILE, GREEK = "duty@noa.example", "+447700900123", "greek@people.example"


def link_sent_to(value):
    return re.search(r"/confirm/\S+", notices_to(value)[-1].text)[0]


def stored(value):
    return Address.objects.get(value=value)


def days_later(days):
    return time_machine.travel(timezone.now() + timedelta(days=days))


def run_the_schedule():
    app.loader.import_default_modules()
    app.loader.import_default_modules()
    for name in ["new-addresses", "agency-details", "failed-addresses"]:
        app.tasks[app.conf.beat_schedule[name]["task"]].run()


def test_an_approved_mailbox_is_asked_at_once_and_gets_bulletins_before_it_answers(registry):
    approve(propose(registry.greek, methods=mail("new@noa.example")), registry.secretariat)

    assert len(notices_to("new@noa.example")) == 1
    assert stored("new@noa.example").confirmed_at is None
    assert alert(registry).message.deliveries.filter(address="new@noa.example").exists()


def test_opening_the_link_proves_nothing_until_the_button_is_pressed(registry):
    addresses.ask_new()
    visitor, link = Client(enforce_csrf_checks=True), link_sent_to(DUTY)

    assert "Confirm this address" in visitor.get(link).text
    assert stored(DUTY).confirmed_at is None
    assert "nothing more to do" in visitor.post(link, follow=True).text
    assert [each.value for each in Address.objects.exclude(confirmed_at=None)] == [DUTY]


def test_a_link_that_is_cut_or_old_confirms_nothing(registry, client):
    addresses.ask_new()
    link = link_sent_to(DUTY)

    for broken in [link[:-4] + "/", "/confirm/x/", "/confirm/²/", f"/confirm/{'9' * 30}.a.b/"]:
        assert client.post(broken).status_code == 404
    with days_later(31):
        assert "Nothing was confirmed" in client.post(link).text
    assert stored(DUTY).confirmed_at is None


def test_an_address_typed_over_another_must_prove_itself_afresh(registry, client):
    addresses.ask_new()
    client.post(link_sent_to(DUTY))
    address = stored(DUTY)
    address.rank = 3
    address.save()
    assert stored(DUTY).confirmed_at

    address.value = "other@noa.example"
    address.save()
    addresses.ask_new()

    assert client.post(link_sent_to(DUTY)).status_code == 404
    assert stored("other@noa.example").confirmed_at is None
    assert len(notices_to("other@noa.example")) == 1


def test_a_mobile_waits_until_sms_is_set_up_and_then_gets_one_short_message(registry, settings):
    settings.PORTAL_URL = "https://tsunami-portal.centre.example.org"
    mobile = Address.objects.create(pk=123_456, agency=registry.noa, channel="sms", value=MOBILE)
    addresses.ask_new()
    refusal = page_client(registry.greek).post(f"/registry/addresses/{mobile.pk}/ask/", follow=True)
    assert "SMS is not set up" in refusal.text
    assert notices_to(MOBILE) == []

    settings.CHANNELS = {**settings.CHANNELS, "sms": "unused:"}
    addresses.ask_new()
    addresses.ask_new()

    [notice] = notices_to(MOBILE)
    assert len(notice.text) <= 160
    assert notices_to("+442079460101") == []


def test_staff_can_ask_again_but_a_double_click_sends_once(registry):
    staff, url = page_client(registry.greek), f"/registry/addresses/{stored(DUTY).pk}/ask/"

    staff.post(url)
    assert "a moment ago" in staff.post(url, follow=True).text
    with days_later(1):
        staff.post(url)

    assert len(notices_to(DUTY)) == 2


def test_an_agency_is_asked_after_six_months_reminded_once_and_asked_again_later(registry):
    reviews.confirm_details(registry.noa, registry.greek)
    counts = []
    for days in [182, 184, 185, 199, 200, 300, 368]:
        with days_later(days):
            reviews.ask_due()
        counts.append(len(notices_to(GREEK)))

    assert counts == [0, 1, 1, 2, 2, 2, 3]
    assert [each.subject.startswith("Reminder") for each in notices_to(GREEK)] == [0, 1, 0]


def test_one_click_answers_the_question_on_the_home_page_and_spares_the_reminder(registry):
    staff = page_client(registry.greek)
    reviews.ask_due()
    assert "still right?" in staff.get("/to-do/").text
    assert "still right?" not in page_client(registry.viewer).get("/to-do/").text

    staff.post(f"/registry/agencies/{registry.noa.pk}/confirm/")
    with days_later(15):
        reviews.ask_due()

    assert "still right?" not in staff.get("/to-do/").text
    assert len(notices_to(GREEK)) == 1


def test_nothing_is_asked_or_marked_as_asked_while_mail_is_off(registry, settings):
    settings.CHANNELS = {}

    run_the_schedule()

    assert not Delivery.objects.exists()
    assert not Agency.objects.exclude(asked_at=None).exists()


@pytest.mark.django_db(transaction=True)
def test_two_schedulers_that_fire_together_send_once(registry, monkeypatch):
    monkeypatch.setattr("dissemination.queueing.wake", lambda channels: None)
    alert(registry).message.deliveries.filter(address=DUTY).update(state="failed", problem="550")
    together = Barrier(2)

    def fire(_):
        together.wait()
        try:
            run_the_schedule()
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(fire, range(2)))

    assert len(notices_to(DUTY)) == 1
    assert [each.subject.split()[0] for each in notices_to(GREEK)] == ["Are", "Messages"]


def test_the_demo_starts_with_a_few_unconfirmed_and_sends_nothing(db, settings):
    settings.CHANNELS = dict.fromkeys(["email", "sms"], "unused:")
    seed.fill_registry()

    run_the_schedule()

    assert Address.objects.filter(channel="email", confirmed_at=None).count() == 2
    assert not Delivery.objects.exists()
