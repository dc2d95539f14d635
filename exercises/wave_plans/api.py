from typing import Any

from django.http import HttpResponse
from django.urls import path
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from contacts import access
from contacts.api.route import Route
from contacts.models import Region
from exercises.models.wave_exercises import Scenario, WaveExercise
from exercises.wave_plans.packages import building
from exercises.wave_plans.slots import overlaps_of
from exercises.wave_plans.views.packages import download


class PackageStatusSerializer(serializers.Serializer[Any]):
    built_at = serializers.DateTimeField(source="ready.finished_at", allow_null=True)
    percent = serializers.IntegerField(
        source="job.percent", allow_null=True, help_text="Of a build that is under way."
    )
    changes = serializers.ListField(
        child=serializers.CharField(), help_text="What has changed since. Empty if it is current."
    )


class ScenarioCountrySerializer(serializers.Serializer[Any]):
    country = serializers.CharField(source="application.country_id")
    phase_b = serializers.CharField()
    phase_c = serializers.CharField()


class ScenarioSummarySerializer(serializers.ModelSerializer[Scenario]):
    provider = serializers.CharField()
    phases = serializers.ListField(child=serializers.CharField())

    class Meta:
        model = Scenario
        fields: tuple[str, ...] = (
            *("id", "exercise", "title", "provider", "phases", "starts_at", "t0", "ends_at"),
            *("phase_c_starts_at", "phase_c_ends_at"),
            *("latitude", "longitude", "depth_km", "magnitude", "place"),
        )


class ScenarioSerializer(ScenarioSummarySerializer):
    countries = ScenarioCountrySerializer(source="choices.accepted", many=True)
    package = serializers.SerializerMethodField()

    class Meta(ScenarioSummarySerializer.Meta):
        fields = (
            *ScenarioSummarySerializer.Meta.fields,
            *("background", "includes_subscribers", "countries", "package"),
        )

    @extend_schema_field(PackageStatusSerializer)
    def get_package(self, scenario: Scenario) -> Any:
        return PackageStatusSerializer(building.status(scenario)).data


class WaveExerciseSummarySerializer(serializers.ModelSerializer[WaveExercise]):
    region = serializers.CharField(help_text=", ".join(Region.values))
    state = serializers.CharField(help_text=", ".join(WaveExercise.State.values))

    class Meta:
        model = WaveExercise
        fields: tuple[str, ...] = (
            *("id", "title", "region", "state", "starts_on", "ends_on", "apply_by"),
        )


class WaveExerciseSerializer(WaveExerciseSummarySerializer):
    objectives = serializers.ListField(source="objectives.all", child=serializers.CharField())
    scenarios = ScenarioSummarySerializer(many=True)
    overlaps = serializers.SerializerMethodField(help_text="Pairs of scenario ids.")

    class Meta(WaveExerciseSummarySerializer.Meta):
        fields = (
            *WaveExerciseSummarySerializer.Meta.fields,
            *("description", "helpdesk_email", "helpdesk_telephone", "website"),
            *("coordination_centre", "objectives", "scenarios", "overlaps"),
        )

    def get_overlaps(self, exercise: WaveExercise) -> list[list[int]]:
        return [[each.pk for each in overlap.scenarios] for overlap in overlaps_of(exercise)]


class WaveExerciseList(Route):
    read_rule = access.members

    @extend_schema(
        operation_id="exercises_list", responses=WaveExerciseSummarySerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """List the wave exercises that you may see, the latest date first."""
        exercises = WaveExercise.objects.visible_to(self.user).reverse()
        return self.page(WaveExerciseSummarySerializer, exercises)


class WaveExerciseDetail(Route):
    read_rule = access.members

    @extend_schema(responses=WaveExerciseSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """One exercise, with its objectives and scenarios."""
        exercise = self.find(WaveExercise.objects.visible_to(self.user))
        return self.answer(WaveExerciseSerializer, exercise)


class ScenarioDetail(Route):
    read_rule = access.members

    @extend_schema(responses=ScenarioSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """One scenario, with the countries that play it and the state of its package."""
        return self.answer(ScenarioSerializer, self.find(Scenario.objects.visible_to(self.user)))


class ScenarioPackage(Route):
    read_rule = access.members

    @extend_schema(responses={(200, "application/pdf"): bytes})
    def get(self, request: Request, **kwargs: Any) -> HttpResponse:
        """The scenario's package, as it was last built."""
        return download(self.find(Scenario.objects.visible_to(self.user)))


urlpatterns = [
    path("exercises/", WaveExerciseList.as_view()),
    path("exercises/<int:pk>/", WaveExerciseDetail.as_view()),
    path("scenarios/<int:pk>/", ScenarioDetail.as_view()),
    path("scenarios/<int:pk>/package.pdf", ScenarioPackage.as_view()),
]
