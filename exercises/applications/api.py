from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from contacts import access
from contacts.api.route import Route
from exercises.models.applications import Application, Choice, Contact, ExtraPoint, PhaseB, PhaseC
from exercises.models.wave_exercises import WaveExercise


class ApplicationChoiceSerializer(serializers.Serializer[Choice]):
    scenario = serializers.IntegerField(source="scenario_id")
    phase_b = serializers.CharField(help_text=f"Empty, or: {', '.join(PhaseB.values)}")
    phase_c = serializers.CharField(help_text=f"Empty, or: {', '.join(PhaseC.values)}")


class ApplicationContactSerializer(serializers.ModelSerializer[Contact]):
    role = serializers.CharField(help_text=", ".join(Contact.Role.values))

    class Meta:
        model = Contact
        fields = (
            *("role", "agency", "institution", "name", "email", "telephone", "mobile", "fax"),
            *("postal_address", "gts"),
        )


class ExtraPointSerializer(serializers.ModelSerializer[ExtraPoint]):
    class Meta:
        model = ExtraPoint
        fields = ("name", "latitude", "longitude")


class ApplicationSerializer(serializers.ModelSerializer[Application]):
    state = serializers.CharField(help_text=", ".join(Application.State.values))
    choices = ApplicationChoiceSerializer(many=True)
    contacts = ApplicationContactSerializer(many=True)
    points = ExtraPointSerializer(many=True)

    class Meta:
        model = Application
        fields = (
            *("id", "country", "agency", "state", "submitted_at", "reviewed_at", "review_note"),
            *("notifies_public", "objectives", "choices", "contacts", "points"),
        )


class ApplicationList(Route):
    read_rule = access.members

    @extend_schema(responses=ApplicationSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """The applications for an exercise that you may see, without those since amended."""
        exercise = self.find(WaveExercise.objects.visible_to(self.user))
        visible = exercise.applications.visible_to(self.user)
        rows = visible.exclude(state=Application.State.SUPERSEDED)
        return self.page(
            ApplicationSerializer, rows.prefetch_related("choices", "contacts", "points")
        )


urlpatterns = [path("exercises/<int:pk>/applications/", ApplicationList.as_view())]
