from dataclasses import replace
from datetime import UTC, datetime
from typing import Any

import msgspec
from django import forms
from django.utils import timezone

from bulletins.earthquake import Earthquake
from bulletins.quakes import EarthquakeError, Report, read_quakes
from bulletins.quakes.checks import checked
from bulletins.quakes.typed import read_typed
from common.errors import InputError
from common.files import MAX_BYTES
from common.modes import Mode
from common.phrases import phrase, words_of

TYPED = ("time", "latitude", "longitude", "depth_km", "magnitude")
MOST_CHOICES = 2000


def _typed_field(label: str, example: str) -> forms.CharField:
    return forms.CharField(
        label=label,
        required=False,
        max_length=80,
        help_text=phrase("For example {example}", example=example),
        widget=forms.TextInput(attrs={"autocomplete": "off"}),
    )


def as_typed(quake: Report | Earthquake) -> dict[str, str]:
    """The values as someone would type them, to be completed or corrected."""
    typed = {name: "" if (value := getattr(quake, name)) is None else str(value) for name in TYPED}
    if quake.time:
        typed["time"] = f"{quake.time.astimezone(UTC):%Y-%m-%d %H:%M:%S}"
    if quake.magnitude is not None and quake.magnitude_type.lower().startswith("m"):
        typed["magnitude"] = f"{quake.magnitude_type} {quake.magnitude}"
    return typed


class EarthquakeForm(forms.Form):
    """An earthquake that is uploaded, pasted or typed. When valid, ``report`` holds it."""

    file = forms.FileField(
        label=phrase("Upload a file"),
        required=False,
        help_text=phrase(
            "QuakeML, SeisComP XML, FDSN text, USGS or EMSC JSON, CSV or a spreadsheet."
        ),
    )
    pasted = forms.CharField(
        label=phrase("Or paste its text"), required=False, widget=forms.Textarea(attrs={"rows": 4})
    )
    time = _typed_field("Origin time (UTC)", "2020-10-30 11:51")
    latitude = _typed_field("Latitude", "35.20 or 35,20 N")
    longitude = _typed_field("Longitude", "-10.22 or 23.2E")
    depth_km = _typed_field("Depth (km)", "21")
    magnitude = _typed_field("Magnitude", "7.0")
    chosen = forms.CharField(
        label=phrase("Chosen"), required=False
    )  # The button pressed in the list of ``choices``.

    report: Report

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.choices: list[tuple[Report, str]] = []

    def clean(self) -> None:
        if any(name in self.errors for name in ("file", "pasted", *TYPED)):
            return
        try:
            self.report = self._read()
            checked(self.report, now=timezone.now())
        except EarthquakeError as error:
            for name, problem in error.problems.items():
                self.add_error(name, problem)
        except InputError as error:
            self.add_error(None, words_of(error))
        if self.errors and hasattr(self, "report") and not self._is_typed():
            # A browser forgets an upload, so what was read moves to where it can be corrected.
            self.data = {**dict(self.data.items()), **as_typed(self.report), "pasted": ""}

    def _is_typed(self) -> bool:
        return not any(self.cleaned_data.get(name) for name in ("chosen", "file", "pasted"))

    def _read(self) -> Report:
        values = self.cleaned_data
        if values["chosen"]:
            try:
                return msgspec.json.decode(values["chosen"], type=Report)
            except msgspec.DecodeError:
                raise InputError(phrase("The choice was garbled. Give the file again.")) from None
        has_typed = any(name in self.changed_data for name in TYPED)
        if bool(values["file"]) + bool(values["pasted"]) + has_typed > 1:
            raise InputError(
                phrase("Give the earthquake in one way only: a file, pasted text or typed.")
            )
        if self._is_typed():
            return read_typed(**{name: values[name] for name in TYPED})
        if upload := values["file"]:
            return self._only_report(upload.read(MAX_BYTES + 1))
        return self._only_report(values["pasted"].encode())

    def _only_report(self, data: bytes) -> Report:
        found = read_quakes(data)
        reports = [replace(each, notes=(*each.notes, *found.problems)) for each in found.reports]
        if len(reports) == 1:
            return reports[0]
        if not reports:
            raise InputError(" ".join(found.problems) or phrase("The file holds no earthquake."))
        reports.sort(key=lambda each: each.time or datetime.min.replace(tzinfo=UTC), reverse=True)
        self.choices = [
            (each, msgspec.json.encode(each).decode()) for each in reports[:MOST_CHOICES]
        ]
        raise InputError(
            phrase(
                "The file holds {count} earthquakes. "
                "Choose one of the {count2} listed, newest first.",
                count=len(reports),
                count2=len(self.choices),
            )
        )


class NewEventForm(EarthquakeForm):
    # There is no default: a tired hand must not make a live event by leaving something out.
    mode = forms.TypedChoiceField(
        label=phrase("Mode"),
        choices=[(Mode.LIVE, phrase("Live")), (Mode.EXERCISE, phrase("Exercise"))],
        coerce=Mode,
        error_messages={"required": phrase("Choose whether this is a live event or an exercise.")},
    )
