from typing import Any

from django.urls import path
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from common.errors import InputError
from contacts import access
from contacts.api.route import Route
from evaluation.kpis import scorecards
from evaluation.kpis.results import Origin
from evaluation.kpis.targets import Grade


class KpiCaseSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(source="trace.label")
    at = serializers.DateTimeField(source="trace.at")
    path = serializers.CharField(source="trace.url", help_text="Of its page, if it has one.")
    detail = serializers.CharField()
    value = serializers.FloatField(allow_null=True)
    met = serializers.BooleanField(allow_null=True, help_text="Null if it does not count.")


class KpiResultSerializer(serializers.Serializer[Any]):
    kpi = serializers.CharField(source="kpi.key", help_text="1 to 15, and F1 to F6.")
    title = serializers.CharField(source="kpi.title")
    target = serializers.FloatField(source="kpi.target")
    unit = serializers.CharField(source="kpi.unit")
    statistic = serializers.CharField(source="kpi.statistic")
    value = serializers.FloatField(allow_null=True)
    percent_met = serializers.FloatField(allow_null=True)
    grade = serializers.CharField(help_text=", ".join(Grade.values))
    note = serializers.CharField(help_text="With no value, why there is none.")
    cases = KpiCaseSerializer(many=True, help_text="For the provider and the secretariat.")


class ScorecardSerializer(serializers.Serializer[Any]):
    provider = serializers.CharField()
    origin = serializers.CharField(help_text=", ".join(Origin.values))
    taken_from = serializers.CharField(source="source")
    since = serializers.DateTimeField(allow_null=True)
    results = KpiResultSerializer(many=True)


class KpiYearSerializer(serializers.Serializer[Any]):
    year = serializers.IntegerField()
    providers = ScorecardSerializer(many=True)


class KpiYear(Route):
    read_rule = access.members

    @extend_schema(operation_id="kpis_retrieve", responses=KpiYearSerializer)
    def get(self, request: Request, year: int) -> Response:
        """Every provider's key performance indicators for a calendar year."""
        now = timezone.now()
        if not scorecards.EARLIEST_YEAR <= year <= now.year:
            raise InputError(f"Give a year from {scorecards.EARLIEST_YEAR} to {now.year}.")
        cards = scorecards.compared(year, self.user, now)
        return self.answer(KpiYearSerializer, {"year": year, "providers": cards})


urlpatterns = [path("kpis/<int:year>/", KpiYear.as_view())]
