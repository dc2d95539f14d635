from typing import Any

from django import forms

from bulletins.content import Kind
from bulletins.models import WarningStatus


class DraftForm(forms.Form):
    kind = forms.TypedChoiceField(choices=Kind, coerce=Kind)
    retracts = forms.IntegerField(required=False, min_value=1)


class ConfirmationForm(forms.Form):
    confirm = forms.CharField(
        label="Type LIVE to confirm",
        max_length=20,
        widget=forms.TextInput(attrs={"autocomplete": "off", "autofocus": True}),
    )
    alone_reason = forms.CharField(
        label="If you are alone, say why it cannot wait", required=False, max_length=300
    )

    def __init__(self, mode: str, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.mode = mode

    def clean_confirm(self) -> str:
        if self.cleaned_data["confirm"].lower() != self.mode:
            raise forms.ValidationError(f"Nothing was sent. Type {self.mode.upper()} to confirm.")
        return self.mode


class StatusForm(forms.Form):
    status = forms.TypedChoiceField(choices=WarningStatus.Status, coerce=WarningStatus.Status)
