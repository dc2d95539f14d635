"""The form of Annex II. It is several forms and lists of rows, sent as one."""

from typing import Any

from django import forms
from django.db.models import Q
from django.http import QueryDict

from common.fields import LatitudeField, LongitudeField
from common.phrases import Words, phrase, phrase_in
from contacts.channels import Channel, normalise_address
from contacts.forecast_points.positions import Position
from contacts.models import Agency, Country
from exercises.applications.applying import Entry
from exercises.models.applications import Application, Choice, Contact, ExtraPoint, PhaseB, PhaseC
from exercises.models.wave_exercises import Scenario, WaveExercise

Role = Contact.Role
COAST_WITHIN_KM = 30
MOST_ROWS = {Role.CIVIL_PROTECTION: 10, Role.OBSERVER: 10}
MOST_POINTS = 50
_CHANNELS = {
    "email": Channel.EMAIL,
    "telephone": Channel.VOICE,
    "mobile": Channel.SMS,
    "fax": Channel.FAX,
}


class GeneralForm(forms.Form):
    notifies_public = forms.BooleanField(
        label=phrase("We will alert the public too, as part of the exercise"), required=False
    )
    objectives = forms.CharField(
        label=phrase("The country's own objectives"),
        required=False,
        max_length=2000,
        widget=forms.Textarea({"rows": 3}),
    )
    is_registry_checked = forms.BooleanField(
        label=phrase("These details are right, or we have asked for them to be changed"),
        error_messages={
            "required": phrase("Check the details: the messages go to these addresses.")
        },
    )


class ChoiceForm(forms.Form):
    takes_part = forms.BooleanField(label=phrase("We take part (phase A)"), required=False)
    phase_b = forms.ChoiceField(
        label=phrase("Phase B, the national exercise"),
        choices=[("", phrase("No phase B")), *PhaseB.choices],
        required=False,
    )
    phase_c = forms.ChoiceField(
        label=phrase("Phase C, international assistance"),
        choices=[("", phrase("No phase C")), *PhaseC.choices],
        required=False,
    )

    def __init__(self, scenario: Scenario, data: QueryDict | None, earlier: Choice | None) -> None:
        initial = {"takes_part": True, **forms.model_to_dict(earlier)} if earlier else None
        super().__init__(data, initial=initial, prefix=f"scenario-{scenario.pk}")
        self.scenario = scenario
        if not scenario.has_phase_b:
            del self.fields["phase_b"]
        if not scenario.has_phase_c:
            del self.fields["phase_c"]

    def clean(self) -> None:
        if any(self.phases.values()) and not self.cleaned_data.get("takes_part"):
            self.add_error(
                "takes_part", phrase("Tick this too: the other phases follow from phase A.")
            )

    @property
    def phases(self) -> dict[str, str]:
        return {name: self.cleaned_data.get(name, "") for name in ("phase_b", "phase_c")}


class ContactForm(forms.ModelForm):  # type: ignore[type-arg]
    """A row that is left empty, or is emptied, names nobody."""

    class Meta:
        model = Contact
        fields = ("agency", "institution", "name", *_CHANNELS, "postal_address", "gts")
        labels = {
            "institution": phrase("Or another institution"),
            "mobile": phrase("Mobile, for SMS"),
        }
        help_texts = {"agency": ""}

    def __init__(self, *args: Any, role: str, country: Country, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.instance.role, self.country = role, country
        offered = Q(country=country)
        if role == Role.OBSERVER:
            offered |= Q(country=None, is_observer=True)
        self.fields["agency"] = forms.ModelChoiceField(
            Agency.objects.filter(offered).select_related("country"),
            label=phrase("Registered agency"),
            required=False,
            empty_label=phrase_in("agency", "None"),
        )
        for name in ["name"] if role == Role.CIVIL_PROTECTION else ["postal_address", "gts"]:
            del self.fields[name]

    @property
    def is_filled(self) -> bool:
        return any(self[name].data for name in self.fields)

    def clean(self) -> None:
        values, role = self.cleaned_data, self.instance.role
        for name, channel in _CHANNELS.items():
            try:
                if values.get(name):
                    values[name] = normalise_address(channel, values[name], self.country.pk)
            except forms.ValidationError as error:
                self.add_error(name, error)
        if not (self.is_filled or role == Role.NATIONAL_CONTACT):
            return
        if agency := values.get("agency"):
            if values.get("institution"):
                self.add_error(
                    "institution", phrase("Choose an agency or write another, not both.")
                )
            else:
                values["institution"] = agency.name
        else:
            self._require(
                "institution", phrase("Choose a registered agency, or write the institution.")
            )
        if role != Role.CIVIL_PROTECTION:
            self._require("name", phrase("Give the person's name."))
        if role != Role.CIVIL_PROTECTION or not agency:
            self._require(
                "email", phrase("Give the mailbox that is to get the exercise's messages.")
            )

    def _require(self, name: str, problem: Words) -> None:
        if name not in self.errors and not self.cleaned_data.get(name):
            self.add_error(name, problem)


class PointForm(forms.Form):
    name = forms.CharField(label=phrase("Place"), max_length=60, required=False)
    latitude = LatitudeField(label=phrase("Latitude"), required=False)
    longitude = LongitudeField(label=phrase("Longitude"), required=False)

    def clean(self) -> None:
        from contacts.forecast_points.shore import nearest_shore

        values = self.cleaned_data
        missing = [name for name in self.fields if values.get(name) in (None, "")]
        if self.errors or len(missing) == len(self.fields):
            return
        for name in missing:
            self.add_error(name, phrase("A point needs a name, a latitude and a longitude."))
        if missing:
            return
        position = Position(values["latitude"], values["longitude"])
        if nearest_shore(position, COAST_WITHIN_KM) is None:
            self.add_error(
                "latitude",
                phrase(
                    "There is no coast within {coast_within_km} km. "
                    "Check the signs, and that latitude and longitude are not swapped.",
                    coast_within_km=COAST_WITHIN_KM,
                ),
            )


class ApplicationForm:
    def __init__(
        self, exercise: WaveExercise, country: Country, start: Entry, data: QueryDict | None
    ) -> None:
        self._country, self._start, self._data = country, start, data
        general = {"notifies_public": start.notifies_public, "objectives": start.objectives}
        self.general = GeneralForm(data, initial=general)
        chosen = {choice.scenario_id: choice for choice in start.choices}
        self.choices = [
            ChoiceForm(scenario, data, chosen.get(scenario.pk))
            for scenario in exercise.scenarios.select_related("provider__agency")
        ]
        self.national_contact = self._person(Role.NATIONAL_CONTACT)
        self.director = self._person(Role.DIRECTOR)
        self.civil_protection = self._people(Role.CIVIL_PROTECTION)
        self.observers = self._people(Role.OBSERVER)
        points = [forms.model_to_dict(point) for point in start.points]
        self.points = _rows(PointForm, MOST_POINTS, points)(data, initial=points, prefix="points")
        self.problems: list[Words] = []

    def is_valid(self) -> bool:
        lists = [self.civil_protection, self.observers, self.points]
        parts = [self.general, *self.choices, self.national_contact, self.director, *lists]
        if self._data is None:
            return False
        if not all([part.is_valid() for part in parts]):  # noqa: C419  Each must show its errors.
            self.problems = [phrase("Nothing was sent yet. Correct what is marked below.")]
        else:
            self.problems = _problems(self.entry())
        return not self.problems

    def entry(self) -> Entry:
        people = [self.national_contact, self.director, *self.civil_protection, *self.observers]
        general = self.general.cleaned_data
        return Entry(
            choices=[
                Choice(scenario=form.scenario, **form.phases)
                for form in self.choices
                if form.cleaned_data["takes_part"]
            ],
            contacts=[form.instance for form in people if form.instance.institution],
            points=[
                ExtraPoint(**form.cleaned_data)
                for form in self.points
                if form.cleaned_data.get("name")
            ],
            notifies_public=general["notifies_public"],
            objectives=general["objectives"],
        )

    def _earlier(self, role: str) -> list[dict[str, Any]]:
        return [
            forms.model_to_dict(each) | ({"institution": ""} if each.agency_id else {})
            for each in self._start.contacts
            if each.role == role
        ]

    def _person(self, role: str) -> ContactForm:
        initial = next(iter(self._earlier(role)), None)
        return ContactForm(
            self._data, initial=initial, prefix=role, role=role, country=self._country
        )

    def _people(self, role: Role) -> Any:
        earlier = self._earlier(role)
        return _rows(ContactForm, MOST_ROWS[role], earlier)(
            self._data,
            initial=earlier,
            prefix=role,
            form_kwargs={"role": role, "country": self._country},
        )


class ReviewForm(forms.Form):
    verdict = forms.ChoiceField(
        label=phrase("Verdict"),
        choices=[
            (state, state.label)
            for state in Application.State
            if state in ("accepted", "returned", "declined")
        ],
    )
    note = forms.CharField(
        label=phrase("Note to the country"),
        required=False,
        max_length=2000,
        widget=forms.Textarea({"rows": 2}),
        help_text=phrase("Needed to return or to decline."),
    )


class PressReleaseForm(forms.Form):
    text = forms.CharField(
        label=phrase(
            "The first line is the headline. Translate it, and add what is true of your country."
        ),
        max_length=20_000,
        widget=forms.Textarea({"rows": 28, "dir": "auto"}),
    )

    def clean_text(self) -> str:
        return "\n".join(self.cleaned_data["text"].splitlines())


class _AlwaysRead(forms.BaseFormSet):  # type: ignore[type-arg]
    """Django skips a row that equals its initial values, but here each is saved anew."""

    def get_form_kwargs(self, index: int | None) -> dict[str, Any]:
        unskipped = {} if index is None else {"empty_permitted": False}
        return super().get_form_kwargs(index) | unskipped


def _rows(form: type[forms.BaseForm], most: int, earlier: list[dict[str, Any]]) -> Any:
    most = max(most, len(earlier))
    return forms.formset_factory(
        form,
        _AlwaysRead,
        extra=0 if earlier else 1,
        max_num=most,
        absolute_max=most,
        validate_max=True,
    )


def _problems(entry: Entry) -> list[Words]:
    """What is wrong with the form as a whole."""
    roles = {contact.role for contact in entry.contacts}
    names = [point.name.casefold() for point in entry.points]
    problems: list[Words] = []
    if not entry.choices:
        problems.append(phrase("Choose at least one scenario."))
    if any(choice.phase_b or choice.phase_c for choice in entry.choices):
        if Role.CIVIL_PROTECTION not in roles:
            problems.append(
                phrase("Phases B and C are played with civil protection. Name its agency.")
            )
        if Role.DIRECTOR not in roles:
            problems.append(phrase("Phases B and C need a national exercise director. Name one."))
    if len(set(names)) < len(names):
        problems.append(phrase("Two forecast points have the same name."))
    return problems
