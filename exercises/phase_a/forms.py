from typing import Any

from django import forms
from django.db.models import QuerySet

from bulletins.content import Kind
from common.fields import LatitudeField, LongitudeField, NumberField
from common.phrases import phrase
from common.templatetags.utc import utc
from contacts.forms.choosing import AgenciesField
from contacts.models import Agency, Region
from exercises.applications import participants
from exercises.models.schedules import LATEST, Entry, Item, offset
from exercises.models.wave_exercises import Scenario
from exercises.phase_a import control, gauges

KINDS: dict[str, list[Kind]] = {
    Region.NEAMTWS: [Kind.INFORMATION, Kind.INITIAL, Kind.ONGOING, Kind.END, Kind.CANCELLATION],
    Region.IOTWMS: [
        Kind.EARTHQUAKE,
        Kind.NO_THREAT,
        Kind.POTENTIAL_THREAT,
        Kind.CONFIRMED_THREAT,
        Kind.FINAL,
    ],
}
LINES = {"rows": 3}
PLACE = ("country_name", "latitude", "longitude")


def _addressees(agencies: QuerySet[Agency]) -> forms.Field:
    return AgenciesField(
        agencies,
        label=phrase("To"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=phrase("Tick nobody to send it to all participants."),
    )


class NoteForm(forms.ModelForm[Entry]):
    class Meta:
        model = Entry
        fields = ["minutes", "title", "text"]
        labels = {"minutes": phrase("Minutes after T0")}
        widgets = {"text": forms.Textarea(LINES), "expected_action": forms.Textarea(LINES)}
        help_texts = {"minutes": phrase("T0 is the earthquake. A negative number is before it.")}


class InjectForm(NoteForm):
    class Meta(NoteForm.Meta):
        fields = ["minutes", "title", "text", "expected_action"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        chosen = list(self.instance.addressees.all()) if self.instance.pk else []
        # One that has left the scenario stays ticked: with no tick the inject would go to all.
        known = participants.recipients(self.instance.scenario) | Agency.objects.filter(
            pk__in=[each.pk for each in chosen]
        )
        self.fields["addressees"] = _addressees(known)
        self.initial["addressees"] = chosen
        self.fields["text"].required = True


class BulletinForm(NoteForm):
    magnitude = NumberField(
        label=phrase("Revised magnitude"),
        required=False,
        help_text=phrase("Empty if it stays as it was."),
    )

    class Meta(NoteForm.Meta):
        fields = ["minutes", "title", "kind", "magnitude", "text", "expected_action"]
        labels = NoteForm.Meta.labels | {"text": phrase("Remarks")}
        help_texts = {"text": phrase("For the schedule. The bulletin's wording is the composer's.")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        offered = [(each, each.label) for each in KINDS[self.instance.scenario.provider.region]]
        self.fields["kind"] = forms.ChoiceField(
            label=phrase("Kind"),
            choices=[("", phrase("Whichever the rules propose")), *offered],
            required=False,
        )

    def clean_minutes(self) -> int:
        minutes: int = self.cleaned_data["minutes"]
        if minutes < 1:
            raise forms.ValidationError(
                phrase("A bulletin comes at least a minute after the earthquake.")
            )
        return minutes

    def clean_magnitude(self) -> float | None:
        magnitude: float | None = self.cleaned_data["magnitude"]
        if magnitude is not None and not 1 <= magnitude <= 10:
            raise forms.ValidationError(phrase("A magnitude lies between 1 and 10."))
        return magnitude


ENTRY_FORMS: dict[str, type[NoteForm]] = {
    Item.Type.BULLETIN: BulletinForm,
    Item.Type.INJECT: InjectForm,
    Item.Type.NOTE: NoteForm,
}


class ReadingForm(forms.Form):
    gauge = forms.CharField(
        label=phrase("Gauge"),
        max_length=60,
        widget=forms.TextInput({"list": "known-places", "autocomplete": "off"}),
    )
    country_name = forms.CharField(label=phrase("Country"), max_length=60, required=False)
    latitude = LatitudeField(label=phrase("Latitude"), required=False)
    longitude = LongitudeField(label=phrase("Longitude"), required=False)
    minutes = forms.IntegerField(label=phrase("Minutes after T0"), min_value=0, max_value=LATEST)
    amplitude_m = NumberField(label=phrase("Amplitude (m)"))
    period_min = NumberField(label=phrase("Period (min)"), required=False)

    def __init__(self, *args: Any, bulletin_minutes: int | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.bulletin_minutes = bulletin_minutes

    def clean_minutes(self) -> int:
        minutes: int = self.cleaned_data["minutes"]
        if self.bulletin_minutes is not None and minutes > self.bulletin_minutes:
            raise forms.ValidationError(
                phrase(
                    "This is after the bulletin, {bulletin_minutes}.",
                    bulletin_minutes=offset(self.bulletin_minutes),
                )
            )
        return minutes

    def clean_amplitude_m(self) -> float | None:
        return self._within("amplitude_m", 0, 50)

    def clean_period_min(self) -> float | None:
        return self._within("period_min", 1, 240)

    def clean(self) -> dict[str, Any]:
        """A known gauge's name is enough."""
        given = self.cleaned_data
        missing = [name for name in PLACE if given.get(name, "invalid") in (None, "")]
        if missing and "gauge" in given:
            found = gauges.named(given["gauge"], given.get("country_name", ""))
            for name in missing:
                if len(found) == 1:
                    given[name] = getattr(found[0], name)
                else:
                    self.add_error(
                        name, phrase("Give this: the name alone does not tell which gauge.")
                    )
        return given

    def _within(self, name: str, lowest: int, highest: int) -> float | None:
        value: float | None = self.cleaned_data[name]
        if value is not None and not lowest <= value <= highest:
            raise forms.ValidationError(
                phrase(
                    "This must be between {lowest} and {highest}.", lowest=lowest, highest=highest
                )
            )
        return value


ReadingFormSet = forms.formset_factory(
    ReadingForm, extra=2, can_delete=True, can_delete_extra=False, max_num=30, validate_max=True
)


class StartForm(forms.Form):
    speed = forms.TypedChoiceField(label=phrase("Speed"), coerce=int, initial=1)
    is_automatic = forms.TypedChoiceField(
        label=phrase("Messages go out"),
        choices=[
            ("yes", phrase("By themselves, on time")),
            ("no", phrase("When an operator releases each one")),
        ],
        coerce=lambda value: value == "yes",
        initial="yes",
        widget=forms.RadioSelect,
    )
    waits_for_t0 = forms.BooleanField(
        label=phrase("Waits for t0"),
        required=False,
        help_text=phrase("Otherwise it happens at once."),
    )
    uses_gts = forms.BooleanField(
        label=phrase("Also send the bulletins on the GTS"),
        required=False,
        help_text=phrase(
            "Everybody on the Global Telecommunication System gets them. Real speed only."
        ),
    )
    despite_alert = forms.BooleanField(label=phrase("Despite alert"), required=False)

    def __init__(self, scenario: Scenario, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        last = scenario.entries.last()
        choices = [(each, _pace(each, last.minutes if last else 0)) for each in control.SPEEDS]
        self.fields["speed"].choices = choices  # type: ignore[attr-defined]
        self.fields["waits_for_t0"].label = phrase(
            "The earthquake waits for {t0}", t0=utc(scenario.t0)
        )


def _pace(speed: int, minutes: int) -> str:
    name = "Real speed" if speed == 1 else f"{speed} times as fast"
    return f"{name}: {max(round(minutes / speed), 1)} min"


class ShiftForm(forms.Form):
    minutes = forms.IntegerField(
        label=phrase("Minutes"),
        min_value=-LATEST,
        max_value=LATEST,
        help_text=phrase("A negative number makes them earlier."),
    )


class ImprovisedForm(forms.ModelForm[Entry]):
    class Meta(NoteForm.Meta):
        fields = ["title", "text", "expected_action"]

    def __init__(self, agencies: QuerySet[Agency], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["addressees"] = _addressees(agencies)
        self.fields["text"].required = True
