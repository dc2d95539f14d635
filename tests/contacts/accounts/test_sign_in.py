from datetime import timedelta

import pytest
from django.db import connection
from django.test import Client
from django.utils import timezone

from common.models import AuditEntry
from contacts.accounts.tasks import send_reminders
from tests.contacts.accounts.steps import NEW_PASSWORD, is_signed_in, link_sent_to, logged, sign_in
from tests.fixtures.registry import PASSWORD
from tests.notices import notices_to

ELSEWHERE = {"REMOTE_ADDR": "192.0.2.7"}


def mistype(username, times=5, **meta):
    for _ in range(times):
        sign_in(username, "mistyped", **meta)


@pytest.mark.parametrize("typed", ["greek", " Greek ", "GREEK@people.example"])
def test_a_username_or_a_mailbox_signs_in(registry, typed):
    client = sign_in(typed)

    assert is_signed_in(client)
    client.post("/sign-out/")
    assert not is_signed_in(client)
    assert [entry.action for entry in AuditEntry.objects.filter(actor="greek")] == [
        "sign-in.ended",
        "sign-in.succeeded",
    ]


def test_signing_in_leads_on_to_the_page_that_was_asked_for(registry):
    account = {"username": "greek", "password": PASSWORD}

    assert 'value="/events/"' in Client().get("/sign-in/?next=/events/").text
    assert Client().post("/sign-in/", account | {"next": "/events/"}).url == "/events/"


def test_failures_are_logged_without_a_password_typed_in_the_wrong_box(registry):
    sign_in("greek", "mistyped")
    assert "username or the password is wrong" in sign_in(PASSWORD, "greek").answer.text

    assert [(entry.subject, entry.agency_id) for entry in logged("sign-in.failed")] == [
        ("greek", registry.noa.pk),
        ("An unknown account", None),
    ]


def test_five_failures_stop_that_address_for_five_minutes_and_no_other(registry, time_machine):
    mistype("operator", 7, **ELSEWHERE)

    assert "too many failed" in sign_in("operator@people.example", **ELSEWHERE).answer.text
    assert is_signed_in(sign_in("operator"))
    assert is_signed_in(sign_in("colleague", **ELSEWHERE))
    assert len(logged("sign-in.limited")) == 1
    time_machine.move_to(timezone.now() + timedelta(minutes=6))
    assert is_signed_in(sign_in("operator", **ELSEWHERE))


def test_a_known_browser_gets_in_while_its_whole_network_is_stopped(registry):
    desk = sign_in("operator")
    desk.post("/sign-out/")
    for name in ["operator", *"abcde"]:
        mistype(name)

    assert not is_signed_in(sign_in("colleague"))
    assert is_signed_in(sign_in("operator", client=desk))


def test_a_known_browser_has_a_limit_of_its_own(registry):
    desk = sign_in("operator")
    desk.post("/sign-out/")
    mistype("operator", client=desk)

    assert not is_signed_in(sign_in("operator", client=desk))


def test_behind_a_proxy_the_address_that_it_saw_counts(registry, settings):
    settings.ALLAUTH_TRUSTED_PROXY_COUNT = 1
    mistype("operator", HTTP_X_FORWARDED_FOR="192.0.2.7")

    assert not is_signed_in(sign_in("operator", HTTP_X_FORWARDED_FOR="198.51.100.1, 192.0.2.7"))
    assert is_signed_in(sign_in("operator", HTTP_X_FORWARDED_FOR="192.0.2.8"))


def test_the_counts_are_in_the_database(registry):
    mistype("operator")
    with connection.cursor() as cursor:
        cursor.execute("DELETE FROM portal_cache")

    assert is_signed_in(sign_in("operator"))


def test_the_admin_uses_the_same_sign_in(admin_user):
    account = {"username": "admin", "password": "password"}
    client = Client()

    assert client.post("/admin/login/", account).url == "/sign-in/?next=/admin/"
    assert not is_signed_in(client)
    assert sign_in(**account).get("/admin/").status_code == 200


def test_a_reset_link_works_once_and_signs_out_everywhere(registry):
    old = sign_in("greek")
    client = Client()
    client.post("/password-reset/", {"email": "Greek@people.example"})
    link = link_sent_to("greek@people.example")

    form_url = client.get(link).url
    done = client.post(form_url, {"password1": NEW_PASSWORD, "password2": NEW_PASSWORD})

    assert done.url == "/sign-in/"
    assert "already used" in Client().get(link).text
    assert not is_signed_in(old)
    assert is_signed_in(sign_in("greek", NEW_PASSWORD))
    assert len(logged("password.changed")) == 1


def test_a_reset_link_expires(registry, time_machine):
    Client().post("/password-reset/", {"email": "greek@people.example"})
    time_machine.move_to(timezone.now() + timedelta(hours=2, minutes=1))

    assert "has expired" in Client().get(link_sent_to("greek@people.example")).text


def test_a_former_mailbox_gets_no_link_and_the_same_answer(registry):
    first = Client().post("/password-reset/", {"email": "greek@people.example"})
    registry.greek.email = "moved@people.example"
    registry.greek.save()

    assert Client().post("/password-reset/", {"email": "greek@people.example"}).url == first.url
    assert len(notices_to("greek@people.example")) == 1


def test_an_old_password_is_mentioned_once_a_year_and_never_blocks(registry, time_machine):
    send_reminders()
    time_machine.move_to(timezone.now() + timedelta(days=366))
    send_reminders()
    send_reminders()
    client = sign_in("greek")

    assert ["year old" in each.subject for each in notices_to("greek@people.example")] == [True]
    assert "over a year old" in client.get("/events/").text
    change = {"oldpassword": PASSWORD, "password1": NEW_PASSWORD, "password2": NEW_PASSWORD}
    assert "over a year old" not in client.post("/account/password/", change, follow=True).text
    time_machine.move_to(timezone.now() + timedelta(days=366))
    send_reminders()
    assert sum("year old" in each.subject for each in notices_to("greek@people.example")) == 2


def test_a_password_cannot_be_changed_to_the_mailbox(registry):
    mailbox = registry.greek.email
    change = {"oldpassword": PASSWORD, "password1": mailbox, "password2": mailbox}

    assert "too similar" in sign_in("greek").post("/account/password/", change).text
