"""What someone learns from the database alone, as from a backup."""

import pytest
from allauth.mfa.models import Authenticator
from django.core import serializers
from django.test import Client

from contacts.accounts import device_keys, invitations
from dissemination.channels.contract import PermanentError
from dissemination.models import Message
from tests.contacts.accounts.steps import code_for, is_signed_in, link_sent_to, manager, sign_in


def stored(model):
    return serializers.serialize("json", model.objects.all())


def enter(code):
    client = sign_in("operator")
    client.answer = client.post("/sign-in/code/", {"code": code})
    return client


def test_the_ledger_holds_no_link_that_opens_an_account(registry):
    invitations.invite(registry.noa, manager(registry.greek), email="a@noa.example", role="viewer")
    Client().post("/password-reset/", {"email": "greek@people.example"})

    for address in ("a@noa.example", "greek@people.example"):
        link = link_sent_to(address)
        assert "password" in Client().get(link, follow=True).text
        assert link.split("/")[-2] not in stored(Message)


def test_a_waiting_link_outlasts_a_change_of_key_only_if_the_old_key_is_kept(registry, settings):
    path = invitations.invite(
        registry.noa, registry.secretariat, email="a@noa.example", role="viewer"
    )
    settings.SECRET_KEY, settings.SECRET_KEY_FALLBACKS = "new", [settings.SECRET_KEY]
    assert link_sent_to("a@noa.example") == path

    settings.SECRET_KEY_FALLBACKS = []
    with pytest.raises(PermanentError, match="secret key has changed"):
        link_sent_to("a@noa.example")


def test_a_device_is_sealed_and_works_through_a_change_of_key(registry, set_up_device, settings):
    device = set_up_device(registry.operator)
    assert device.key not in stored(Authenticator)
    assert device.key not in str(device.client.session.items())
    assert stored(Authenticator).count("sealed:") == 2  # The recovery codes' seed too.

    old, settings.SECRET_KEY = settings.SECRET_KEY, "new"
    device_keys.reseal()
    assert "TWP_OLD_SECRET_KEYS" in enter(code_for(device.key)).answer.text

    settings.SECRET_KEY_FALLBACKS = [old]
    assert is_signed_in(enter(code_for(device.key)))

    device_keys.reseal()
    settings.SECRET_KEY_FALLBACKS = []
    assert is_signed_in(enter(device.codes[0]))
