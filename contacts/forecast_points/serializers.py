from typing import Any

from rest_framework import serializers

from contacts.forecast_points.review import LONGEST_NAME
from contacts.models import ForecastPoint


class ForecastPointSerializer(serializers.ModelSerializer[ForecastPoint]):
    class Meta:
        model = ForecastPoint
        fields = ["id", "name", "latitude", "longitude", "origin"]


class NewPointSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=LONGEST_NAME)
    latitude = serializers.CharField(max_length=40, help_text="A number, or text like 35°12'N.")
    longitude = serializers.CharField(max_length=40, help_text="A number, or text like 9°30'W.")
    keep = serializers.BooleanField(default=False, help_text="Store it even if it is doubtful.")


class CorrectionSerializer(serializers.Serializer[Any]):
    latitude = serializers.FloatField(source="position.latitude")
    longitude = serializers.FloatField(source="position.longitude")
    reason = serializers.CharField()


class DoubtSerializer(serializers.Serializer[Any]):
    detail = serializers.CharField(source="message")
    corrections = CorrectionSerializer(many=True)


class PointProblemSerializer(serializers.Serializer[Any]):
    row = serializers.IntegerField(source="entry.row")
    name = serializers.CharField()
    message = serializers.CharField()
    corrections = CorrectionSerializer(many=True)


def _rows(help_text: str) -> serializers.ListField:
    return serializers.ListField(
        child=serializers.IntegerField(), default=list, help_text=help_text
    )


class PointUploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField()
    replace = serializers.BooleanField(default=False, help_text="Remove points not in the file.")
    preview = serializers.BooleanField(default=False, help_text="Store nothing.")
    correct = _rows("Doubtful rows that take their first correction.")
    keep = _rows("Doubtful rows that are right as they stand.")
    omit = _rows("Doubtful rows to leave out.")


class PointStepSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    latitude = serializers.FloatField(source="position.latitude")
    longitude = serializers.FloatField(source="position.longitude")
    outcome = serializers.CharField(help_text="added, moved, renamed, nominated or unchanged")


class PointOutcomeSerializer(serializers.Serializer[Any]):
    stored = serializers.BooleanField()
    points = PointStepSerializer(many=True)
    removed = serializers.ListField(child=serializers.CharField())
    problems = PointProblemSerializer(many=True)
