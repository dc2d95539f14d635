from django import forms

from bulletins.assessment import Cause, NonSeismicSource
from bulletins.content import Relation
from bulletins.earthquake import Earthquake
from bulletins.forms.earthquakes import NewEventForm
from bulletins.models.sources import LONGEST_NAME
from bulletins.quakes import EarthquakeError
from bulletins.sources import non_seismic
from common.phrases import phrase

_ORIGIN = ("time", "latitude", "longitude")


class SourceForm(forms.Form):
    """When valid, it has a ``source`` and an ``origin``."""

    cause = forms.TypedChoiceField(
        label=phrase("Cause"), choices=Cause, coerce=Cause, widget=forms.RadioSelect
    )
    name = forms.CharField(
        label=phrase("Name of the volcano or place"),
        required=False,
        max_length=non_seismic.LONGEST_NAME,
        help_text=phrase("Bulletins print it, if you give one."),
    )
    time = forms.CharField(
        label=phrase("Origin time (UTC)"),
        max_length=80,
        help_text=phrase("For example 2018-12-22 13:55"),
    )
    latitude = forms.CharField(
        label=phrase("Latitude"), max_length=80, help_text=phrase("For example -6.10 or 6,10 S")
    )
    longitude = forms.CharField(
        label=phrase("Longitude"), max_length=80, help_text=phrase("For example 105.42 or 105.4E")
    )

    source: NonSeismicSource
    origin: Earthquake

    def clean(self) -> None:
        values = self.cleaned_data
        if all(name in values for name in _ORIGIN):
            try:
                self.origin = non_seismic.read_origin(**{name: values[name] for name in _ORIGIN})
            except EarthquakeError as error:
                for name, problem in error.problems.items():
                    self.add_error(name, problem)
        if not self.errors:
            self.source = NonSeismicSource(cause=values["cause"], name=values["name"])


class NewSourceForm(SourceForm):
    mode = NewEventForm.base_fields["mode"]


class JoinForm(forms.Form):
    series = forms.IntegerField(label=phrase("Series"))
    relation = forms.TypedChoiceField(label=phrase("Relation"), choices=Relation, coerce=Relation)


class NameForm(forms.Form):
    name = forms.CharField(
        label=phrase("Name"),
        max_length=LONGEST_NAME,
        help_text=phrase(
            "Agree it with the country in which it happened. Later bulletins will carry it."
        ),
    )
