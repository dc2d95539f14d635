from django.utils import timezone

from evaluation.questionnaires.sheets import submitted_sheet
from tests.evaluation.cte_forms.scenes import answer_of
from tests.evaluation.questionnaires.scenes import Page
from tests.exercises.scenes import launched
from tests.fixtures.registry import page_client


def test_a_questionnaire_is_asked_in_french_and_stored_in_english(registry):
    registry.greek.language = "fr"
    registry.greek.save()
    answer = answer_of(launched(registry, now=timezone.now()), registry.noa)
    desk = page_client(registry.greek)
    asked = desk.get(answer.get_absolute_url()).text
    page = Page(answer, desk)

    page.type({"receptions.001.received": "no"})
    page.press("Soumettre")

    assert "Est-il arrivé" in asked
    assert "Prérempli d’après le registre" in asked
    assert "Did it arrive?" not in asked
    assert "Pas encore envoyé." in asked
    answer.refresh_from_db()
    assert answer.known["receptions.001.channel"] == ["email", "the registry"]
    assert answer.known["receptions.001.sending"][0] == "Not sent yet."
    assert submitted_sheet(answer)["receptions.001.received"].shown == "No"
