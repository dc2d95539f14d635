from typing import Any

from django import forms

from bulletins.waves import parameters
from common.errors import InputError
from common.fields import NumberField
from common.phrases import phrase, words_of
from forecast.waves.terms import THREAT_THRESHOLD_M


class RunForm(forms.Form):
    strike = NumberField(label=phrase("Strike (°)"), required=False)
    dip = NumberField(label=phrase("Dip (°)"), required=False)
    rake = NumberField(label=phrase("Rake (°)"), required=False)

    def clean(self) -> dict[str, Any]:
        if self.errors:
            return self.cleaned_data
        try:
            return {"mechanism": parameters.mechanism(**self.cleaned_data)}
        except InputError as error:
            raise forms.ValidationError(words_of(error)) from None


class ImportForm(forms.Form):
    model = forms.CharField(label=phrase("Name of the model"), max_length=100)
    table = forms.FileField(
        label=phrase("Table of heights"),
        help_text=phrase(
            "A spreadsheet or CSV with the columns name and max_beach. It may have country, zone, "
            "latitude, longitude, max_deep, depth and t1 to t4. "
            "Metres, and minutes after the origin."
        ),
    )
    grid = forms.FileField(
        label=phrase("Map of the highest crests"),
        required=False,
        help_text=phrase("Optional: an ESRI ASCII grid in degrees, with amplitudes in metres."),
    )
    threshold_m = NumberField(
        label=phrase("Threshold of T2 and T4 (m)"), initial=THREAT_THRESHOLD_M
    )
    revision_id = forms.IntegerField(widget=forms.HiddenInput)


class BathymetryForm(forms.Form):
    name = forms.CharField(
        label=phrase("Name"),
        max_length=100,
        help_text=phrase("Results name it as their source of depths."),
    )
    grid = forms.FileField(
        label=phrase("Grid"),
        help_text=phrase(
            "An ESRI ASCII grid in degrees, of at most 20 MB, as GEBCO and EMODnet offer them. "
            "Elevations in metres: negative under water."
        ),
    )
