"""What is issued, sent, kept or exported is the same, whatever language its author reads."""

import re
from datetime import UTC, datetime

import pytest
import time_machine
from django.apps import apps
from django.db import transaction
from django.utils.translation import trans_real

from bulletins.content import Kind
from contacts.models import Address, Subscription, User
from tests.bulletins.products.scenes import forecast, indian_ocean, open_sumatra
from tests.bulletins.scenes import add_reading, open_samos
from tests.fixtures.registry import api_client, page_client

PSEUDO, MARK = "eo", "QQ"
KEPT_BY = ("bulletins", "dissemination", "common")
# Keys differ from one try to the next, and so do the links and signatures made of them.
KEYS = re.compile(r"[0-9a-f]{8}-[0-9a-f-]{27}|https?://[^\s'\\<]+|\d+")


@pytest.fixture(autouse=True)
def _still_clock():
    # French spells this month otherwise, even in three capitals.
    with time_machine.travel(datetime(2026, 8, 4, 12, 0, tzinfo=UTC), tick=False):
        yield


@pytest.fixture(autouse=True)
def _pseudo_language(settings, monkeypatch):
    """It changes every string, also those that French leaves alone or lacks."""
    settings.LANGUAGES = [*settings.LANGUAGES, (PSEUDO, "Pseudo")]
    catalogue = trans_real.translation(PSEUDO)
    monkeypatch.setattr(catalogue, "gettext", lambda text: MARK + text.rpartition("\x04")[2])
    monkeypatch.setattr(catalogue, "ngettext", lambda one, several, count: MARK + several)


def use_every_channel(settings, tmp_path):
    """Nothing is sent: the ledger holds each channel's wording from the moment of issue."""
    settings.CHANNELS = {
        **settings.CHANNELS,
        "fax": "hylafax://127.0.0.1:9",
        "gts": tmp_path.as_uri(),
        "sms": "kannel://portal:secret@127.0.0.1:9",
        "webhook": f"webhook://?key={'k' * 40}",
    }
    values = {"fax": "+442079460001", "sms": "+447700900001", "webhook": "https://hook.example/"}
    for agency in set(Subscription.objects.values_list("agency", flat=True)):
        for channel, value in values.items():
            Address.objects.create(agency_id=agency, channel=channel, value=value)


def issue_from_the_page(desk, event, kind):
    """Returns the page that asks for confirmation."""
    page = desk.post(f"/events/{event.pk}/draft/", {"kind": kind}, follow=True)
    bulletin = page.context["bulletin"]
    desk.post(f"/bulletins/{bulletin.pk}/issue/", {"confirm": event.mode})
    bulletin.refresh_from_db()
    assert set(bulletin.message.renditions) == {"email", "fax", "gts", "sms", "webhook"}
    assert bulletin.cap or event.products.public().last().cap
    return page.text


def as_text(row):
    """PostgreSQL gives a file as a view, which would print its address."""
    return repr([bytes(each) if isinstance(each, memoryview) else each for each in row.values()])


def outcome(language, play, event, centre):
    """All that came of a play, which is then undone; and the pages that its operator saw."""
    with transaction.atomic():
        User.objects.update(language=language)
        centre.agency.language = language
        centre.agency.save()
        pages = play()
        reader = page_client(centre)
        last = event.bulletins.issued().last()
        reader.post(f"/bulletins/{last.pk}/acknowledge/")
        reader.post(f"/events/{event.pk}/status/", {"status": "watch"})
        assert last.message.acknowledgements.exists()
        assert event.standing_statuses.exists()
        program = api_client(centre)
        fetched = [
            program.get(f"/api/v1/bulletins/{last.pk}/", HTTP_ACCEPT_LANGUAGE=language),
            program.get(f"/api/v1/events/{event.pk}/", HTTP_ACCEPT_LANGUAGE=language),
            reader.get(f"/registry/countries/{centre.agency.country_id}/points.csv"),
            reader.get("/public/", HTTP_ACCEPT_LANGUAGE=language),
        ]
        assert [each.status_code for each in fetched] == [200] * len(fetched)
        found = [each.content.decode() for each in fetched]
        found += re.findall(r"<pre class=.bulletin[^>]*>(.*?)</pre>", pages, re.DOTALL)
        for app in KEPT_BY:
            for model in apps.get_app_config(app).get_models():
                found += map(as_text, model._base_manager.order_by("pk").values())
        transaction.set_rollback(True)
    return [KEYS.sub("#", each) for each in found], pages


def assert_same_in_every_language(play, event, centre):
    english, _ = outcome("en", play, event, centre)
    french, french_pages = outcome("fr", play, event, centre)
    pseudo, pseudo_pages = outcome(PSEUDO, play, event, centre)

    assert "Accueil" in french_pages
    assert f"{MARK}Home" in pseudo_pages
    assert french == english
    assert pseudo == english


@pytest.mark.slow
def test_a_neam_alert_and_its_end(registry, settings, tmp_path):
    use_every_channel(settings, tmp_path)
    event = open_samos(registry)
    add_reading(event, registry.operator)

    def play():
        desk = page_client(registry.operator)
        first = issue_from_the_page(desk, event, Kind.INITIAL)
        return first + issue_from_the_page(desk, event, Kind.END)

    assert_same_in_every_language(play, event, registry.greek)


@pytest.mark.slow
def test_an_indian_ocean_threat_with_its_public_products(db, settings, tmp_path):
    settings.CHANNELS = {"email": "smtp://127.0.0.1:9"}
    scene = indian_ocean()
    use_every_channel(settings, tmp_path)
    event = open_sumatra(scene)

    def play():
        desk = page_client(scene.operator)
        first = issue_from_the_page(desk, event, Kind.EARTHQUAKE)
        event.refresh_from_db()
        forecast(event, scene.operator)
        second = issue_from_the_page(desk, event, Kind.POTENTIAL_THREAT)
        assert event.products.public().exists()
        return first + second

    assert_same_in_every_language(play, event, scene.lankan)
