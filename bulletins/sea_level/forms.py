from typing import Any

from django import forms

from common.fields import NumberField, UtcField


class AcceptForm(forms.Form):
    shows_tsunami = forms.TypedChoiceField(
        label="This gauge shows",
        choices=[(True, "a tsunami"), (False, "no tsunami")],
        coerce=lambda value: value == "True",
        widget=forms.RadioSelect,
        error_messages={"required": "Say whether the gauge shows a tsunami."},
    )
    arrival = UtcField(label="Arrival (UTC)", required=False)
    time = UtcField(label="Time of the measurement (UTC)", help_text="That of the largest wave.")
    amplitude_m = NumberField(
        label="Amplitude (m)", help_text="From normal sea level.", required=False
    )
    period_min = NumberField(label="Period (minutes)", required=False)

    def clean_amplitude_m(self) -> Any:
        amplitude = self.cleaned_data["amplitude_m"]
        if amplitude is None and self.cleaned_data.get("shows_tsunami"):
            raise forms.ValidationError("Give the amplitude of the tsunami.")
        return amplitude or 0.0


class CatalogueForm(forms.Form):
    file = forms.FileField(
        label="List of stations",
        help_text="The IOC's Sea Level Station Catalogue, or any table with the columns "
        "code, name, country, latitude and longitude.",
    )


class SamplesForm(forms.Form):
    code = forms.CharField(label="Station code", max_length=16)
    record = forms.FileField(
        help_text="A table with the columns time (UTC) and level (m), and perhaps sensor; "
        "or a saved reply of the IOC service.",
    )
