from typing import Any

from django import forms
from django.db.models import QuerySet

from bulletins.content import Kind
from bulletins.models import WarningStatus
from common.phrases import phrase
from contacts.channels import NETWORKS
from contacts.models import Address


class DraftForm(forms.Form):
    kind = forms.TypedChoiceField(label=phrase("Kind"), choices=Kind, coerce=Kind)
    retracts = forms.IntegerField(label=phrase("Retracts"), required=False, min_value=1)


class ConfirmationForm(forms.Form):
    confirm = forms.CharField(
        label=phrase("Type LIVE to confirm"),
        max_length=20,
        widget=forms.TextInput(attrs={"autocomplete": "off", "autofocus": True}),
    )
    alone_reason = forms.CharField(
        label=phrase("If you are alone, say why it cannot wait"), required=False, max_length=300
    )

    def __init__(self, mode: str, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.mode = mode

    def clean_confirm(self) -> str:
        if self.cleaned_data["confirm"].lower() != self.mode:
            raise forms.ValidationError(
                phrase("Nothing was sent. Type {mode} to confirm.", mode=self.mode.upper())
            )
        return self.mode


class StatusForm(forms.Form):
    status = forms.TypedChoiceField(
        label=phrase("Status"), choices=WarningStatus.Status, coerce=WarningStatus.Status
    )


class AddressForm(forms.Form):
    """A form whose ``address`` must be one of those given."""

    def __init__(self, addresses: QuerySet[Address], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["address"].queryset = addresses  # type: ignore[attr-defined]


class CallForm(AddressForm):
    address = forms.ModelChoiceField(Address.objects.none(), label=phrase("Address"))
    reached = forms.BooleanField(label=phrase("Reached"), required=False)
    note = forms.CharField(label=phrase("Note"), required=False, max_length=200)


class LinkTestForm(AddressForm):
    address = forms.ModelChoiceField(
        Address.objects.none(), label=phrase("Address"), required=False
    )
    network = forms.ChoiceField(
        label=phrase("Network"), choices=[(each, each.label) for each in NETWORKS], required=False
    )

    def clean(self) -> None:
        if not any(self.cleaned_data.values()):
            raise forms.ValidationError(phrase("Choose an address or a network."))
