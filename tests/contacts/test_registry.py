from io import StringIO

import pytest
from django.core.exceptions import ValidationError
from django.core.management import call_command

from contacts.channels import normalise_address
from contacts.models import Address, ApiToken, CoastAttribution, Role, User
from tests.fixtures.registry import page_client


@pytest.mark.parametrize(
    ("channel", "typed", "stored"),
    [
        ("email", " Duty@NOA.Example ", "Duty@noa.example"),
        ("email", "veille@séisme.example", "veille@xn--sisme-bsa.example"),
        ("fax", "0044 (0)20 7946-0001", "+442079460001"),
        ("voice", "020 7946 0001", "+442079460001"),
        ("sms", "+44 7700 900123", "+447700900123"),
        ("gts", "lgat", "LGAT"),
        ("aftn", "lgggyfyx", "LGGGYFYX"),
    ],
)
def test_an_address_is_stored_in_one_spelling(channel, typed, stored):
    assert normalise_address(channel, typed, "GB") == stored


@pytest.mark.parametrize(
    ("channel", "typed"),
    [
        ("email", "duty@noa.example\nBcc: x@y.example"),
        ("email", "duty"),
        ("fax", "12"),
        ("gts", "LGATX"),
        ("webhook", "file:///etc/hosts"),
    ],
)
def test_a_wrong_address_is_refused(registry, channel, typed):
    with pytest.raises(ValidationError) as refusal:
        Address(agency=registry.noa, channel=channel, value=typed).full_clean()

    assert "value" in refusal.value.message_dict


def test_an_operator_must_belong_to_a_provider(registry):
    with pytest.raises(ValidationError, match="must belong to a provider"):
        User(username="x", password="x", agency=registry.noa, role=Role.OPERATOR).full_clean()


def test_a_granted_token_works_and_is_not_stored(registry):
    call_command("grant_token", "greek", stdout=(printed := StringIO()))
    secret = printed.getvalue().strip()

    assert ApiToken.objects.find(secret).user == registry.greek
    assert secret not in str(ApiToken.objects.values().get())


def test_the_secretariat_attributes_a_coast_and_takes_it_back(registry):
    client = page_client(registry.secretariat)
    stretch = client.get("/registry/coasts/").context["rows"][0][0]

    page = client.post("/registry/coasts/", {"stretch": stretch.id, "country": "FR"}, follow=True)
    assert "instead of" in page.text
    client.post("/registry/coasts/", {"stretch": stretch.id})

    assert not CoastAttribution.objects.exists()
