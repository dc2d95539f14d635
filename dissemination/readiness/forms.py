from django import forms

from common.phrases import phrase
from dissemination.readiness.findings import Gap, Readiness


class FilterForm(forms.Form):
    finding = forms.ChoiceField(
        label=phrase("Finding"), choices=[("", phrase("Any or none")), *Gap.choices], required=False
    )
    country = forms.CharField(label=phrase("Country"), max_length=60, required=False)

    def narrow(self, rows: list[Readiness]) -> list[Readiness]:
        gap, typed = self.cleaned_data["finding"], self.cleaned_data["country"].casefold()
        by_code = [row for row in rows if row.country.code.casefold() == typed]
        named = by_code or [row for row in rows if typed in row.country.name.casefold()]
        return [row for row in named if not gap or gap in row.gaps]
