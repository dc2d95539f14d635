"""Words inside figures and errors follow the reader, and are English for all that is kept."""

from datetime import date

import pytest
from django.template import Context, Template
from django.utils import translation

from common.errors import InputError, RuleError
from common.tables import Column, read_table
from common.tables.limits import check_extent
from contacts.contact_lists.cells import parse_channel
from evaluation.figures.durations import duration
from evaluation.kpis import measures
from evaluation.kpis.facts import Facts
from evaluation.kpis.targets import KPIS
from exercises.models.schedules import Run
from exercises.phase_a import transitions


def in_french(words):
    with translation.override("fr"):
        return str(words).replace("\xa0", " ")


@pytest.mark.parametrize(
    ("refused", "english", "french"),
    [
        (lambda: parse_channel(""), "The channel is missing.", "Il manque le canal."),
        (lambda: check_extent("A", columns=501), "too many columns", "trop de colonnes"),
        (lambda: read_table(b"a,b\n1,2", [Column("name")]), "a header row", "ligne d’en-tête"),
        (
            lambda: transitions.require(Run(state="paused"), transitions.Action.SEND),
            "You cannot send now: the exercise is paused. Resume it first.",
            "Vous ne pouvez pas envoyer maintenant : l’exercice est en pause. Reprenez-le d’abord.",
        ),
    ],
)
def test_a_refusal_is_wholly_in_its_readers_language(refused, english, french):
    with pytest.raises((InputError, RuleError)) as refusal:
        refused()

    assert english in str(refusal.value)
    assert french in in_french(refusal.value)


def test_every_indicator_says_in_french_why_it_has_no_figure():
    notes = [each.note for each in measures.evaluate(Facts(year=2025, on_record=None))]

    assert [str(note) for note in notes if in_french(note) == str(note)] == []


def test_months_and_days_are_french_units():
    with translation.override("fr"):
        assert (KPIS["F2"].show(3), duration(90_000)) == ("3.0 mois", "1 j 1 h")


def test_june_and_july_differ_and_a_country_has_its_french_name():
    page = Template('{{ june|dated:"d M" }}, {{ july|dated:"j M Y" }}, {{ name|country_name }}')
    context = Context({"june": date(2026, 6, 2), "july": date(2026, 7, 2), "name": "Greece"})

    assert page.render(context) == "02 Jun, 2 Jul 2026, Greece"
    with translation.override("fr"):
        assert page.render(context) == "02 juin, 2 juil. 2026, Grèce"
