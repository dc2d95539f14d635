from typing import Any

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.generics import get_object_or_404
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from bulletins.api.responses import EventSerializer
from bulletins.incoming import attaching, comparing, receiving
from bulletins.incoming.api import serializers
from bulletins.incoming.api.parsers import RawParser
from bulletins.incoming.views import download
from bulletins.models import Event, ReceivedMessage
from common.api.idempotency import idempotent
from common.api.parsing import JsonParser
from contacts import access
from contacts.api.route import Route
from contacts.models import Scope


class ReceivedRoute(Route):
    read_rule = access.members
    write_rule = access.duty_staff
    write_scope = Scope.RESPOND

    def visible(self) -> ReceivedMessage:
        return self.find(ReceivedMessage.objects.visible_to(self.user))

    def managed(self) -> ReceivedMessage:
        return self.find(ReceivedMessage.objects.managed_by(self.user))


class ReceivedList(ReceivedRoute):
    parser_classes = [JsonParser, MultiPartParser, RawParser]

    @extend_schema(
        operation_id="received_list", responses=serializers.ReceivedSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """List the messages that your agency has entered, newest first."""
        rows = ReceivedMessage.objects.visible_to(self.user)
        return self.page(serializers.ReceivedSerializer, rows)

    @extend_schema(
        request={
            "application/json": serializers.NewMessageSerializer,
            "multipart/form-data": serializers.NewMessageSerializer,
            "application/octet-stream": OpenApiTypes.BINARY,
        },
        responses=dict.fromkeys((200, 201), serializers.MessageReceiptsSerializer),
    )
    @idempotent
    def post(self, request: Request) -> Response:
        """Enter other providers' messages. The answer is 200 if all were duplicates."""
        receipts = receiving.receive(self.user, self.read(serializers.NewMessageSerializer)["data"])
        is_old = all(receipt.duplicate for receipt in receipts)
        code = status.HTTP_200_OK if is_old else status.HTTP_201_CREATED
        return self.answer(serializers.MessageReceiptsSerializer, {"results": receipts}, code)


class ReceivedDetail(ReceivedRoute):
    @extend_schema(responses=serializers.ReceivedDetailSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """One message, with the events that it is attached to."""
        return self.answer(serializers.ReceivedDetailSerializer, self.visible())


class Original(ReceivedRoute):
    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        """The bytes in which the message came."""
        return download(self.visible())


class Placement(ReceivedRoute):
    @extend_schema(
        request=serializers.PlacementSerializer, responses=serializers.ReceivedDetailSerializer
    )
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Attach the message to an event of its mode, or detach it."""
        received, values = self.managed(), self.read(serializers.PlacementSerializer)
        event = get_object_or_404(Event.objects.visible_to(self.user), pk=values["event"])
        attaching.place(received, event, self.user, attached=values["attached"])
        return self.answer(serializers.ReceivedDetailSerializer, received)


class OpenEvent(ReceivedRoute):
    write_rule = access.operators
    write_scope = Scope.ISSUE

    @extend_schema(request=serializers.DepthSerializer, responses=EventSerializer)
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Your provider's event for the message's earthquake, opened in its mode if need be."""
        received, values = self.managed(), self.read(serializers.DepthSerializer)
        return self.answer(EventSerializer, attaching.open_event(received, self.user, **values))


class Providers(ReceivedRoute):
    @extend_schema(responses=serializers.ComparisonSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """What each provider last said about each country. Empty if no other has spoken."""
        event = self.find(Event.objects.visible_to(self.user))
        return self.answer(serializers.ComparisonSerializer, comparing.for_event(event, self.user))
