"""A country's application to take part in a wave exercise (NEAMWave Manual, Annex II)."""

from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone

from common.phrases import Words, phrase, phrase_in
from contacts.models import Agency, Country, User
from exercises.models.wave_exercises import Scenario, WaveExercise


class PhaseB(models.TextChoices):
    """The kinds of national exercise, from the least effort to the most."""

    ORIENTATION = "orientation", phrase("Orientation seminar")
    DRILL = "drill", phrase("Drill")
    TABLE_TOP = "table_top", phrase("Table-top exercise")
    FUNCTIONAL = "functional", phrase("Functional exercise")
    FULL_SCALE = "full_scale", phrase("Full-scale exercise")


class PhaseC(models.TextChoices):
    REQUESTING = "requesting", phrase("Asks for assistance")
    OFFERING = "offering", phrase("Offers assistance")


class ApplicationQuerySet(models.QuerySet["Application"]):
    def accepted(self) -> Self:
        """Those in force: at most one for each country and exercise."""
        return self.filter(state=Application.State.ACCEPTED)

    def undecided(self) -> Self:
        """Those with the secretariat, or back with the country: at most one for each."""
        return self.filter(state__in=[Application.State.WAITING, Application.State.RETURNED])

    def run_by(self, user: User) -> Self:
        """The applications that this user may amend or withdraw."""
        return self.filter(country__in=Country.objects.managed_by(user))

    def visible_to(self, user: User) -> Self:
        """They name people, so they are for the country, the team and the chosen providers."""
        if user.is_secretariat:
            return self
        if user.agency is None:
            return self.none()
        chosen = Choice.objects.filter(scenario__in=Scenario.objects.operated_by(user))
        allowed = models.Q(exercise__in=WaveExercise.objects.run_by(user)) | models.Q(
            pk__in=chosen.values("application"), state=Application.State.ACCEPTED
        )
        if user.agency.country_id and not user.agency.is_observer:
            allowed |= models.Q(country=user.agency.country_id)
        return self.filter(allowed)


class Application(models.Model):
    """An amendment is a new row. The accepted one stays in force until that is accepted too."""

    class State(models.TextChoices):
        WAITING = "waiting", phrase("Waiting for review")
        RETURNED = "returned", phrase("Returned for changes")
        ACCEPTED = "accepted", phrase_in("request", "Accepted")
        DECLINED = "declined", phrase("Declined")
        WITHDRAWN = "withdrawn", phrase_in("request", "Withdrawn")
        SUPERSEDED = "superseded", phrase("Replaced by an amendment")

    exercise = models.ForeignKey(WaveExercise, models.CASCADE, related_name="applications")
    country = models.ForeignKey(Country, models.PROTECT, related_name="+")
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+", help_text="It applied.")
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    notifies_public = models.BooleanField(phrase("The public will be alerted too"), default=False)
    objectives = models.TextField(
        phrase("the country's own objectives"), blank=True, max_length=2000
    )

    submitted_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField(default=timezone.now)
    reviewed_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    reviewed_at = models.DateTimeField(null=True)
    review_note = models.TextField(blank=True, max_length=2000)

    objects = ApplicationQuerySet.as_manager()

    class Meta:
        ordering = ["country__name", "pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["exercise", "country"],
                condition=models.Q(state="accepted"),
                name="one_application_in_force",
            ),
            models.UniqueConstraint(
                fields=["exercise", "country"],
                condition=models.Q(state__in=["waiting", "returned"]),
                name="one_application_undecided",
            ),
        ]

    def __str__(self) -> str:
        return str(
            phrase(
                "Application of {country} for {exercise}",
                country=self.country,
                exercise=self.exercise,
            )
        )

    def get_absolute_url(self) -> str:
        return reverse("exercises:application", args=[self.pk])

    @property
    def is_undecided(self) -> bool:
        return self.state in (self.State.WAITING, self.State.RETURNED)

    @property
    def stands(self) -> bool:
        return self.is_undecided or self.state == self.State.ACCEPTED

    @property
    def siblings(self) -> ApplicationQuerySet:
        """The country's other applications for this exercise."""
        own = Application.objects.filter(exercise=self.exercise_id, country=self.country_id)
        return own.exclude(pk=self.pk)

    @property
    def is_late(self) -> bool:
        """Amending an application that came in time does not make it late."""
        in_time = self.siblings.filter(submitted_at__date__lte=self.exercise.apply_by)
        return self.submitted_at.date() > self.exercise.apply_by and not in_time.exists()


class ChoiceQuerySet(models.QuerySet["Choice"]):
    def accepted(self) -> Self:
        return self.filter(application__state=Application.State.ACCEPTED)


class Choice(models.Model):
    """A scenario that a country plays: always in phase A, and in the other phases as given."""

    application = models.ForeignKey(Application, models.CASCADE, related_name="choices")
    scenario = models.ForeignKey(Scenario, models.CASCADE, related_name="choices")
    phase_b = models.CharField(max_length=12, choices=PhaseB, blank=True)
    phase_c = models.CharField(max_length=12, choices=PhaseC, blank=True)

    objects = ChoiceQuerySet.as_manager()

    class Meta:
        ordering = ["scenario__starts_at", "pk"]
        constraints = [
            models.UniqueConstraint(fields=["application", "scenario"], name="chosen_once"),
        ]

    def __str__(self) -> str:
        return f"{self.application.country} in {self.scenario}"


class Contact(models.Model):
    """A person or an institution that an application names."""

    class Role(models.TextChoices):
        NATIONAL_CONTACT = "national_contact", phrase("National contact for the exercise")
        DIRECTOR = "director", phrase("National exercise director")
        CIVIL_PROTECTION = "civil_protection", phrase("Civil protection agency")
        OBSERVER = "observer", phrase("Observer")

    application = models.ForeignKey(Application, models.CASCADE, related_name="contacts")
    role = models.CharField(max_length=16, choices=Role)
    agency = models.ForeignKey(
        Agency,
        models.PROTECT,
        verbose_name=phrase("agency"),
        null=True,
        blank=True,
        related_name="+",
        help_text=phrase("If registered."),
    )
    institution = models.CharField(max_length=200, blank=True)
    name = models.CharField(phrase("name"), max_length=120, blank=True)
    email = models.EmailField(phrase("e-mail"), blank=True)
    telephone = models.CharField(phrase("landline"), max_length=30, blank=True)
    mobile = models.CharField(max_length=30, blank=True)
    fax = models.CharField(phrase("fax"), max_length=30, blank=True)
    postal_address = models.CharField(phrase("postal address"), max_length=400, blank=True)
    gts = models.CharField(phrase("GTS details"), max_length=120, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return ", ".join(filter(None, [self.name, self.institution]))

    @property
    def addresses(self) -> list[tuple[Words, str]]:
        given: dict[Words, str] = {
            phrase("E-mail"): self.email,
            phrase("Landline"): self.telephone,
            phrase("Mobile"): self.mobile,
            phrase("Fax"): self.fax,
            phrase("GTS"): self.gts,
        }
        return [(label, value) for label, value in given.items() if value]


class ExtraPoint(models.Model):
    """A forecast point that a country asks for, for this exercise alone."""

    application = models.ForeignKey(Application, models.CASCADE, related_name="points")
    name = models.CharField(max_length=60)
    latitude = models.FloatField()
    longitude = models.FloatField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class PressRelease(models.Model):
    """A country's own wording. Until it has one, the portal prepares the text afresh."""

    exercise = models.ForeignKey(WaveExercise, models.CASCADE, related_name="press_releases")
    country = models.ForeignKey(Country, models.PROTECT, related_name="+")
    text = models.TextField(max_length=20_000)
    prepared = models.TextField(help_text="What the portal proposed when this was last saved.")
    edited_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    edited_at = models.DateTimeField()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["exercise", "country"], name="one_release_per_country"),
        ]

    def __str__(self) -> str:
        return str(
            phrase(
                "Press release of {country} for {exercise}",
                country=self.country,
                exercise=self.exercise,
            )
        )
