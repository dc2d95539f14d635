"""Zones, forecasts and thresholds by REST, for the systems of providers and national centres."""

from typing import Any

from django.http import Http404, HttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from bulletins.api.events import EventRoute
from bulletins.models.arrangements import Visit
from bulletins.models.zones import IssuedForecast, ZoneVersion
from bulletins.products import visits
from bulletins.zones import access, assessing, downloads, serializers, threats, thresholds, versions
from bulletins.zones.forms import content_of
from bulletins.zones.threats import Threats
from common.api.idempotency import idempotent
from contacts.access import operators
from contacts.api.route import Route
from contacts.models import Scope
from forecast.waves.terms import THREAT_THRESHOLD_M


class ZoneRoute(Route):
    read_rule = access.readers

    def issued(self) -> IssuedForecast:
        frozen = self.find(IssuedForecast.objects.visible_to(self.user))
        visits.record([frozen.bulletin], self.user, Visit.Way.REST)
        return frozen


class ZonesInForce(ZoneRoute):
    @extend_schema(responses=serializers.ZonesSerializer)
    def get(self, request: Request) -> Response:
        """The Coastal Forecast Zones in force, in the order of their shapefile."""
        return self.answer(serializers.ZonesSerializer, versions.in_force())


class Shapefile(ZoneRoute):
    @extend_schema(responses={(200, downloads.ZIP): OpenApiTypes.BINARY})
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        """One version of the zones, as a zipped shapefile."""
        return downloads.shapefile(self.find(ZoneVersion.objects.all()))


class GeoJson(ZoneRoute):
    @extend_schema(responses={(200, downloads.GEOJSON): OpenApiTypes.OBJECT})
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        """One version of the zones, as GeoJSON."""
        return downloads.geojson(self.find(ZoneVersion.objects.all()))


class Thresholds(ZoneRoute):
    write_rule = access.nominators
    write_scope = Scope.RESPOND

    @extend_schema(responses=serializers.ThresholdsSerializer)
    def get(self, request: Request) -> Response:
        """The agreed threat threshold, and those that countries have nominated."""
        found = {"agreed_m": THREAT_THRESHOLD_M, "nominated": threats.nominated()}
        return self.answer(serializers.ThresholdsSerializer, found)

    @extend_schema(
        request=serializers.ThresholdSerializer, responses={201: serializers.ThresholdSerializer}
    )
    @idempotent
    def post(self, request: Request) -> Response:
        """Nominate your own country's threshold."""
        row = thresholds.nominate(self.user, **self.read(serializers.ThresholdSerializer))
        answer = {"country": row.country_id, "metres": row.metres}
        return self.answer(serializers.ThresholdSerializer, answer, status.HTTP_201_CREATED)


class IssuedZones(ZoneRoute):
    @extend_schema(responses=serializers.ThreatsSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """Every zone as an issued bulletin had it: metres, and minutes after the origin."""
        return self.answer(serializers.ThreatsSerializer, Threats.of(self.issued()))


class IssuedDbf(ZoneRoute):
    @extend_schema(responses={(200, downloads.DBF): OpenApiTypes.BINARY})
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        """An issued bulletin's DBF, with its records in the order of the zones' shapefile."""
        return downloads.dbf(self.issued())


class ForecastInForce(EventRoute):
    read_rule = operators
    parser_classes = [MultiPartParser]

    @extend_schema(responses=serializers.ThreatsInForceSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """The zone forecast that the next bulletin would carry."""
        if (standing := threats.in_force(self.operated_event())) is None:
            raise Http404("This event has no zone forecast yet.")
        return self.answer(serializers.ThreatsInForceSerializer, standing)

    @extend_schema(
        request=serializers.ZoneImportSerializer,
        responses={201: serializers.ThreatsInForceSerializer},
    )
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Import your own model's DBF or table. It takes precedence over the built-in model."""
        event, values = self.operated_event(), self.read(serializers.ZoneImportSerializer)
        data = content_of(values.pop("file"))
        forecast = assessing.import_table(event, self.user, data=data, **values)
        standing = Threats(forecast, forecast.thresholds)
        return self.answer(serializers.ThreatsInForceSerializer, standing, status.HTTP_201_CREATED)


urlpatterns = [
    path("zones/", ZonesInForce.as_view()),
    path("zones/thresholds/", Thresholds.as_view()),
    path("zones/versions/<int:pk>/zones.zip", Shapefile.as_view()),
    path("zones/versions/<int:pk>/zones.geojson", GeoJson.as_view()),
    path("events/<int:pk>/zone-forecast/", ForecastInForce.as_view()),
    path("bulletins/<int:pk>/zones/", IssuedZones.as_view()),
    path("bulletins/<int:pk>/zones.dbf", IssuedDbf.as_view()),
]
