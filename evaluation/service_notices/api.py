from typing import Any

from django.urls import path
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from common.api.idempotency import idempotent
from contacts import access
from contacts.api.route import Route
from contacts.models import Scope
from evaluation.models.service_notices import ServiceNotice
from evaluation.service_notices import announcing

_KINDS = ", ".join(ServiceNotice.Kind.values)


class ServiceNoticeSerializer(serializers.ModelSerializer[ServiceNotice]):
    provider = serializers.CharField()
    kind = serializers.CharField(help_text=_KINDS)
    state = serializers.SerializerMethodField(help_text=", ".join(ServiceNotice.State.values))

    class Meta:
        model = ServiceNotice
        fields = [
            *("id", "provider", "kind", "state", "title", "description", "starts_at"),
            *("expected_end", "announced_at", "shortfall", "began_at", "ended_at", "withdrawn_at"),
        ]

    def get_state(self, notice: ServiceNotice) -> str:
        return notice.state(timezone.now())


class NewServiceNoticeSerializer(serializers.Serializer[Any]):
    kind = serializers.RegexField(
        f"^({'|'.join(ServiceNotice.Kind.values)})$",
        error_messages={"invalid": f"Give one of: {_KINDS}."},
    )
    title = serializers.CharField(max_length=120)
    description = serializers.CharField(max_length=4000)
    starts_at = serializers.DateTimeField(required=False, allow_null=True)
    ends_at = serializers.DateTimeField(required=False, allow_null=True)


class ServiceStepSerializer(serializers.Serializer[Any]):
    step = serializers.CharField(help_text="began, ended or withdrawn")
    at = serializers.DateTimeField(required=False, allow_null=True, help_text="By default, now.")


class ServiceNotices(Route):
    read_rule = access.members
    write_rule, write_scope = access.operators, Scope.ISSUE

    @extend_schema(
        operation_id="service_notices_list", responses=ServiceNoticeSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """The notices of the caller's providers, the latest start first."""
        rows = ServiceNotice.objects.visible_to(self.user).select_related("provider__agency")
        return self.page(ServiceNoticeSerializer, rows)

    @extend_schema(request=NewServiceNoticeSerializer, responses={201: ServiceNoticeSerializer})
    @idempotent
    def post(self, request: Request) -> Response:
        """Send a notice. One that is too short is sent too, and has a `shortfall`."""
        given = announcing.Particulars(**self.read(NewServiceNoticeSerializer))
        notice = announcing.announce(self.user, given, timezone.now())
        return self.answer(ServiceNoticeSerializer, notice, status.HTTP_201_CREATED)


class ServiceNoticeSteps(Route):
    write_rule, write_scope = access.operators, Scope.ISSUE

    @extend_schema(request=ServiceStepSerializer, responses=ServiceNoticeSerializer)
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Tell recipients that an interruption has begun or ended, or withdraw the notice."""
        notice = self.find(ServiceNotice.objects.run_by(self.user))
        given = self.read(ServiceStepSerializer)
        announcing.take(given["step"], notice, self.user, timezone.now(), given.get("at"))
        return self.answer(ServiceNoticeSerializer, notice)


urlpatterns = [
    path("service-notices/", ServiceNotices.as_view()),
    path("service-notices/<int:pk>/steps/", ServiceNoticeSteps.as_view()),
]
