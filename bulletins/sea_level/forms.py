from typing import Any

from django import forms

from common.fields import NumberField, UtcField
from common.phrases import phrase


class AcceptForm(forms.Form):
    shows_tsunami = forms.TypedChoiceField(
        label=phrase("This gauge shows"),
        choices=[(True, "a tsunami"), (False, "no tsunami")],
        coerce=lambda value: value == "True",
        widget=forms.RadioSelect,
        error_messages={"required": phrase("Say whether the gauge shows a tsunami.")},
    )
    arrival = UtcField(label=phrase("Arrival (UTC)"), required=False)
    time = UtcField(
        label=phrase("Time of the measurement (UTC)"), help_text=phrase("That of the largest wave.")
    )
    amplitude_m = NumberField(
        label=phrase("Amplitude (m)"), help_text=phrase("From normal sea level."), required=False
    )
    period_min = NumberField(label=phrase("Period (minutes)"), required=False)

    def clean_amplitude_m(self) -> Any:
        amplitude = self.cleaned_data["amplitude_m"]
        if amplitude is None and self.cleaned_data.get("shows_tsunami"):
            raise forms.ValidationError(phrase("Give the amplitude of the tsunami."))
        return amplitude or 0.0


class CatalogueForm(forms.Form):
    file = forms.FileField(
        label=phrase("List of stations"),
        help_text=phrase(
            "The IOC's Sea Level Station Catalogue, or any table with the columns code, name, "
            "country, latitude and longitude."
        ),
    )


class SamplesForm(forms.Form):
    code = forms.CharField(label=phrase("Station code"), max_length=16)
    record = forms.FileField(
        label=phrase("Record"),
        help_text=phrase(
            "A table with the columns time (UTC) and level (m), and perhaps sensor; or a saved "
            "reply of the IOC service."
        ),
    )
