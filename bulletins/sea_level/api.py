import math
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from bulletins.models import Event, EventGauge, Station
from bulletins.sea_level import samples
from bulletins.sea_level.findings import LABELS
from bulletins.sea_level.sample_files import DEEPEST_M, LONGEST_SENSOR, Level, sensor_name
from common.api.idempotency import idempotent
from contacts import access
from contacts.api.route import Route
from contacts.models import Scope

MOST_SAMPLES = 20_000


class StationSerializer(serializers.ModelSerializer[Station]):
    codes = serializers.ListField(child=serializers.CharField())

    class Meta:
        model = Station
        fields = ["name", "country_name", "latitude", "longitude", "codes"]


class SampleSerializer(serializers.Serializer[Any]):
    time = serializers.DateTimeField()
    level_m = serializers.FloatField(min_value=-DEEPEST_M, max_value=DEEPEST_M)
    sensor = serializers.CharField(max_length=LONGEST_SENSOR, default="", allow_blank=True)

    def validate_level_m(self, level: float) -> float:
        if math.isnan(level):
            raise serializers.ValidationError("Leave out a sample that has no value.")
        return level


class SamplesSerializer(serializers.Serializer[Any]):
    samples = serializers.ListField(child=SampleSerializer(), min_length=1, max_length=MOST_SAMPLES)


class StoredSamplesSerializer(serializers.Serializer[Any]):
    received = serializers.IntegerField()
    new = serializers.IntegerField()


class GaugeFindingSerializer(serializers.Serializer[Any]):
    verdict = serializers.CharField(help_text=", ".join(LABELS))
    reason = serializers.CharField()
    notes = serializers.ListField(child=serializers.CharField())
    sensor = serializers.CharField()
    is_simulated = serializers.BooleanField()
    analysed_at = serializers.DateTimeField()
    last_sample_at = serializers.DateTimeField(allow_null=True)
    limit_m = serializers.FloatField(allow_null=True)
    amplitude_m = serializers.FloatField(allow_null=True)
    amplitude_at = serializers.DateTimeField(allow_null=True)
    period_min = serializers.FloatField(allow_null=True)
    o1 = serializers.DateTimeField(allow_null=True)
    o2 = serializers.DateTimeField(allow_null=True)
    o3 = serializers.DateTimeField(allow_null=True)
    o4 = serializers.DateTimeField(allow_null=True)


class EventGaugeSerializer(serializers.ModelSerializer[EventGauge]):
    station = StationSerializer()
    finding = GaugeFindingSerializer(allow_null=True)

    class Meta:
        model = EventGauge
        fields = ["station", "distance_km", "expected_at", "fetch_problem", "finding"]


class Stations(Route):
    read_rule = access.overseers

    @extend_schema(responses=StationSerializer(many=True))
    def get(self, request: Request) -> Response:
        """List the sea-level stations."""
        return self.page(StationSerializer, Station.objects.all())


class Samples(Route):
    write_rule = access.operators
    write_scope = Scope.ISSUE

    @extend_schema(request=SamplesSerializer, responses={201: StoredSamplesSerializer})
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Add sea levels from the gauge with this code. One that is stored already is ignored."""
        levels = [
            Level(each["time"], each["level_m"], sensor_name(each["sensor"]))
            for each in self.read(SamplesSerializer)["samples"]
        ]
        counts = {"received": len(levels), "new": samples.submit(kwargs["code"], levels, self.user)}
        return self.answer(StoredSamplesSerializer, counts, status.HTTP_201_CREATED)


class EventGauges(Route):
    read_rule = access.operators

    @extend_schema(responses=EventGaugeSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """List what the event's gauges show, in order of expected arrival."""
        event = self.find(Event.objects.operated_by(self.user))
        return self.page(EventGaugeSerializer, event.gauges.in_order_of_arrival())
