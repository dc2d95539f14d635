import re
from dataclasses import astuple
from typing import Any

from django import forms

from bulletins.evidence import OVERRIDE_LEVELS
from bulletins.levels import Level
from bulletins.regions.neam.bands import Band
from bulletins.regions.neam.matrices import BUILT_IN, Row, Table
from common.errors import InputError
from common.fields import NumberField, ParsedField
from common.numbers import parse_number
from common.phrases import phrase
from contacts.models import Provider

EDGES = {">=": "at_least", ">": "above", "<=": "at_most", "<": "below"}
EDGE = re.compile(r"(>=|<=|>|<)([\d.,]*\d)[,;]?")


def parse_band(text: str) -> Band:
    """Read ``>= 6.0 < 6.5``."""
    compact = "".join(text.replace("≥", ">=").replace("≤", "<=").split())
    edges = EDGE.findall(compact)
    if EDGE.sub("", compact) or len(dict(edges)) < len(edges):
        raise InputError(phrase("Write a range like >= 6.0 < 6.5, or one edge like <= 40."))
    return Band(**{EDGES[sign]: parse_number(number, "edge") for sign, number in edges})


class BandField(ParsedField):
    parse = staticmethod(parse_band)

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, Band):
            return value
        edges = zip(EDGES, astuple(value), strict=True)
        return " ".join(f"{sign} {edge:g}" for sign, edge in edges if edge is not None)


def _level_field(label: str) -> forms.TypedChoiceField:
    choices = [("", ""), *((level, level.label) for level in OVERRIDE_LEVELS)]
    return forms.TypedChoiceField(label=label, choices=choices, coerce=Level)


class RowForm(forms.Form):
    depth_km = BandField(label=phrase("Depth (km)"), required=False)
    inland_km = BandField(label=phrase("Inland (km)"))
    magnitude = BandField(label=phrase("Magnitude"))
    local = _level_field("Local")
    regional = _level_field("Regional")
    basin = _level_field("Basin")

    def row(self) -> Row:
        values = {name: self.cleaned_data[name] for name in self.base_fields}
        return Row(**values | {"depth_km": values["depth_km"] or Band()})


RowFormSet = forms.formset_factory(RowForm, extra=1, can_delete=True, max_num=40)


class TableForm(forms.Form):
    local_km = NumberField(label=phrase("Local is under (km)"))
    regional_km = NumberField(label=phrase("Regional is up to (km)"))

    def __init__(self, table: Table, data: Any, *, prefix: str) -> None:
        ranges = {"local_km": f"{table.local_km:g}", "regional_km": f"{table.regional_km:g}"}
        super().__init__(data, initial=ranges, prefix=prefix)
        self.original = table
        self.rows = RowFormSet(data, initial=[vars(row) for row in table.rows], prefix=prefix)

    def is_valid(self) -> bool:
        return all([super().is_valid(), self.rows.is_valid()])

    def table(self) -> Table:
        kept = [form for form in self.rows if form not in self.rows.deleted_forms]
        return Table(
            title=self.original.title,
            basins=self.original.basins,
            rows=tuple(form.row() for form in kept if form.cleaned_data),
            **self.cleaned_data,
        )


class ReasonForm(forms.Form):
    reason = forms.CharField(
        label=phrase("Reason"), max_length=300, help_text=phrase("Kept with this version.")
    )


class PickForm(ReasonForm):
    name = forms.ChoiceField(label=phrase("Matrix"), choices=[(name, name) for name in BUILT_IN])
    field_order = ["name", "reason"]


class ProcedureForm(forms.ModelForm[Provider]):
    class Meta:
        model = Provider
        fields = ["needs_second_person", "acknowledge_within"]
