from typing import Any

from django import forms

from common.phrases import Words, phrase
from contacts.models import Agency
from evaluation.models.debriefs import Improvement, Stage
from evaluation.wave_evaluation.debriefing import AGENDAS
from evaluation.wave_evaluation.facts import verdicts_on
from evaluation.wave_evaluation.judging import Marks
from exercises.models.wave_exercises import WaveExercise


def _prose(label: Words, longest: int, *, rows: int, required: bool = False) -> forms.CharField:
    widget = forms.Textarea({"rows": rows})
    return forms.CharField(label=label, max_length=longest, required=required, widget=widget)


def _day(label: Words) -> forms.DateField:
    return forms.DateField(label=label, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))


class DebriefForm(forms.Form):
    version = forms.IntegerField(min_value=0, initial=0, widget=forms.HiddenInput)
    held_on = _day(phrase("Held on"))

    def __init__(self, kind: str, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for key, question in AGENDAS[kind].items():
            self.fields[key] = _prose(phrase(question), 5000, rows=3)
        self.fields["is_shared"] = forms.BooleanField(
            label=phrase("Share these notes with every agency, and in the report"),
            help_text=phrase("You can stop sharing, but a published report keeps what it gives."),
            required=False,
        )


class VerdictsForm(forms.Form):
    def __init__(self, exercise: WaveExercise, data: Any) -> None:
        super().__init__(data)
        self.objectives = []
        for objective, verdict in verdicts_on(exercise):
            met, why = f"met_{objective.pk}", f"why_{objective.pk}"
            self.fields[met] = forms.ChoiceField(
                label=phrase("{number}. {objective}", number=objective.number, objective=objective),
                choices=[
                    ("yes", phrase("Met")),
                    ("no", phrase("Not met")),
                    ("", phrase("Undecided")),
                ],
                widget=forms.RadioSelect,
                required=False,
            )
            self.fields[why] = _prose(phrase("Why"), 1000, rows=2)
            if verdict:
                self.initial[met] = "yes" if verdict.is_met else "no"
                self.initial[why] = verdict.reason
            self.objectives.append((objective.pk, self[met], self[why]))

    def clean(self) -> None:
        for _, met, why in self.objectives:
            if self.cleaned_data.get(why.name) and not self.cleaned_data.get(met.name):
                self.add_error(
                    met.name, phrase("A reason is kept only with a verdict. Choose one.")
                )

    @property
    def marks(self) -> Marks:
        data, meanings = self.cleaned_data, {"yes": True, "no": False}
        return {
            pk: (meanings.get(data[met.name]), data[why.name]) for pk, met, why in self.objectives
        }


class ImprovementForm(forms.Form):
    area = forms.CharField(label=phrase("What needs improving"), max_length=200)
    action = _prose(phrase("What is to be done"), 1000, rows=3, required=True)
    owner = forms.ModelChoiceField(
        Agency.objects.select_related("country").order_by("country__name", "acronym"),
        label=phrase("Owner"),
        help_text=phrase("It is told when the report is published, and reports on its progress."),
    )
    due_on = _day(phrase("Due by"))

    def __init__(self, improvement: Improvement, data: Any) -> None:
        initial = forms.model_to_dict(improvement, fields=list(self.base_fields))
        super().__init__(data, initial=initial)
        if improvement.published_at:
            del self.fields["area"], self.fields["action"]


class ProgressForm(forms.Form):
    text = _prose(phrase("What has been done"), 2000, rows=3, required=True)
    stage = forms.ChoiceField(
        label=phrase("It is now"), choices=Stage.choices, widget=forms.RadioSelect
    )
