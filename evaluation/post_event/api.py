from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from contacts import access
from contacts.api.route import Route
from evaluation.models.post_event import PostEventAssessment


class PostEventAssessmentSerializer(serializers.ModelSerializer[PostEventAssessment]):
    state = serializers.CharField(help_text=", ".join(PostEventAssessment.State.values))

    class Meta:
        model = PostEventAssessment
        fields = [
            *("id", "name", "origin_time", "events", "trigger", "state", "proposed_at"),
            *("decided_at", "report"),
        ]


class PostEventAssessments(Route):
    read_rule = access.members

    @extend_schema(
        operation_id="assessments_list", responses=PostEventAssessmentSerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """The post-event assessments that concern the caller, the latest event first."""
        rows = PostEventAssessment.objects.visible_to(self.user).prefetch_related("events")
        return self.page(PostEventAssessmentSerializer, rows)


urlpatterns = [path("assessments/", PostEventAssessments.as_view())]
