import re
from contextlib import suppress
from datetime import UTC, datetime, timedelta

from django import forms
from django.utils import timezone

from common.errors import InputError
from common.fields import ParsedField
from common.phrases import phrase
from common.times import parse_utc
from exercises.models.national import NationalEntry


def parse_past(text: str, now: datetime) -> datetime:
    """A time of day alone is today's, or yesterday's where today's is over 12 hours ahead."""
    if not re.fullmatch(r"\d{1,2}:\d\d(:\d\d)?", text):
        return parse_utc(text)
    with suppress(InputError):
        moment = parse_utc(f"{now.astimezone(UTC):%Y-%m-%d} {text.zfill(5)}")
        return moment - timedelta(days=1) if moment > now + timedelta(hours=12) else moment
    raise InputError(phrase("“{text}” is not a time of day.", text=text))


class PastField(ParsedField):
    parse = staticmethod(lambda text: parse_past(text, timezone.now()))


class ActionForm(forms.Form):
    text = forms.CharField(
        label=phrase("What was done or decided"),
        max_length=2000,
        widget=forms.Textarea({"rows": 2, "dir": "auto"}),
        help_text=phrase("A line cannot be changed. Mend a mistake with another line."),
    )
    happened_at = PastField(
        label=phrase("When, if not just now"),
        required=False,
        help_text=phrase("In UTC, as in 14:25."),
    )


class EntryForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = NationalEntry
        fields = ["minutes", "title", "responsible", "expected_action"]
        widgets = {"expected_action": forms.Textarea({"rows": 3, "dir": "auto"})}
