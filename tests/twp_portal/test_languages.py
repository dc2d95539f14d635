from datetime import date

import pytest
from django import forms
from django.conf import settings
from django.template import Context, Template, TemplateSyntaxError
from django.test import Client
from django.utils import translation

from tests.fixtures.registry import page_client
from twp_portal import urls

FRENCH = {"Accept-Language": "fr-FR,fr;q=0.9,en;q=0.5"}
NOTE = "L’anglais fait foi"


def test_the_sign_in_page_follows_the_browser(db):
    french = Client(headers=FRENCH).get("/sign-in/").text
    greek = Client(headers={"Accept-Language": "el"}).get("/sign-in/").text

    assert '<html lang="fr">' in french
    assert "Se connecter" in french
    assert NOTE in french
    assert '<html lang="en">' in greek
    assert "model-translated" not in greek


def test_the_page_for_an_internal_error_is_translated_without_the_database(rf):
    answer = urls.handler500(rf.get("/", headers=FRENCH))

    assert answer.status_code == 500
    assert "Une erreur s’est produite" in answer.text


def test_the_switch_overrules_the_browser_and_returns_to_the_page(db):
    client = Client(headers=FRENCH)

    answer = client.post("/language/", {"language": "en", "next": "/password-reset/"}, follow=True)

    assert "Reset your password" in answer.text


def test_an_account_keeps_its_language_in_another_browser(registry):
    page_client(registry.greek).post("/language/", {"language": "fr"})
    registry.greek.refresh_from_db()

    home = page_client(registry.greek).get("/", headers={"Accept-Language": "en"})

    assert "Aucune alerte n’est en vigueur" in home.text
    assert translation.get_language() == "en"


def test_a_language_that_is_not_offered_is_refused(registry):
    answer = page_client(registry.greek).post("/language/", {"language": "de"})
    registry.greek.refresh_from_db()

    assert answer.status_code == 400
    assert registry.greek.language == ""


def test_the_switch_leads_to_no_other_site(db):
    answer = Client().post("/language/", {"language": "fr", "next": "https://example.org/"})

    assert answer["Location"] == "/"


@pytest.mark.parametrize("path", ["/public/", "/api/v1/events/"])
def test_the_public_site_and_rest_are_the_same_for_everybody(db, path):
    client = Client(headers=FRENCH)
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "fr"

    answer = client.get(path)

    assert answer.status_code != 404
    assert answer.text == Client().get(path).text
    assert not {"Cookie", "Accept-Language"} & set(answer.get("Vary", "").split(", "))


@pytest.mark.parametrize("language", dict(settings.LANGUAGES))
def test_numbers_and_form_values_are_the_same_in_every_language(language):
    template = Template("{{ latitude }} {{ latitude|floatformat:2 }} {{ pk }}")

    with translation.override(language):
        assert template.render(Context({"latitude": 37.9, "pk": 12345})) == "37.9 37.90 12345"
        assert forms.DateInput().format_value(date(2020, 10, 30)) == "2020-10-30"


def test_a_captured_loop_enters_a_sentence_escaped_once():
    template = Template(
        "{% capture names %}{% for each in all %}<b>{{ each }}</b>{% endfor %}{% endcapture %}"
        "{% blocktranslate %}Ask {{ names }}.{% endblocktranslate %}"
    )

    sentence = template.render(Context({"all": ["A&B", "<i>"]}))

    assert sentence == "Ask <b>A&amp;B</b><b>&lt;i&gt;</b>."


def test_capture_needs_a_name():
    with pytest.raises(TemplateSyntaxError, match="one variable"):
        Template("{% capture %}{% endcapture %}")
