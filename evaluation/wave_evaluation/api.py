"""Answers and debriefs are for official use only, and have no route."""

from typing import Any

from django.urls import path
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from contacts import access
from contacts.api.route import Route
from contacts.models import Scope
from evaluation.models.debriefs import Improvement, ProgressNote
from evaluation.wave_evaluation import improving


class ImprovementSerializer(serializers.ModelSerializer[Improvement]):
    class Meta:
        model = Improvement
        fields = [
            *("id", "exercise", "area", "action", "owner", "due_on", "stage", "published_at"),
            "closed_at",
        ]


class ProgressNoteSerializer(serializers.ModelSerializer[ProgressNote]):
    class Meta:
        model = ProgressNote
        fields = ["id", "stage", "text", "created_at"]
        read_only_fields = ["created_at"]


class Improvements(Route):
    read_rule = access.members

    @extend_schema(operation_id="improvements_list", responses=ImprovementSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The improvements from wave exercises that the caller may read, by their dates."""
        return self.page(ImprovementSerializer, Improvement.objects.visible_to(self.user))


class Progress(Route):
    write_rule = access.duty_staff
    write_scope = Scope.RESPOND

    @extend_schema(
        operation_id="improvements_progress",
        request=ProgressNoteSerializer,
        responses={201: ProgressNoteSerializer},
    )
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Its owner or the exercise team reports on a published improvement."""
        tracked = self.find(Improvement.objects.tracked_by(self.user))
        note = improving.track(
            tracked, self.user, timezone.now(), **self.read(ProgressNoteSerializer)
        )
        return self.answer(ProgressNoteSerializer, note, status.HTTP_201_CREATED)


urlpatterns = [
    path("improvements/", Improvements.as_view()),
    path("improvements/<int:pk>/progress/", Progress.as_view()),
]
