from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from common import attachments
from contacts import access
from contacts.api.route import Route
from evaluation.models import ReportVersion
from evaluation.reports import rendering
from evaluation.reports.subjects import versions_for


class ReportVersionSerializer(serializers.ModelSerializer[ReportVersion]):
    test = serializers.IntegerField(
        source="report.test_id", allow_null=True, help_text="Null if it is not about a test."
    )

    class Meta:
        model = ReportVersion
        fields = [
            *("id", "report", "test", "number", "title", "state", "state_since", "created_at"),
            "correction",
        ]


class FrozenReportSerializer(ReportVersionSerializer):
    class Meta(ReportVersionSerializer.Meta):
        fields = [*ReportVersionSerializer.Meta.fields, "texts", "figures"]


class Versions(Route):
    read_rule = access.signed_in

    @extend_schema(operation_id="reports_list", responses=ReportVersionSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The versions of reports that the caller may read, the newest first."""
        rows = versions_for(self.user).select_related("report").order_by("-pk")
        return self.page(ReportVersionSerializer, rows)


class Version(Route):
    read_rule = access.signed_in

    @extend_schema(operation_id="reports_retrieve", responses=FrozenReportSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """A version's frozen figures and texts. Rows name a rank in place of an address."""
        return self.answer(FrozenReportSerializer, self.find(versions_for(self.user)))


class Pdf(Route):
    read_rule = access.signed_in

    @extend_schema(operation_id="reports_pdf", responses=OpenApiTypes.BINARY)
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        """A version's PDF, or 409 until it is ready."""
        return attachments.serve(rendering.pdf_of(self.find(versions_for(self.user))))


class Workbook(Route):
    read_rule = access.signed_in

    @extend_schema(operation_id="reports_xlsx", responses=OpenApiTypes.BINARY)
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        """A version's figures as XLSX."""
        return attachments.serve(self.find(versions_for(self.user)).workbook)
