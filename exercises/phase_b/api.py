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
from exercises.phase_b import acting, desks
from exercises.phase_b.journal import journal


class NationalActionSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(max_length=2000)
    happened_at = serializers.DateTimeField(required=False, help_text="By default, now.")


class NationalLineSerializer(serializers.Serializer[Any]):
    time = serializers.DateTimeField()
    kind = serializers.CharField(help_text="action, message, acknowledgement, forward or status")
    who = serializers.CharField()
    text = serializers.CharField()
    entered_at = serializers.DateTimeField(allow_null=True)


class NationalLog(Route):
    read_rule = access.members
    write_rule = access.duty_staff
    write_scope = Scope.RESPOND

    @extend_schema(responses=NationalLineSerializer(many=True))
    def get(self, request: Request, pk: int, country: str) -> Response:
        """A country's log of actions, for its participants and the exercise team."""
        desk = desks.find(self.user, pk, country)
        lines: Any = journal(desk.scenario, desk.country)
        return self.page(NationalLineSerializer, lines)

    @extend_schema(request=NationalActionSerializer, responses={201: NationalActionSerializer})
    @idempotent
    def post(self, request: Request, pk: int, country: str) -> Response:
        """Add a line to your country's log."""
        desk = desks.find(self.user, pk, country)
        desk.check_logs()
        action = acting.log(desk, now=timezone.now(), **self.read(NationalActionSerializer))
        return self.answer(NationalActionSerializer, action, status.HTTP_201_CREATED)


urlpatterns = [path("scenarios/<int:pk>/national/<slug:country>/log/", NationalLog.as_view())]
