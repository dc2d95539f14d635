"""Phase C: a request for international assistance (NEAMWave Manual, Annex V), and its offers."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from common.models import Attachment
from common.phrases import Words, phrase, phrase_in
from common.records import Record
from contacts.models import Agency, Country, User
from dissemination.models import Message
from exercises.models.wave_exercises import Scenario

QUANTITY = [MinValueValidator(1), MaxValueValidator(100_000_000)]


def _prose(label: Words, help_text: Words = "") -> "models.TextField[str, str]":
    return models.TextField(label, blank=True, max_length=3000, help_text=help_text)


class AssistanceRequest(models.Model):
    class State(models.TextChoices):
        DRAFT = "draft", phrase("Draft")
        SUBMITTED = "submitted", phrase("With the coordination centre")
        RETURNED = "returned", phrase("Sent back for details")
        OPEN = "open", phrase("Open for offers")
        CLOSED = "closed", phrase_in("request", "Closed")

    scenario = models.ForeignKey(Scenario, models.PROTECT, related_name="assistance_requests")
    country = models.ForeignKey(Country, models.PROTECT, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.DRAFT)
    version = models.PositiveIntegerField(default=0, help_text="Rises with each saving.")

    authority = models.CharField(phrase("Requesting authority"), max_length=200, blank=True)
    contact_details = _prose(phrase("Contact details"))
    problems = _prose(
        phrase("What are the problems?"), "The people and the infrastructure affected."
    )
    ongoing_response = _prose(phrase("The response under way"))
    teams_present = _prose(phrase("International teams already in the country"))
    situation_map = models.ForeignKey(Attachment, models.PROTECT, null=True, related_name="+")
    hazards = _prose(phrase("Specific hazards"))
    intended_use = _prose(phrase("Place and duration of deployment"))
    focal_point = _prose(phrase("The national authorities that receive the assistance"))
    entry_points = _prose(
        phrase("Entry points"), phrase("One to a line, as in Airport: 35.53 N, 24.15 E")
    )
    base_of_operation = _prose(phrase("Base of operation"), "Written in the same way.")
    host_support = models.JSONField(default=dict, help_text="Answers by key: see phase_c.annex.")
    support_remarks = _prose(phrase("Additional remarks"))
    undertakings = models.JSONField(default=dict, help_text="Answers by key: see phase_c.annex.")
    professions = models.CharField(
        phrase("Which regulated professions"), max_length=300, blank=True
    )
    signatory = models.CharField(
        phrase("Name and position of the signatory"), max_length=200, blank=True
    )

    created_at = models.DateTimeField(default=timezone.now, help_text="When the form was opened.")
    submitted_at = models.DateTimeField(null=True, help_text="The first time.")
    passed_on_at = models.DateTimeField(null=True)
    closed_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["scenario", "country"],
                condition=~models.Q(state="closed"),
                name="one_request_for_assistance_at_a_time",
            ),
        ]

    def __str__(self) -> str:
        return str(phrase("Request of {country}", country=self.country))

    def get_absolute_url(self) -> str:
        return reverse("exercises:assistance:request", args=[self.pk])

    def lock(self) -> None:
        """Wait for any other step of this request or its offers. Needs a transaction."""
        rows = AssistanceRequest.objects.select_for_update(no_key=True)
        self.refresh_from_db(from_queryset=rows)


class Asset(models.TextChoices):
    """The seventeen modules and the support team of Annex V, and then what is no module."""

    PUMPING = "pumping", phrase("High capacity pumping")
    PURIFICATION = "purification", phrase("Water purification")
    MEDIUM_USAR = "medium_usar", phrase("Medium urban search and rescue")
    HEAVY_USAR = "heavy_usar", phrase("Heavy urban search and rescue")
    FIRE_HELICOPTERS = "fire_helicopters", phrase("Aerial forest firefighting with helicopters")
    FIRE_AIRPLANES = "fire_airplanes", phrase("Aerial forest firefighting with airplanes")
    MEDICAL_POST = "medical_post", phrase("Advanced medical post")
    SURGICAL_POST = "surgical_post", phrase("Advanced medical post with surgery")
    FIELD_HOSPITAL = "field_hospital", phrase("Field hospital")
    EVACUATION = "evacuation", phrase("Medical aerial evacuation of disaster victims")
    SHELTER = "shelter", phrase("Emergency temporary shelter")
    CBRN_DETECTION = (
        "cbrn_detection",
        phrase("Chemical, biological, radiological and nuclear (CBRN) detection and sampling"),
    )
    CBRN_RESCUE = "cbrn_rescue", phrase("Search and rescue in CBRN conditions")
    FIRE_GROUND = "fire_ground", phrase("Ground forest firefighting")
    FIRE_VEHICLES = "fire_vehicles", phrase("Ground forest firefighting with vehicles")
    FLOOD_CONTAINMENT = "flood_containment", phrase("Flood containment")
    FLOOD_BOATS = "flood_boats", phrase("Flood rescue with boats")
    SUPPORT_TEAM = "support_team", phrase("Technical assistance and support team")
    TEAM = "team", phrase("Another team")
    ITEMS = "items", phrase("Items")
    MAPPING = "mapping", phrase("Mapping service")


NO_MODULES = (Asset.TEAM, Asset.ITEMS, Asset.MAPPING)


class Need(models.Model):
    request = models.ForeignKey(AssistanceRequest, models.CASCADE, related_name="needs")
    asset = models.CharField("type", max_length=20, choices=Asset)
    quantity = models.PositiveIntegerField("how many", validators=QUANTITY)
    details = models.CharField(max_length=300, blank=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        if self.asset in (Asset.TEAM, Asset.ITEMS):
            return self.details[:1].upper() + self.details[1:]
        return self.get_asset_display() + (f" ({self.details})" if self.details else "")


class AssistanceOffer(models.Model):
    class State(models.TextChoices):
        OFFERED = "offered", phrase("Offered")
        ACCEPTED = "accepted", phrase_in("request", "Accepted")
        DECLINED = "declined", phrase("Declined")
        WITHDRAWN = "withdrawn", phrase_in("request", "Withdrawn")
        LAPSED = "lapsed", phrase("Lapsed")  # The request was closed before an answer.

    need = models.ForeignKey(Need, models.PROTECT, related_name="offers")
    country = models.ForeignKey(Country, models.PROTECT, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.OFFERED)
    quantity = models.PositiveIntegerField(phrase("how many"), validators=QUANTITY)
    details = models.CharField(
        phrase("details"),
        max_length=300,
        blank=True,
        help_text=phrase("Staff, transport, and what it needs on arrival."),
    )
    ready_in_hours = models.PositiveSmallIntegerField(
        phrase("hours until it can leave"),
        null=True,
        blank=True,
        validators=[MaxValueValidator(720)],
    )
    is_pooled = models.BooleanField(phrase("It is registered in a voluntary pool"), default=False)
    created_at = models.DateTimeField(default=timezone.now)
    changed_at = models.DateTimeField(default=timezone.now, help_text="When it took its state.")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(
            phrase(
                "{quantity} × {need} from {country}",
                quantity=f"{self.quantity:,}",
                need=self.need,
                country=self.country,
            )
        )


class AssistanceStep(Record):
    class Action(models.TextChoices):
        SUBMIT = "submit", phrase("Request sent")
        SEND_BACK = "send_back", phrase("Request sent back for details")
        PASS_ON = "pass_on", phrase("Request passed on")
        UPDATE = "update", phrase("Request updated")
        REMARK = "remark", phrase("Question or remark")
        CLOSE = "close", phrase("Request closed")
        OFFER = "offer", phrase("Offer made")
        ACCEPT = "accept", phrase("Offer accepted")
        DECLINE = "decline", phrase("Offer declined")
        WITHDRAW = "withdraw", phrase("Offer withdrawn")

    request = models.ForeignKey(AssistanceRequest, models.PROTECT, related_name="steps")
    offer = models.ForeignKey(AssistanceOffer, models.PROTECT, null=True, related_name="steps")
    action = models.CharField(max_length=10, choices=Action)
    note = models.TextField(blank=True)
    message = models.OneToOneField(Message, models.PROTECT, related_name="assistance_step")
    agency = models.ForeignKey(Agency, models.PROTECT, related_name="+")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_action_display()
