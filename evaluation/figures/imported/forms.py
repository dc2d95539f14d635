import base64
from typing import Any

from django import forms

from common.fields import UtcField
from common.files import MEGABYTE
from common.phrases import phrase
from contacts.models import Provider, User
from evaluation.figures.imported.importing import PastTest
from exercises.models import CommunicationTest

LARGEST = 5 * MEGABYTE


class ImportForm(forms.Form):
    """Carries the file from one try to the next, so that none is stored until it is imported."""

    title = forms.CharField(label=phrase("Title"), max_length=120)
    provider = forms.ModelChoiceField(Provider.objects.none(), label=phrase("Provider"))
    kind = forms.ChoiceField(label=phrase("Kind"), choices=CommunicationTest.Kind)
    ts0 = UtcField(
        label="TS0 (UTC)",
        help_text=phrase("When the provider set the test off, like 2012-05-22 08:30."),
    )
    file = forms.FileField(
        label=phrase("Table"),
        required=False,
        help_text=phrase("XLSX, XLS, ODS or CSV, up to {largest} MB.", largest=LARGEST // MEGABYTE),
    )
    carried = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(self, user: User, *args: Any) -> None:
        super().__init__(*args)
        providers = Provider.objects.select_related("agency")
        if not user.is_secretariat:
            providers = providers.filter(agency=user.agency_id)
            self.initial["provider"] = user.provider
        self.fields["provider"] = forms.ModelChoiceField(providers, label=phrase("Provider"))

    def clean(self) -> None:
        if upload := self.cleaned_data.get("file"):
            if upload.size > LARGEST:
                self.add_error(
                    "file", phrase("The file is over {largest} MB.", largest=LARGEST // MEGABYTE)
                )
                return
            self.cleaned_data["carried"] = base64.urlsafe_b64encode(upload.read()).decode()
            typed = {name: self.data.get(name) for name in self.fields}
            self.data = typed | {"carried": self.cleaned_data["carried"]}
        try:
            self.cleaned_data["table"] = base64.urlsafe_b64decode(self.cleaned_data["carried"])
        except (KeyError, ValueError):
            self.add_error("file", phrase("The file was damaged on its way. Choose it again."))
            return
        if self.cleaned_data["table"]:
            self.fields["file"].help_text = phrase(
                "Your file is kept. Choose one only to replace it."
            )
        elif "file" not in self.errors:
            self.add_error("file", phrase("Choose the file that holds the table."))

    def past_test(self) -> PastTest:
        names = ("provider", "title", "kind", "ts0", "table")
        return PastTest(**{name: self.cleaned_data[name] for name in names})
