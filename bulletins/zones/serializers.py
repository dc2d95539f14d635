from dataclasses import asdict
from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from bulletins.models.zones import ZoneVersion
from bulletins.waves.api import HeightsSerializer
from bulletins.zones import cautions
from bulletins.zones.terms import Category
from bulletins.zones.threats import Threats


class ZoneVersionSerializer(serializers.ModelSerializer[ZoneVersion]):
    approximate = serializers.BooleanField(source="is_approximate")

    class Meta:
        model = ZoneVersion
        fields = ["id", "number", "approximate", "note", "created_at"]


class ZoneSerializer(serializers.Serializer[Any]):
    id = serializers.CharField()
    name = serializers.CharField()
    country = serializers.CharField()


class ZonesSerializer(ZoneVersionSerializer):
    zones = ZoneSerializer(many=True)

    class Meta(ZoneVersionSerializer.Meta):
        fields = [*ZoneVersionSerializer.Meta.fields, "zones"]


class ZoneThreatSerializer(ZoneSerializer, HeightsSerializer):
    category = serializers.CharField(help_text=", ".join(Category))
    threshold_m = serializers.FloatField()


class ThreatsSerializer(serializers.Serializer[Threats]):
    own_model = serializers.CharField(source="forecast.own_model")
    revision_id = serializers.IntegerField(source="forecast.revision_id")
    origin_time = serializers.DateTimeField()
    version = ZoneVersionSerializer(source="forecast.version")
    zones = serializers.SerializerMethodField()

    @extend_schema_field(ZoneThreatSerializer(many=True))
    def get_zones(self, threats: Threats) -> Any:
        flat = [vars(each) | asdict(each.zone) | asdict(each.heights) for each in threats.zones]
        return ZoneThreatSerializer(flat, many=True).data


class ThreatsInForceSerializer(ThreatsSerializer):
    outdated = serializers.BooleanField(source="is_outdated")
    cautions = serializers.SerializerMethodField()

    def get_cautions(self, threats: Threats) -> list[str]:
        return cautions.about(threats)


class ZoneImportSerializer(serializers.Serializer[Any]):
    model = serializers.CharField(max_length=100)
    file = serializers.FileField()
    rest_is_clear = serializers.BooleanField(
        default=False, help_text="Zones left out have no threat. Otherwise they are not assessed."
    )
    revision_id = serializers.IntegerField(required=False, help_text="Refuse if it has moved on.")


class ThresholdSerializer(serializers.Serializer[Any]):
    country = serializers.CharField(read_only=True)
    metres = serializers.FloatField()
    reason = serializers.CharField(
        max_length=300, required=False, write_only=True, allow_blank=True
    )


class ThresholdsSerializer(serializers.Serializer[Any]):
    agreed_m = serializers.FloatField()
    nominated = serializers.DictField(child=serializers.FloatField(), help_text="By country.")
