from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from bulletins.zones import archives, shapefiles
from bulletins.zones.shapefiles import Layer
from common.fields import NumberField
from common.files import MAX_BYTES
from common.phrases import phrase

FORECAST_HELP = (
    "A DBF, a zipped shapefile, a spreadsheet or CSV, with the columns id (or name) and max_beach. "
    "It may have max_deep, depth, category and T1 to T4. Metres, and minutes after the origin."
)
REST_IS_CLEAR = "The model covered the zones that the file leaves out, and found no threat there"


def content_of(upload: "UploadedFile[bytes]") -> bytes:
    """One byte more than the limit is enough for the file to be refused."""
    content: bytes = upload.read(MAX_BYTES + 1)
    return content


class _FilesInput(forms.FileInput):
    allow_multiple_selected = True


class _FilesField(forms.FileField):
    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        clean_one = super().clean
        return [clean_one(each) for each in data or [None]]


class ShapefileForm(forms.Form):
    parts = _FilesField(
        label=phrase("Shapefile"),
        allow_empty_file=True,
        widget=_FilesInput(attrs={"accept": ",".join((".zip", *archives.ENDINGS))}),
        help_text=phrase(
            "One zip, or the .shp and .dbf together with any .prj and .cpg. "
            "Polygons or lines, in longitude and latitude. You will see a preview first."
        ),
    )

    def archive(self) -> bytes:
        return archives.zipped({each.name: content_of(each) for each in self.cleaned_data["parts"]})


class ColumnsForm(forms.Form):
    """The columns, and a question for each country that the chosen one names strangely."""

    MOST_QUESTIONS = 30

    note = forms.CharField(
        label=phrase("What has changed, and with whom was it agreed?"),
        max_length=2000,
        required=False,
        widget=forms.Textarea(attrs={"rows": 3}),
    )
    previewed = forms.CharField(label=phrase("Previewed"), required=False)

    def __init__(self, layer: Layer, data: Any) -> None:
        super().__init__(data)
        columns = layer.table.columns
        for key in shapefiles.USUAL_COLUMNS:
            self.fields[key] = forms.ChoiceField(
                label=phrase("Column of the {key}", key=key),
                choices=[("", phrase("Choose")), *zip(columns, columns, strict=True)],
                error_messages={"required": phrase("Choose one.")},
            )
        chosen = data.get("country")
        strange = shapefiles.strange_countries(layer, chosen) if chosen in columns else []
        if len(strange) > self.MOST_QUESTIONS:
            strange = []  # It is the column that is wrong.
        self._strange = {f"country_{n}": name for n, name in enumerate(strange)}
        for key, name in self._strange.items():
            label = f"Which country is “{name}”?"
            self.fields[key] = forms.CharField(label=label, max_length=60, required=False)

    def questions(self) -> list[forms.BoundField]:
        return [self[key] for key in (*shapefiles.USUAL_COLUMNS, *self._strange)]

    def columns(self) -> dict[str, str]:
        return {key: self.cleaned_data[key] for key in shapefiles.USUAL_COLUMNS}

    def countries(self) -> dict[str, str]:
        return {name: self.cleaned_data[key] for key, name in self._strange.items()}

    def choices(self) -> str:
        """What a preview was made with. Only the same choices may be imported."""
        return repr([*self.columns().values(), *self.countries().values()])


class ThresholdForm(forms.Form):
    metres = NumberField(label=phrase("Threshold (m)"))
    reason = forms.CharField(label=phrase("Reason"), max_length=300, required=False)


class ForecastFileForm(forms.Form):
    file = forms.FileField(label=phrase("Forecast"), help_text=FORECAST_HELP)


class ForecastForm(forms.Form):
    model = forms.CharField(label=phrase("Name of the model"), max_length=100)
    rest_is_clear = forms.BooleanField(
        label=REST_IS_CLEAR,
        required=False,
        help_text=phrase("Otherwise they count as not assessed."),
    )
    revision_id = forms.IntegerField(widget=forms.HiddenInput)


class OutsideForm(ForecastFileForm):
    provider_name = forms.CharField(label=phrase("Provider"), max_length=60)
    rest_is_clear = forms.BooleanField(label=REST_IS_CLEAR, required=False)

    field_order = ["provider_name"]
