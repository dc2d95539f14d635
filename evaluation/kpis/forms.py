from datetime import datetime
from typing import Any

from django import forms
from django.utils import timezone

from common.fields import NumberField, UtcField
from common.files import MAX_BYTES, MEGABYTE
from common.phrases import phrase
from evaluation.kpis.other_providers import Figures
from evaluation.kpis.targets import KPIS, Kpi


class UploadForm(forms.Form):
    file = forms.FileField(label=phrase("File"))

    def clean_file(self) -> bytes:
        upload = self.cleaned_data["file"]
        if upload.size > MAX_BYTES:
            raise forms.ValidationError(
                phrase("The file is over {max_bytes} MB.", max_bytes=MAX_BYTES // MEGABYTE)
            )
        return bytes(upload.read())


class StartForm(forms.Form):
    since = UtcField(
        label=phrase("All live bulletins have gone through the portal since (UTC)"),
        required=False,
        help_text=phrase(
            "As in 2030-01-01 00:00. Left empty, it is the first live earthquake. "
            "An earthquake after it with no bulletin counts as missed."
        ),
    )

    def clean_since(self) -> datetime | None:
        since: datetime | None = self.cleaned_data["since"]
        if since and since > timezone.now():
            raise forms.ValidationError(phrase("That is in the future."))
        return since


class FigureField(NumberField):
    def __init__(self, label: str, most: float) -> None:
        widget = forms.TextInput(attrs={"aria-label": label, "inputmode": "decimal"})
        super().__init__(label=label, required=False, widget=widget)
        self.most = most

    def to_python(self, value: Any) -> object:
        typed = "" if value is None else str(value).strip().removesuffix("%")
        number = super().to_python("" if typed.lower() == "n/a" else typed)
        if isinstance(number, float) and not 0 <= number <= self.most:
            raise forms.ValidationError(
                phrase("Give a number from 0 to {most}.", most=f"{self.most:g}")
            )
        return number


class ReportedForm(forms.Form):
    provider = forms.CharField(label=phrase("Provider"), max_length=60)
    source = forms.CharField(
        label=phrase("The report that the figures come from"),
        max_length=200,
        help_text=phrase("Readers see this."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for key, kpi in KPIS.items():
            most = 100 if kpi.statistic.endswith("share") else 100_000
            self.fields[f"value_{key}"] = FigureField(f"KPI {key}: figure", most)
            self.fields[f"met_{key}"] = FigureField(f"KPI {key}: per cent met", 100)

    def clean(self) -> None:
        data = self.cleaned_data
        for key in KPIS:
            if data.get(f"met_{key}") is not None and data.get(f"value_{key}", 0) is None:
                self.add_error(f"value_{key}", phrase("Give the figure too: it is what is graded."))
        if (factor := data.get("value_8")) is not None and factor < 1:
            self.add_error(
                "value_8", phrase("Give a factor of 1 or more: 2 for half as for double.")
            )

    @property
    def lines(self) -> list[tuple[Kpi, forms.BoundField, forms.BoundField]]:
        return [(kpi, self[f"value_{key}"], self[f"met_{key}"]) for key, kpi in KPIS.items()]

    @property
    def figures(self) -> Figures:
        data = self.cleaned_data
        given = [key for key in KPIS if data[f"value_{key}"] is not None]
        return {key: (data[f"value_{key}"], data[f"met_{key}"]) for key in given}
