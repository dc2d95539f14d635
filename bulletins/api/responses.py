"""What REST clients get."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from bulletins import drafting, events
from bulletins.content import Kind
from bulletins.levels import Level
from bulletins.models import Bulletin, Event, GaugeReading, Revision, WarningStatus
from dissemination.models import Acknowledgement, Delivery


class EarthquakeSerializer(serializers.Serializer[Any]):
    time = serializers.DateTimeField()
    latitude = serializers.FloatField()
    longitude = serializers.FloatField()
    depth_km = serializers.FloatField()
    magnitude = serializers.FloatField()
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
    matrix = serializers.CharField(source="rule.matrix")
    matrix_version = serializers.IntegerField(source="rule.version")
    matrix_row = serializers.CharField(source="rule.conditions")
    areas = AreaSerializer(many=True)
    points = PointSerializer(many=True)


class EventSummarySerializer(serializers.ModelSerializer[Event]):
    provider = serializers.CharField(source="provider.agency.acronym")
    title = serializers.SerializerMethodField()
    level = serializers.ChoiceField(
        Level.choices,
        source="latest_bulletin.level",
        allow_null=True,
        help_text="In force after the latest bulletin; null before the first.",
    )

    class Meta:
        model = Event
        fields = ["id", "mode", "provider", "title", "level", "latest_bulletin", "created_at"]

    def get_title(self, event: Event) -> str:
        return str(self._revision(event) or event)

    def _revision(self, event: Event) -> Revision | None:
        return event.revision_for(self.context["request"].user)

    def _operates(self, event: Event) -> bool:
        return bool(event.provider == self.context["request"].user.provider)


class EventSerializer(EventSummarySerializer):
    assessment = serializers.SerializerMethodField()
    cautions = serializers.SerializerMethodField(help_text="For the provider's operators.")
    next_kinds = serializers.SerializerMethodField(help_text="For the provider's operators.")

    class Meta(EventSummarySerializer.Meta):
        fields = [*EventSummarySerializer.Meta.fields, "assessment", "cautions", "next_kinds"]

    @extend_schema_field(AssessmentSerializer(allow_null=True))
    def get_assessment(self, event: Event) -> Any:
        revision = self._revision(event)
        return AssessmentSerializer(revision.assessment).data if revision else None

    def get_cautions(self, event: Event) -> list[str]:
        return events.cautions(event) if self._operates(event) else []

    @extend_schema_field(serializers.ListField(child=serializers.ChoiceField(Kind.choices)))
    def get_next_kinds(self, event: Event) -> tuple[Kind, ...]:
        return event.rules.next_kinds(drafting.situation(event)) if self._operates(event) else ()


class BulletinSerializer(serializers.ModelSerializer[Bulletin]):
    mode = serializers.CharField(source="event.mode")
    state = serializers.ChoiceField(Bulletin.State.choices)
    text = serializers.CharField()
    areas = AreaSerializer(source="content.areas", many=True)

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
        ]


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

    class Meta:
        model = WarningStatus
        fields = ["country", "agency", "status", "code", "as_of"]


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
        ]
