"""What REST clients get."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from bulletins import briefing, drafting, events
from bulletins.content import Kind
from bulletins.levels import Level
from bulletins.models import Bulletin, Event, GaugeReading, Revision, WarningStatus
from bulletins.models.products import Product
from dissemination.models import Acknowledgement, Delivery
from dissemination.models.ledger import DeliveryQuerySet


class EarthquakeSerializer(serializers.Serializer[Any]):
    time = serializers.DateTimeField()
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()
    depth_km = serializers.FloatField(allow_null=True)
    magnitude = serializers.FloatField(allow_null=True, help_text="Null for a non-seismic source.")
    magnitude_type = serializers.CharField()


class AreaSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    country = serializers.CharField()
    level = serializers.ChoiceField(Level.choices)

    def get_fields(self) -> dict[str, Any]:
        # Declared above, it would hide the ``label`` that every field has.
        return {**super().get_fields(), "label": serializers.CharField()}


class PointSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    country = serializers.CharField()
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()
    level = serializers.ChoiceField(Level.choices)
    minutes = serializers.FloatField(allow_null=True, help_text="After the origin time.")


class AssessmentSerializer(serializers.Serializer[Any]):
    earthquake = EarthquakeSerializer()
    location = serializers.CharField()
    basin = serializers.CharField()
    inland_km = serializers.FloatField()
    level = serializers.ChoiceField(Level.choices)
    service_level = serializers.IntegerField(help_text="In the Indian Ocean: 0, 1 or 2.")
    matrix = serializers.CharField(source="rule.matrix")
    matrix_version = serializers.IntegerField(source="rule.version")
    matrix_row = serializers.CharField(source="rule.conditions")
    areas = AreaSerializer(many=True)
    points = PointSerializer(many=True)
    cause = serializers.CharField(
        source="source.cause", allow_null=True, help_text="Null for an earthquake."
    )

    def to_representation(self, instance: Any) -> dict[str, Any]:
        data = super().to_representation(instance)
        if instance.source:
            data["earthquake"] |= {"depth_km": None, "magnitude": None, "magnitude_type": ""}
        return data


class EventSummarySerializer(serializers.ModelSerializer[Event]):
    provider = serializers.CharField(source="provider.agency.acronym")
    title = serializers.SerializerMethodField()
    level = serializers.ChoiceField(
        Level.choices,
        source="latest_bulletin.level",
        allow_null=True,
        help_text="In force after the latest bulletin; null before the first.",
    )
    has_lapsed = serializers.BooleanField(help_text="The threat ran out with no final bulletin.")

    class Meta:
        model = Event
        fields = [
            "id",
            "mode",
            "provider",
            "title",
            "level",
            "has_lapsed",
            "latest_bulletin",
            "created_at",
        ]

    def get_title(self, event: Event) -> str:
        return str(self._revision(event) or event)

    def _revision(self, event: Event) -> Revision | None:
        return event.revision_for(self.context["request"].user)

    def _operates(self, event: Event) -> bool:
        return bool(event.provider == self.context["request"].user.provider)


class EventSerializer(EventSummarySerializer):
    assessment = serializers.SerializerMethodField(
        help_text="Its levels are the matrix's, before any override, or in the Indian Ocean the "
        "latest bulletin's. Act on the bulletin."
    )
    cautions = serializers.SerializerMethodField(help_text="For the provider's operators.")
    next_kinds = serializers.SerializerMethodField(help_text="For the provider's operators.")

    class Meta(EventSummarySerializer.Meta):
        fields = [*EventSummarySerializer.Meta.fields, "assessment", "cautions", "next_kinds"]

    @extend_schema_field(AssessmentSerializer(allow_null=True))
    def get_assessment(self, event: Event) -> Any:
        if (revision := self._revision(event)) is None:
            return None
        data = AssessmentSerializer(revision.assessment).data
        if event.traits.has_zones and (latest := event.latest_bulletin):
            # Its earthquake alone threatens nobody, which must not read as “no threat”.
            in_force = {area.key: area.level for area in latest.content.areas}
            data["level"] = latest.level
            for area in data["areas"]:
                area["level"] = in_force.get(area["key"], area["level"])
        return data

    def get_cautions(self, event: Event) -> list[str]:
        return events.cautions(event) if self._operates(event) else []

    @extend_schema_field(serializers.ListField(child=serializers.ChoiceField(Kind.choices)))
    def get_next_kinds(self, event: Event) -> tuple[Kind, ...]:
        return event.rules.next_kinds(drafting.situation(event)) if self._operates(event) else ()


class ThreatenedZoneSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    country = serializers.CharField()
    max_beach_m = serializers.FloatField()
    threshold_m = serializers.FloatField()
    arrival = serializers.DateTimeField(allow_null=True, help_text="T2.")
    last_exceedance = serializers.DateTimeField(allow_null=True, help_text="T4.")
    has_passed = serializers.BooleanField(help_text="The bulletin says “Threat Passed”.")


class ProductSerializer(serializers.ModelSerializer[Product]):
    mode = serializers.CharField(source="event.mode")
    cancelled_by = serializers.IntegerField(source="cancellation.pk", allow_null=True)

    class Meta:
        model = Product
        fields = [
            "id",
            "reference",
            "event",
            "bulletin",
            "mode",
            "series",
            "number",
            "kind",
            "headline",
            "issued_at",
            "text",
            "cancels",
            "cancelled_by",
        ]


class BulletinSerializer(serializers.ModelSerializer[Bulletin]):
    mode = serializers.CharField(source="event.mode")
    state = serializers.ChoiceField(Bulletin.State.choices)
    text = serializers.CharField()
    areas = AreaSerializer(source="content.areas", many=True)
    zones = serializers.SerializerMethodField(help_text="In the Indian Ocean: those under threat.")
    unassessed = serializers.SerializerMethodField(
        help_text="The countries of `areas` whose coast the forecast leaves out, wholly or in "
        "part. Their level does not rule out a threat."
    )
    retracts = serializers.IntegerField(
        source="content.retracts",
        allow_null=True,
        help_text="The first number that a retraction withdraws. All later ones go with it.",
    )

    class Meta:
        model = Bulletin
        fields = [
            "id",
            "event",
            "mode",
            "kind",
            "state",
            "number",
            "level",
            "headline",
            "issued_at",
            "text",
            "areas",
            "zones",
            "unassessed",
            "retracts",
        ]

    @extend_schema_field(ThreatenedZoneSerializer(many=True))
    def get_zones(self, bulletin: Bulletin) -> Any:
        forecast = bulletin.content.forecast
        zones = forecast.zones if forecast and bulletin.content.level.is_alert else ()
        passed = briefing.passed_zones(bulletin) if zones else ()
        flat = [vars(zone) | {"has_passed": zone in passed} for zone in zones]
        return ThreatenedZoneSerializer(flat, many=True).data

    def get_unassessed(self, bulletin: Bulletin) -> list[str]:
        content = bulletin.content
        return [area.country for area in content.areas if briefing.is_unassessed(content, [area])]


def for_listing(deliveries: DeliveryQuerySet) -> DeliveryQuerySet:
    return deliveries.with_acknowledgement().select_related("agency").order_by("pk")


class DeliverySerializer(serializers.ModelSerializer[Delivery]):
    agency = serializers.CharField(
        source="agency.acronym", allow_null=True, help_text="Null for the copy to a network."
    )
    country = serializers.CharField(source="agency.country_id", allow_null=True)
    acknowledged_at = serializers.DateTimeField(allow_null=True)

    class Meta:
        model = Delivery
        fields = [
            "id",
            "reference",
            "channel",
            "agency",
            "country",
            "address",
            "state",
            "attempts",
            "problem",
            "sent_at",
            "delivered_at",
            "acknowledged_at",
        ]


class AcknowledgementSerializer(serializers.ModelSerializer[Acknowledgement]):
    agency = serializers.CharField(source="agency.acronym")
    acknowledged_at = serializers.DateTimeField(source="created_at")

    class Meta:
        model = Acknowledgement
        fields = ["agency", "acknowledged_at"]


class StatusSerializer(serializers.ModelSerializer[WarningStatus]):
    agency = serializers.CharField(source="agency.acronym")
    code = serializers.IntegerField()
    stands = serializers.BooleanField(help_text="False if a newer status had been reported.")
    reported_at = serializers.DateTimeField(source="created_at")

    class Meta:
        model = WarningStatus
        fields = ["country", "agency", "status", "code", "as_of", "stands", "reported_at"]


class ReadingSerializer(serializers.ModelSerializer[GaugeReading]):
    shows_tsunami = serializers.BooleanField(default=True)

    class Meta:
        model = GaugeReading
        fields = [
            "id",
            "gauge",
            "country_name",
            "latitude",
            "longitude",
            "time",
            "amplitude_m",
            "period_min",
            "shows_tsunami",
            "is_tsunameter",
        ]
