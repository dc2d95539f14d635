from typing import Any

from django import forms
from django.utils import timezone

from bulletins.assessment import Assessment
from bulletins.evidence import OVERRIDE_LEVELS
from bulletins.levels import Level
from bulletins.models import GaugeReading
from common.fields import LatitudeField, LongitudeField, NumberField, UtcField
from common.phrases import phrase

MATRIX = "matrix"


class OverrideForm(forms.Form):
    areas = forms.MultipleChoiceField(
        label=phrase("Areas"), error_messages={"required": phrase("Tick at least one coast.")}
    )
    level = forms.TypedChoiceField(
        label=phrase("New level"),
        choices=[
            ("", phrase("Choose…")),
            *((level, level.label) for level in OVERRIDE_LEVELS),
            (MATRIX, phrase("As the matrix says")),
        ],
        coerce=lambda value: None if value == MATRIX else Level(value),
    )
    reason = forms.CharField(
        label=phrase("Reason"),
        max_length=300,
        error_messages={"required": phrase("Give the reason for overriding the matrix.")},
    )

    def __init__(self, assessment: Assessment, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        choices = [(area.key, area.label) for area in assessment.areas]
        self.fields["areas"].choices = choices  # type: ignore[attr-defined]


class ReadingForm(forms.ModelForm[GaugeReading]):
    latitude = LatitudeField(label=phrase("Latitude"))
    longitude = LongitudeField(label=phrase("Longitude"))
    time = UtcField(label=phrase("Time (UTC)"), initial=timezone.now)
    amplitude_m = NumberField(
        label=phrase("Amplitude (m)"), help_text=phrase("From normal sea level.")
    )
    period_min = NumberField(label=phrase("Period (minutes)"), required=False)

    class Meta:
        model = GaugeReading
        fields = [
            "gauge",
            "country_name",
            "latitude",
            "longitude",
            "time",
            "amplitude_m",
            "period_min",
            "shows_tsunami",
            "is_tsunameter",
        ]
        widgets = {
            "gauge": forms.TextInput(attrs={"list": "known-places", "autocomplete": "off"}),
            "country_name": forms.TextInput(attrs={"list": "countries", "autocomplete": "off"}),
        }
        help_texts = {"gauge": phrase("A name from the list fills in its country and position.")}
