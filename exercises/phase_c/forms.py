from collections.abc import Iterator
from typing import Any

from django import forms
from django.forms import BoundField

from common.attachments import SCANS, AttachmentField
from common.errors import InputError
from common.phrases import Words, phrase, words_of
from exercises.models.assistance import NO_MODULES, Asset, AssistanceOffer, AssistanceRequest, Need
from exercises.phase_c import annex
from exercises.phase_c.drafting import Wanted

MOST_NEEDS = 60
PLACES = ("entry_points", "base_of_operation")


class RequestForm(forms.Form):
    version = forms.IntegerField(widget=forms.HiddenInput)
    situation_map = AttachmentField(
        label=phrase("Situation map"),
        endings=SCANS,
        required=False,
        help_text=phrase("A PDF or a picture."),
    )

    def __init__(self, *args: Any, request: AssistanceRequest, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["version"] = request.version
        for name, field in forms.fields_for_model(AssistanceRequest, annex.TEXT_FIELDS).items():
            field.widget.attrs |= {"dir": "auto", "rows": 3}
            if name in annex.REQUIRED:
                field.label = phrase("{field} (needed to send)", field=field.label)
            self.fields[name], self.initial[name] = field, getattr(request, name)
        for table, (questions, answers) in annex.TABLES.items():
            choices = [("", annex.NOT_STATED), *answers.items()]
            for key, question in questions.items():
                self.fields[key] = forms.ChoiceField(
                    label=question, choices=choices, required=False
                )
                self.initial[key] = getattr(request, table).get(key, "")
        if request.situation_map:
            self.fields["situation_map"].label = phrase(
                "Situation map, to replace {situation_map}", situation_map=request.situation_map
            )

    def clean(self) -> None:
        for name in PLACES:
            try:
                self.cleaned_data[name] = annex.tidy_places(self.cleaned_data.get(name, ""))
            except InputError as error:
                self.add_error(name, words_of(error))

    def sections(self) -> Iterator[tuple[Words, list[BoundField], list[BoundField]]]:
        """Each heading with its table's rows and its other fields. The needs have neither."""
        for heading, names in annex.SECTIONS.items():
            rows = [self[key] for name in names for key in annex.TABLES.get(name, [()])[0]]
            yield heading, rows, [self[name] for name in names if name in self.fields]

    @property
    def values(self) -> dict[str, object]:
        given = self.cleaned_data
        return {name: given[name] for name in annex.TEXT_FIELDS} | {
            table: {key: given[key] for key in questions if given[key]}
            for table, (questions, _) in annex.TABLES.items()
        }


class NeedForm(forms.Form):
    """A row that is emptied is dropped."""

    id = forms.IntegerField(required=False, widget=forms.HiddenInput)
    asset = forms.ChoiceField(
        label=phrase("Type"),
        required=False,
        choices=[
            ("", phrase("None")),
            (
                phrase("Modules"),
                [(each.value, each.label) for each in Asset if each not in NO_MODULES],
            ),
            (phrase("Other assistance"), [(each.value, each.label) for each in NO_MODULES]),
        ],
    )
    quantity = forms.fields_for_model(Need, ["quantity"])["quantity"]
    quantity.required = False
    details = forms.CharField(label=phrase("Details"), required=False, max_length=300)

    def clean(self) -> None:
        given = self.cleaned_data
        asset = given.get("asset")
        if not asset and not given.get("id") and (given.get("quantity") or given.get("details")):
            self.add_error("asset", phrase("Choose the type."))
        if asset and not given.get("quantity") and "quantity" not in self.errors:
            self.add_error("quantity", phrase("Say how many."))
        if asset in NO_MODULES and not given.get("details"):
            self.add_error("details", phrase("Say what is needed."))


def need_forms(request: AssistanceRequest, data: Any = None) -> "forms.BaseFormSet[NeedForm]":
    rows = forms.formset_factory(NeedForm, extra=3, max_num=MOST_NEEDS, validate_max=True)
    # Without ``initial`` a posted row counts whether or not it was changed.
    known = None if data else list(request.needs.values("id", "asset", "quantity", "details"))
    return rows(data, initial=known, prefix="needs")


def wanted(rows: "forms.BaseFormSet[NeedForm]") -> list[Wanted]:
    return [Wanted(**row) for row in rows.cleaned_data if row.get("asset")]


class OfferForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = AssistanceOffer
        fields = ["quantity", "details", "ready_in_hours", "is_pooled"]


class NoteForm(forms.Form):
    note = forms.CharField(
        label=phrase("Note"),
        required=False,
        max_length=2000,
        widget=forms.Textarea({"rows": 3, "dir": "auto"}),
    )
