"""The forms that plan an exercise and its scenarios."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django import forms
from django.db.models import Q
from django.utils import timezone

from bulletins.quakes import EarthquakeError, Report
from bulletins.quakes.checks import checked
from common.fields import LatitudeField, LongitudeField, NumberField, UtcField
from common.models import Attachment
from common.phrases import Words, phrase
from contacts.forms.choosing import PeopleField
from contacts.models import Agency, Provider, Role, User
from exercises.forms import SeveralFilesField, SeveralFilesInput
from exercises.models.wave_exercises import Scenario, WaveExercise
from exercises.wave_plans.planning import Objectives
from exercises.wave_plans.scenarios import EARTHQUAKE, TIMES

FURTHEST_AHEAD = timedelta(days=10 * 366)
_DAY = forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d")
_PARAGRAPH = forms.Textarea(attrs={"rows": 4})


class ExerciseForm(forms.ModelForm):  # type: ignore[type-arg]
    website = forms.URLField(
        label=phrase("Website"),
        required=False,
        max_length=200,
        assume_scheme="https",
        help_text=phrase("Where the public can read more. Press releases give it."),
    )
    team = PeopleField(
        User.objects.filter(is_active=True, role__in=[Role.OPERATOR, Role.FOCAL_POINT]).order_by(
            "agency__country__name", "agency__acronym", "username"
        ),
        label=phrase("Exercise team"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=phrase(
            "With the secretariat, they plan and evaluate it, and read every application."
        ),
    )
    kept = forms.ModelMultipleChoiceField(
        Attachment.objects.none(),
        label=phrase("Documents to keep"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    uploads = SeveralFilesField(
        label=phrase("Documents to add"),
        required=False,
        widget=SeveralFilesInput,
        help_text=phrase("The exercise manual, say. Up to 10 MB each."),
    )

    class Meta:
        model = WaveExercise
        fields = (
            *("title", "region", "description", "starts_on", "ends_on", "apply_by"),
            *("helpdesk_email", "helpdesk_telephone", "website", "coordination_centre"),
        )
        widgets = {"starts_on": _DAY, "ends_on": _DAY, "apply_by": _DAY, "description": _PARAGRAPH}

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        exercise = self.instance
        centres = Agency.objects.filter(
            Q(country=None, provider=None) | Q(is_civil_protection=True)
        )
        _offer(self, "coordination_centre", centres.select_related("country"))
        if exercise.pk:
            self.initial.update(team=exercise.team.all(), kept=exercise.documents.all())
            _offer(self, "kept", exercise.documents.all())
        elif user.provider:
            self.initial["region"] = user.provider.region
        self.fields["region"].disabled = bool(self.initial.get("region"))

    def clean(self) -> None:
        values, today = self.cleaned_data, timezone.now().date()
        for name in ("starts_on", "ends_on", "apply_by"):
            if name in values and abs(values[name] - today) > FURTHEST_AHEAD:
                self.add_error(name, phrase("This is over ten years from now. Check the year."))
        first, deadline = values.get("starts_on"), values.get("apply_by")
        if first and deadline and deadline > first:
            self.add_error(
                "apply_by", phrase("Applications must be due by the first day at the latest.")
            )

    @property
    def values(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self.Meta.fields}


class ObjectiveForm(forms.Form):
    key = forms.IntegerField(
        required=False, widget=forms.HiddenInput, min_value=1, max_value=2**31 - 1
    )
    text = forms.CharField(
        label=phrase("Objective"),
        required=False,
        max_length=500,
        widget=forms.Textarea({"rows": 2}),
    )


class BaseObjectiveFormSet(forms.BaseFormSet):  # type: ignore[type-arg]
    def clean(self) -> None:
        if not any(self.errors) and not self.objectives:
            raise forms.ValidationError(phrase("Give at least one objective."))

    @property
    def objectives(self) -> Objectives:
        rows = (form.cleaned_data for form in self)
        return [(row["key"], row["text"]) for row in rows if row.get("text")]


ObjectiveFormSet = forms.formset_factory(
    ObjectiveForm, BaseObjectiveFormSet, extra=1, max_num=30, absolute_max=30, validate_max=True
)


class ScenarioForm(forms.ModelForm):  # type: ignore[type-arg]
    starts_at = UtcField(
        label=phrase("The slot begins (UTC)"), help_text=phrase("As in 2030-10-29 13:30")
    )
    t0 = UtcField(label=phrase("T0, the earthquake (UTC)"))
    ends_at = UtcField(label=phrase("The slot ends (UTC)"))
    phase_c_starts_at = UtcField(label=phrase("Phase C begins (UTC)"), required=False)
    phase_c_ends_at = UtcField(label=phrase("Phase C ends (UTC)"), required=False)
    latitude = LatitudeField(label=phrase("Latitude"), help_text=phrase("As in 35.20 or 35,20 N"))
    longitude = LongitudeField(label=phrase("Longitude"), help_text=phrase("As in -10.22 or 23.2E"))
    depth_km = NumberField(label=phrase("Depth (km)"))
    magnitude = NumberField(label=phrase("Moment magnitude"))

    class Meta:
        model = Scenario
        fields = (
            *("title", "provider", "background", "has_phase_b", "includes_subscribers", "place"),
            *TIMES,
            *EARTHQUAKE,
        )
        widgets = {"background": _PARAGRAPH}
        help_texts = {
            "place": phrase("In words, for the package and the press: Western Crete, Greece.")
        }

    def __init__(self, exercise: WaveExercise, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        providers = Provider.objects.filter(region=exercise.region).select_related("agency")
        _offer(self, "provider", providers)
        self.fields["provider"].disabled = not exercise.is_run_by(user)
        if not self.instance.pk:
            self.initial["provider"] = user.provider or providers.first()

    def clean(self) -> None:
        for name, problem in (_time_problems(self.cleaned_data) | self._quake_problems()).items():
            if name not in self.errors:
                self.add_error(name, problem)

    def _post_clean(self) -> None:
        """The fields have said all that the model's constraints would, and in better words."""

    def _quake_problems(self) -> dict[str, str]:
        given = {name: self.cleaned_data.get(name) for name in EARTHQUAKE}
        try:
            checked(Report(time=timezone.now(), **given), now=None)  # type: ignore[arg-type]
        except EarthquakeError as error:
            return error.problems
        return {}


class CopyForm(forms.Form):
    title = forms.CharField(label=phrase("Title of the copy"), max_length=120)
    t0 = UtcField(
        label=phrase("New T0 (UTC)"),
        help_text=phrase("As in 2030-10-29 14:00. Every slot moves with it."),
    )
    into = forms.ModelChoiceField(
        WaveExercise.objects.none(),
        label=phrase("Exercise"),
        required=False,
        empty_label=phrase("A new exercise"),
    )
    name = forms.CharField(
        label=phrase("Title of the new exercise"),
        required=False,
        max_length=120,
        help_text=phrase("It begins as a draft, with the same objectives, team and helpdesk."),
    )

    def __init__(self, source: Scenario, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial.update(title=source.title, t0=source.t0)
        own = WaveExercise.objects.run_by(user).filter(region=source.exercise.region)
        _offer(self, "into", own.exclude(state=WaveExercise.State.CANCELLED))

    def clean(self) -> None:
        values = self.cleaned_data
        if not (self.errors or values["into"] or values["name"]):
            self.add_error(
                "name", phrase("Give the new exercise a title, or choose an existing one.")
            )
        if "t0" in values and abs(values["t0"] - timezone.now()) > FURTHEST_AHEAD:
            self.add_error("t0", phrase("This is over ten years from now. Check the year."))


class CancelForm(forms.Form):
    reason = forms.CharField(
        label=phrase("Reason"),
        max_length=500,
        help_text=phrase("Everybody who was invited will read it."),
    )


def _offer(form: forms.BaseForm, name: str, rows: Any) -> None:
    form.fields[name].queryset = rows  # type: ignore[attr-defined]


def _time_problems(values: Mapping[str, Any]) -> dict[str, Words]:
    start, t0, end, c_start, c_end = (values.get(name) for name in TIMES)
    problems: dict[str, Words] = {}
    if start and t0 and t0 < start:
        problems["t0"] = phrase("The earthquake cannot come before its slot begins.")
    if t0 and end and end <= t0:
        problems["ends_at"] = phrase("The slot must end after the earthquake.")
    if bool(c_start) != bool(c_end):
        missing = "phase_c_ends_at" if c_start else "phase_c_starts_at"
        problems[missing] = phrase("Give both times of phase C, or neither.")
    elif c_start and c_end and c_end <= c_start:
        problems["phase_c_ends_at"] = phrase("Phase C must end after it begins.")
    if t0 and c_start and c_start <= t0:
        problems["phase_c_starts_at"] = phrase("Assistance is asked for after the earthquake.")
    return problems
