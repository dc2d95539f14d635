"""Wave heights by REST, so that a centre's own model can deliver without a person."""

from dataclasses import asdict
from typing import Any

from django.http import Http404
from django.urls import path
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers, status
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from bulletins.api.events import EventRoute
from bulletins.models import WaveForecast, WaveRun
from bulletins.waves import forecasts, parameters, runs
from common.api.idempotency import idempotent
from contacts import access
from forecast.waves.accuracy import CAUTION


class MechanismSerializer(serializers.Serializer[Any]):
    strike = serializers.FloatField(required=False, allow_null=True)
    dip = serializers.FloatField(required=False, allow_null=True)
    rake = serializers.FloatField(required=False, allow_null=True)


class WaveImportSerializer(serializers.Serializer[Any]):
    model = serializers.CharField(max_length=100)
    table = serializers.FileField()
    grid = serializers.FileField(required=False)
    threshold_m = serializers.FloatField(required=False)
    revision_id = serializers.IntegerField(required=False, help_text="Refuse if it has moved on.")


class HeightsSerializer(serializers.Serializer[Any]):
    max_beach = serializers.FloatField(allow_null=True)
    max_deep = serializers.FloatField(allow_null=True)
    depth = serializers.FloatField(allow_null=True)
    t1 = serializers.IntegerField(allow_null=True)
    t2 = serializers.IntegerField(allow_null=True)
    t3 = serializers.IntegerField(allow_null=True)
    t4 = serializers.IntegerField(allow_null=True)
    ongoing = serializers.BooleanField(help_text="The true T4 may be later.")


class SiteHeightsSerializer(HeightsSerializer):
    name = serializers.CharField()
    country = serializers.CharField()
    zone = serializers.CharField()
    position = serializers.ListField(child=serializers.FloatField(), allow_null=True)
    over_source = serializers.BooleanField()
    sampled_km = serializers.IntegerField(allow_null=True)
    sampled_far = serializers.BooleanField()
    notes = serializers.ListField(child=serializers.CharField(), help_text="What its marks mean.")


class WaveForecastSerializer(serializers.ModelSerializer[WaveForecast]):
    caution = serializers.SerializerMethodField()
    points = serializers.SerializerMethodField()

    class Meta:
        model = WaveForecast
        fields = ["own_model", "caution", "source", "depths", "threshold_m", "points"]

    def get_caution(self, forecast: WaveForecast) -> str:
        return "" if forecast.own_model else CAUTION

    @extend_schema_field(SiteHeightsSerializer(many=True))
    def get_points(self, forecast: WaveForecast) -> list[dict[str, Any]]:
        return [
            asdict(row.site) | asdict(row.heights) | {"notes": list(map(str, row.marks))}
            for row in forecast.rows
        ]


class WaveRunSerializer(serializers.ModelSerializer[WaveRun]):
    state = serializers.CharField(help_text=", ".join(WaveRun.State.values))
    mechanism = MechanismSerializer(allow_null=True)
    outdated = serializers.BooleanField(source="is_outdated")
    forecast = WaveForecastSerializer(allow_null=True)

    class Meta:
        model = WaveRun
        fields = [
            *("id", "revision_id", "requested_at", "mechanism", "state", "percent", "problem"),
            *("outdated", "forecast"),
        ]


class WaveRoute(EventRoute):
    read_rule = access.operators


class WaveHeights(WaveRoute):
    @extend_schema(responses=WaveRunSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """The wave heights in force: metres, and minutes after the origin."""
        run = forecasts.in_force(WaveRun.objects.of(self.operated_event()).for_lists())
        if run is None:
            raise Http404("This event has no wave heights yet.")
        return self.answer(WaveRunSerializer, run)

    @extend_schema(request=MechanismSerializer, responses={202: WaveRunSerializer})
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Start the built-in model, with a mechanism or else for the worst case."""
        event = self.operated_event()
        run = runs.start(event, self.user, parameters.mechanism(**self.read(MechanismSerializer)))
        return self.answer(WaveRunSerializer, run, status.HTTP_202_ACCEPTED)


class WaveImport(WaveRoute):
    parser_classes = [MultiPartParser]

    @extend_schema(request=WaveImportSerializer, responses={201: WaveRunSerializer})
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Import your own model's results, which take precedence over the built-in model's."""
        event, values = self.operated_event(), self.read(WaveImportSerializer)
        values |= {name: values[name].read() for name in ("table", "grid") if name in values}
        run = runs.import_results(event, self.user, **values)
        return self.answer(WaveRunSerializer, run, status.HTTP_201_CREATED)


class WaveRunDetail(WaveRoute):
    @extend_schema(responses=WaveRunSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """One run: its progress, and then its result."""
        return self.answer(WaveRunSerializer, self.find(WaveRun.objects.operated_by(self.user)))


urlpatterns = [
    path("events/<int:pk>/wave-heights/", WaveHeights.as_view()),
    path("events/<int:pk>/wave-heights/import/", WaveImport.as_view()),
    path("wave-runs/<int:pk>/", WaveRunDetail.as_view()),
]
