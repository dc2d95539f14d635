import hashlib
from typing import Any

from django import forms

from common.phrases import phrase
from evaluation.reports.review import Action
from evaluation.reports.texts import Passage, Wording

LONGEST = 10_000


def _paragraph(label: str, rows: int, *, required: bool = False) -> forms.CharField:
    widget = forms.Textarea(attrs={"rows": rows})
    return forms.CharField(label=label, max_length=LONGEST, required=required, widget=widget)


class StepForm(forms.Form):
    action = forms.ChoiceField(label=phrase("Action"), choices=Action.choices)
    reason = _paragraph("Reason or note", 2)


class CommentForm(forms.Form):
    section = forms.CharField(label=phrase("Section"))
    text = _paragraph("Comment", 3, required=True)


class VersionForm(forms.Form):
    correction = _paragraph("What does the new version correct? Readers will see this.", 2)


class PassageForm(forms.Form):
    key = forms.CharField(max_length=40, required=False, widget=forms.HiddenInput)
    shown = forms.CharField(required=False, widget=forms.HiddenInput)
    title = forms.CharField(label=phrase("Heading"), max_length=120, required=False)
    text = _paragraph("Text", 5)
    is_left_out = forms.BooleanField(label=phrase("Leave this out of the report"), required=False)

    passage: Passage | None = None


class TextsForm:
    """A form for each passage, and a blank one for a new issue."""

    def __init__(self, passages: list[Passage], data: Any = None) -> None:
        by_key = {each.key: each for each in passages}
        initial = [vars(each) | {"shown": _digest(each)} for each in passages]
        factory = forms.formset_factory(PassageForm, max_num=200, absolute_max=200)
        self.formset = factory(data) if data else factory(initial=initial)
        for form in self.formset:
            form.passage = by_key.get(form["key"].value())

    @property
    def issues(self) -> list[PassageForm]:
        return [form for form in self.formset if form.passage is None or form.passage.is_issue]

    @property
    def remarks(self) -> list[PassageForm]:
        return [form for form in self.formset if form.passage and not form.passage.is_issue]

    @property
    def wordings(self) -> list[Wording]:
        """Only what was touched. An answer may have changed a proposal while the page was open."""
        touched = []
        for typed in filter(None, (dict(form.cleaned_data) for form in self.formset)):
            shown, wording = typed.pop("shown"), Wording(**typed)
            if shown != _digest(wording):
                touched.append(wording)
        return touched


def _digest(wording: Wording) -> str:
    parts = (wording.title, wording.text.splitlines(), wording.is_left_out)
    return hashlib.sha256(repr(parts).encode()).hexdigest()
