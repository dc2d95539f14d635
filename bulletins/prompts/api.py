from typing import Any

from django.urls import path
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from bulletins.api.events import EventRoute
from bulletins.duties import Duty
from bulletins.prompts import due
from contacts import access


class PromptSerializer(serializers.Serializer[None]):
    duty = serializers.ChoiceField(Duty.choices)
    due_at = serializers.DateTimeField()
    is_due = serializers.BooleanField()
    kind = serializers.CharField(allow_null=True, help_text="The bulletin to draft for it now.")
    obstacle = serializers.CharField(help_text="Why none can be drafted yet.")


class DueSerializer(serializers.Serializer[None]):
    due = PromptSerializer(many=True)


class Due(EventRoute):
    read_rule = access.operators

    @extend_schema(responses=DueSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """The bulletins that an event is owed, the earliest first."""
        prompts = due.for_event(self.operated_event(), timezone.now())
        return self.answer(DueSerializer, {"due": prompts})


urlpatterns = [path("events/<int:pk>/due/", Due.as_view())]
