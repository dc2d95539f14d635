from typing import Any

from django.utils import timezone
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from contacts import access
from contacts.api.route import Route
from contacts.channels import Channel
from dissemination.readiness import findings
from dissemination.readiness.findings import Finding, Gap, Grade, Readiness
from dissemination.readiness.forms import FilterForm


class FindingSerializer(serializers.Serializer[Finding]):
    finding = serializers.ChoiceField(Gap.choices, source="gap")
    detail = serializers.CharField()


class ReadinessSerializer(serializers.Serializer[Readiness]):
    country = serializers.CharField(source="country.code")
    name = serializers.CharField(source="country.name")
    grade = serializers.ChoiceField(Grade.choices)
    channels = serializers.ListField(child=serializers.CharField(help_text=", ".join(Channel)))
    findings = FindingSerializer(many=True)


class Survey(Route):
    read_rule = access.members

    @extend_schema(
        parameters=[
            OpenApiParameter("finding", enum=Gap.values),
            OpenApiParameter("country", description="A code, or part of a name."),
        ],
        responses=ReadinessSerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        """List the readiness of every country for the secretariat, and your own for others."""
        form = FilterForm(request.query_params)
        if not form.is_valid():
            problems = {name: [str(each) for each in found] for name, found in form.errors.items()}
            raise serializers.ValidationError(problems)
        rows: Any = form.narrow(findings.survey(findings.countries_for(self.user), timezone.now()))
        return self.page(ReadinessSerializer, rows)
