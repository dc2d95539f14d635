"""Where a seismic system such as SeisComP pushes its solutions."""

from typing import Any

from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from bulletins.feeds import intake
from bulletins.models import Feed
from contacts import access
from contacts.api.route import Route
from contacts.models import Scope


class FeedReceiptSerializer(serializers.Serializer[intake.Receipt]):
    id = serializers.CharField(help_text="The feed's own identifier of the earthquake.")
    result = serializers.ChoiceField(intake.Result.choices)
    event = serializers.IntegerField(allow_null=True)
    detail = serializers.CharField(help_text="Why it was skipped, or failed.")


class PushSerializer(serializers.Serializer[Any]):
    earthquakes = FeedReceiptSerializer(many=True)


class FeedRoute(Route):
    write_rule = access.operators
    write_scope = Scope.FEED

    def feed(self) -> Feed:
        return self.find(Feed.objects.operated_by(self.user))


class Solutions(FeedRoute):
    @extend_schema(request={"application/xml": OpenApiTypes.BINARY}, responses=PushSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Push SeisComP XML or QuakeML as the body. A repeat changes nothing; nothing is sent."""
        # Whatever the content type: curl calls every body a form unless told otherwise.
        receipts = intake.push(self.feed(), request.body)
        has_failed = any(each.result == intake.Result.FAILED for each in receipts)
        code = status.HTTP_503_SERVICE_UNAVAILABLE if has_failed else status.HTTP_200_OK
        return self.answer(PushSerializer, {"earthquakes": receipts}, code)


class Heartbeat(FeedRoute):
    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Say that the pushing system is alive, so that a quiet day is not taken for silence."""
        intake.heartbeat(self.feed())
        return Response(status=status.HTTP_204_NO_CONTENT)


urlpatterns = [
    path("feeds/<int:pk>/solutions/", Solutions.as_view()),
    path("feeds/<int:pk>/heartbeat/", Heartbeat.as_view()),
]
