import base64
import binascii
from typing import Any

from django import forms

from common.errors import InputError
from common.phrases import Words, phrase
from contacts.forecast_points.positions import Position, at
from contacts.forecast_points.review import LONGEST_NAME, Finding
from contacts.forecast_points.uploading import LARGEST_FILE, Decisions, Upload
from contacts.point_files import Entry

LEAVE_OUT = "leave-out"


class PointForm(forms.Form):
    """The coordinates stay text here, because a correction needs to see how they were written."""

    name = forms.CharField(
        label=phrase("Name"),
        max_length=LONGEST_NAME,
        help_text=phrase("As bulletins will print it."),
    )
    latitude = forms.CharField(
        label=phrase("Latitude"), max_length=40, help_text=phrase("35.2, 35,20 N or 35°12'N")
    )
    longitude = forms.CharField(
        label=phrase("Longitude"), max_length=40, help_text=phrase("-9.5, 23,20 E or 9°30'W")
    )
    point = forms.IntegerField(required=False, widget=forms.HiddenInput)
    accepted = forms.CharField(label=phrase("Accepted"), required=False)

    def entry(self) -> Entry:
        return Entry(1, *(self.cleaned_data[key] for key in ("name", "latitude", "longitude")))

    def clean_accepted(self) -> Position | None:
        try:
            latitude, longitude = map(float, self.cleaned_data["accepted"].split(","))
        except ValueError:
            return None
        return at(latitude, longitude)


class UploadForm(forms.Form):
    file = forms.FileField(
        label=phrase("File"),
        help_text=phrase(
            "CSV, tab-separated text, XLSX or ODS, with columns for name, latitude and longitude "
            "in any order. You will see a preview first."
        ),
    )
    mode = forms.ChoiceField(
        label=phrase("What about the present points?"),
        choices=[
            ("add", phrase("Keep them, and update those that the file names")),
            ("replace", phrase("Replace them all")),
        ],
        initial="add",
        widget=forms.RadioSelect,
    )

    def carried(self) -> dict[str, str]:
        # One byte more than the limit is enough for the file to be refused.
        data = self.cleaned_data["file"].read(LARGEST_FILE + 1)
        return {"content": base64.b64encode(data).decode(), "mode": self.cleaned_data["mode"]}


def carried_file(content: str) -> bytes:
    """The preview page carries the file, so the server keeps nothing until it is stored."""
    try:
        return base64.b64decode(content, validate=True)
    except (binascii.Error, ValueError):
        raise InputError(
            phrase("The preview was damaged on its way. Upload the file again.")
        ) from None


class DecisionsForm(forms.Form):
    """One question for each doubtful row. No answer is ticked in advance."""

    def __init__(self, upload: Upload, data: Any = None) -> None:
        super().__init__(data)
        self.findings = {f"row_{each.entry.row}": each for each in upload.doubtful}
        for name, finding in self.findings.items():
            self.fields[name] = forms.ChoiceField(
                choices=[*answers(finding), (LEAVE_OUT, phrase("Leave this row out"))],
                label=phrase(
                    "Row {row}: {finding}",
                    row=finding.entry.row,
                    finding=finding.name or phrase("no name"),
                ),
                widget=forms.RadioSelect,
                error_messages={"required": phrase("Choose one.")},
            )

    def questions(self) -> list[tuple[Finding, forms.BoundField]]:
        return [(finding, self[name]) for name, finding in self.findings.items()]

    def decisions(self) -> Decisions:
        """The answers given so far."""
        self.is_valid()
        answered = self.cleaned_data if self.is_bound else {}
        return {
            finding.entry.row: {_value(p): p for p in finding.positions}.get(answered[name])
            for name, finding in self.findings.items()
            if name in answered
        }


def answers(finding: Finding) -> list[tuple[str, Words]]:
    """Each value is a position, so an answer can never apply to a point that was changed since."""
    offered: list[tuple[str, Words]] = [
        (_value(each.position), phrase("Use {correction}", correction=each))
        for each in finding.corrections
    ]
    if finding.position and finding.can_be_kept:
        offered.append(
            (
                _value(finding.position),
                phrase("Keep {position}: it is right", position=finding.position),
            )
        )
    return offered


def _value(position: Position) -> str:
    return f"{position.latitude},{position.longitude}"
