"""Form fields for addresses, and for ranked lists of them."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from django import forms

from common.phrases import Words, later, phrase
from contacts.channels import Channel, normalise_address, rank_label

METHODS = [channel for channel in Channel if channel != Channel.VOICE]
MOST_ROWS = 40


def row_label(place: int, *, is_method: bool) -> Words:
    """Methods are counted across channels. "Primary" and "Alternate" count within one."""
    return phrase("Method {place}", place=place) if is_method else rank_label(place)


def _first_message(error: forms.ValidationError) -> str:
    return error.messages[0]


class InCountry:
    """The form sets ``country``, so that a number may be typed without its country code."""

    country: str | None = None


class AddressField(InCountry, forms.CharField):
    def __init__(self, channel: Channel, **kwargs: Any) -> None:
        super().__init__(**{"required": False, "max_length": 254, **kwargs})
        self.channel = channel

    def to_python(self, value: Any) -> str:
        typed = super().to_python(value)
        return normalise_address(self.channel, typed, self.country) if typed else ""


class RankedWidget(forms.Widget):
    """Rows of inputs in order of rank, with room for more."""

    template_name = "contacts/requests/ranked_widget.html"
    use_fieldset = True

    def __init__(self, channels: Sequence[Channel], least_rows: int) -> None:
        super().__init__()
        self.channels, self.least_rows = channels, least_rows

    def label(self, place: int) -> Words:
        return row_label(place, is_method=bool(self.channels))

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Any:
        if not hasattr(data, "getlist"):
            return data.get(name)  # From REST, where it is a list already.
        addresses = data.getlist(name)
        if not self.channels:
            return addresses
        pairs = zip(data.getlist(f"{name}_channel"), addresses, strict=False)
        return [{"channel": channel, "address": address} for channel, address in pairs]

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        rows = [each if isinstance(each, dict) else {"address": each} for each in value or []]
        filled = sum(bool(row["address"]) for row in rows)
        rows += [{"address": ""}] * (max(self.least_rows, filled + 2) - len(rows))
        ranked = [(self.label(place), row) for place, row in enumerate(rows, start=1)]
        return {"name": name, "rows": ranked, "channels": self.channels}


class RankedField(InCountry, forms.Field):
    """A list in order of priority. Empty rows are left out."""

    widget: RankedWidget

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(required=False, **kwargs)

    def to_python(self, value: Any) -> list[Any]:
        if not isinstance(value, list) or len(value) > MOST_ROWS:
            raise forms.ValidationError(
                phrase("Give a list of at most {most_rows} entries.", most_rows=MOST_ROWS)
            )
        entries, problems = [], []
        for place, typed in enumerate(value, start=1):
            try:
                entry = self.read(typed)
            except forms.ValidationError as error:
                reason = later(partial(_first_message, error))
                problems.append(
                    phrase("{place}: {reason}", place=self.widget.label(place), reason=reason)
                )
                continue
            if entry in entries:
                problems.append(
                    phrase("{place}: this is given twice.", place=self.widget.label(place))
                )
            elif entry:
                entries.append(entry)
        if problems:
            raise forms.ValidationError(problems)
        return entries

    def read(self, typed: Any) -> Any:
        raise NotImplementedError

    def address(self, channel: Channel, typed: Any) -> str:
        if not isinstance(typed, str):
            raise forms.ValidationError(phrase("Give it as text."))
        field = AddressField(channel)
        field.country = self.country
        return str(field.clean(typed))


class NumbersField(RankedField):
    widget = RankedWidget([], least_rows=4)

    def read(self, typed: Any) -> str:
        return self.address(Channel.VOICE, typed)


class MethodsField(RankedField):
    widget = RankedWidget(METHODS, least_rows=6)

    def read(self, typed: Any) -> dict[str, str] | None:
        if not isinstance(typed, dict) or typed.keys() != {"channel", "address"}:
            raise forms.ValidationError(phrase("Give a channel and an address."))
        if not str(typed["address"]).strip():
            return None
        if typed["channel"] not in METHODS:
            raise forms.ValidationError(phrase("Choose the channel."))
        channel = Channel(typed["channel"])
        return {"channel": channel.value, "address": self.address(channel, typed["address"])}
