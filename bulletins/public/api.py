"""REST routes, for signed-in centres, about national statuses. The public API is ``documents``."""

from typing import Any

from django.urls import path
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from bulletins.api.events import EventRoute
from bulletins.api.responses import StatusSerializer
from bulletins.models.products import Product
from bulletins.public import announcing
from common.api.idempotency import idempotent


class StatusFilterSerializer(serializers.Serializer[None]):
    country = serializers.RegexField(r"^[A-Za-z]{2}\Z", required=False, help_text="ISO 3166 code.")


class AnnounceSerializer(serializers.Serializer[None]):
    confirm = serializers.CharField(help_text="The event's mode: live or exercise.")


class AnnouncedSerializer(serializers.ModelSerializer[Product]):
    class Meta:
        model = Product
        fields = ["reference", "number", "headline", "issued_at", "text"]


class History(EventRoute):
    @extend_schema(parameters=[StatusFilterSerializer], responses=StatusSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """List every warning status that was reported, the newest first."""
        reports = self.visible_event().statuses.select_related("agency", "standing").reverse()
        if country := self.read_query(StatusFilterSerializer).get("country"):
            reports = reports.filter(country=country.upper())
        return self.page(StatusSerializer, reports)


class Announce(EventRoute):
    @extend_schema(request=AnnounceSerializer, responses={201: AnnouncedSerializer})
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Issue a public bulletin for the statuses that have changed, or answer 409 if none has."""
        event = self.operated_event()
        values = self.read(AnnounceSerializer)
        product = announcing.announce(event, self.user, timezone.now(), **values)
        return self.answer(AnnouncedSerializer, product, status.HTTP_201_CREATED)


urlpatterns = [
    path("events/<int:pk>/warning-status/history/", History.as_view()),
    path("events/<int:pk>/warning-status/announce/", Announce.as_view()),
]
