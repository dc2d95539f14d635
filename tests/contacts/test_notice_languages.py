"""Each addressee reads the portal's own mail in their language, and never in the sender's."""

import re
from pathlib import Path

import pytest
from django.conf import settings
from django.template import Engine
from django.utils import timezone, translation

from common.models import AuditEntry
from contacts import notices
from contacts.channels import Channel
from contacts.models import Address, Agency, User
from contacts.proving.addresses import link_path
from dissemination.channels.sms import gsm7
from dissemination.dispatcher import drain
from dissemination.models import Message
from exercises import announcing, recipients
from tests.contacts.scenes import propose
from tests.exercises.scenes import planned
from tests.fixtures.registry import page_client

NOTICES = Path(settings.TEMPLATES[0]["DIRS"][0]) / "notices"
FRENCH = sorted(path.relative_to(NOTICES / "fr") for path in (NOTICES / "fr").rglob("*.txt"))
MODEL_TRANSLATED = "traduit de l’anglais par un modèle de langage"


def read(relay, address):
    drain(Channel.EMAIL)
    return relay.mails_to(address)[-1]


def choose(row, language):
    row.language = language
    row.save()


def test_one_notice_reaches_each_reader_in_their_own_language(registry, relay):
    choose(registry.noa, "fr")
    choose(registry.viewer, "en")

    with translation.override("fr"):
        propose(registry.greek, name="Observatoire")

    french = read(relay, registry.greek.email)
    assert french["Subject"].startswith("Au secrétariat")
    assert french["Content-Language"] == "fr"
    assert "- Nom de l’organisme" in french.get_content()
    assert MODEL_TRANSLATED in french.get_content()
    for reader in (registry.viewer, registry.secretariat):
        english = read(relay, reader.email)
        assert "- Name of the agency" in english.get_content()
        assert english["Subject"] == Message.objects.get().subject
        assert english.get_content().isascii()


def test_a_duty_mailbox_follows_its_agency_and_the_record_stays_english(registry, relay):
    page_client(registry.french).post(
        f"/registry/agencies/{registry.cenalt.pk}/language/", {"language": "fr"}
    )
    test = planned(registry)
    recipients.freeze(test, timezone.now())

    announcing.send_second(test, timezone.now())

    french = read(relay, "duty@cenalt.example").get_content()
    assert "enverra un message de test" in french
    assert "Pour accuser réception" in french
    assert "To acknowledge" in read(relay, "duty@noa.example").get_content()
    assert "will send a test message" in test.letters.last().message.text
    assert AuditEntry.objects.get(action="agency.language-set").subject == "CENALT (France)"


def test_an_unknown_language_is_refused(registry):
    address = f"/registry/agencies/{registry.noa.pk}/language/"

    refusal = page_client(registry.greek).post(address, {"language": "xx"})

    assert "does not come in that language" in refusal.text
    assert Agency.objects.get(pk=registry.noa.pk).language == "en"


def test_an_inviter_chooses_the_language_and_the_account_keeps_it(registry, relay, client):
    page_client(registry.secretariat).post(
        f"/registry/agencies/{registry.noa.pk}/staff/",
        {"email": "new@noa.example", "role": "viewer", "language": "fr"},
    )

    text = read(relay, "new@noa.example").get_content()
    assert "NOA (Grèce)" in text
    link = re.search(r"https?://\S+", text)[0]
    assert link.split("/")[-2] not in repr(list(Message.objects.values()))
    password = "quatre mots sans rapport"
    client.post(
        link, {"last_name": "N", "username": "new", "password": password, "again": password}
    )
    assert User.objects.get(username="new").language == "fr"


def test_a_notice_that_has_no_translation_goes_in_english(registry, relay):
    choose(registry.operator, "fr")
    context = {"agencies": [registry.noa], "provider": registry.provider}

    notices.send("imported_subscriptions", context, [notices.Addressee(registry.operator.email)])

    mail = read(relay, registry.operator.email)
    assert mail["Subject"] == "1 more agency receives the bulletins of ALPHA"
    assert mail["Content-Language"] is None


def test_a_french_sms_says_so_and_is_no_longer_than_the_english(registry):
    mobile = Address.objects.create(agency=registry.noa, channel="sms", value="+447700900001")
    context = {"address": mobile, "path": link_path(mobile)}

    french = notices.word("confirm_mobile", context, "fr").text

    assert "trad. IA" in french
    assert gsm7.ALPHABET.issuperset(french)
    assert len(french) <= len(notices.word("confirm_mobile", context).text)


def links_and_conditions(path):
    source = path.read_text("utf-8")
    names = set(re.findall(r"\{\{ ([\w.]+)", source)) - {"round.title", "round.heading"}
    return names, set(re.findall(r"\{% (?:if|elif|for|url) .*? %\}", source))


@pytest.mark.parametrize("name", FRENCH, ids=str)
def test_a_translation_gives_what_its_original_gives(name):
    original = NOTICES / name
    if name.name == "days.txt":
        original = NOTICES.parent / "exercises/wave_plans/days.txt"

    Engine.get_default().get_template(f"notices/fr/{name.as_posix()}")

    assert links_and_conditions(NOTICES / "fr" / name) == links_and_conditions(original)
