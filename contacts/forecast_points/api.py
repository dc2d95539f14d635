from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.exceptions import APIException
from rest_framework.generics import get_object_or_404
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from common.api.idempotency import idempotent
from common.errors import InputError
from contacts.api.country_route import CountryRoute
from contacts.forecast_points import editing, serializers, uploading
from contacts.forecast_points.positions import Position
from contacts.forecast_points.review import Finding
from contacts.models import ForecastPoint
from contacts.point_files import Entry


class DoubtRefusal(APIException):
    status_code = status.HTTP_409_CONFLICT

    def __init__(self, finding: Finding) -> None:
        super().__init__()
        # Set here, because the base class would turn the coordinates into strings.
        self.detail = serializers.DoubtSerializer(finding).data


class PointRoute(CountryRoute):
    def save(self, point: ForecastPoint | None, code: int) -> Response:
        country = self.managed_country()
        values = self.read(serializers.NewPointSerializer)
        entry = Entry(1, values["name"], values["latitude"], values["longitude"])
        try:
            plan = editing.save(country, self.user, entry, point=point)
        except editing.DoubtError as error:
            doubt = error.finding
            if not doubt.positions:
                raise InputError(doubt.message) from None
            if not (values["keep"] and doubt.can_be_kept):
                # Raised, not returned, so that the refusal is not kept under an Idempotency-Key.
                raise DoubtRefusal(doubt) from None
            plan = editing.save(country, self.user, entry, point=point, accepted=doubt.position)
        saved = country.forecast_points.get(name=plan.steps[0].name)
        return self.answer(serializers.ForecastPointSerializer, saved, code)


class PointList(PointRoute):
    @extend_schema(
        operation_id="forecast_points_list",
        responses=serializers.ForecastPointSerializer(many=True),
    )
    def get(self, request: Request, **kwargs: Any) -> Response:
        """List a country's forecast points."""
        return self.page(serializers.ForecastPointSerializer, self.country().forecast_points.all())

    @extend_schema(
        request=serializers.NewPointSerializer,
        responses={201: serializers.ForecastPointSerializer, 409: serializers.DoubtSerializer},
    )
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Nominate a point. A doubtful one is answered with 409 and likely corrections."""
        return self.save(None, status.HTTP_201_CREATED)


class PointDetail(PointRoute):
    def point(self) -> ForecastPoint:
        return get_object_or_404(self.managed_country().forecast_points.all(), pk=self.kwargs["pk"])

    @extend_schema(
        request=serializers.NewPointSerializer,
        responses={200: serializers.ForecastPointSerializer, 409: serializers.DoubtSerializer},
    )
    def put(self, request: Request, **kwargs: Any) -> Response:
        """Move or rename a point, under the same checks as a new one."""
        return self.save(self.point(), status.HTTP_200_OK)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, **kwargs: Any) -> Response:
        """Remove a point."""
        editing.remove(self.point(), self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)


class PointUpload(CountryRoute):
    parser_classes = [MultiPartParser]

    @extend_schema(
        request=serializers.PointUploadSerializer, responses=serializers.PointOutcomeSerializer
    )
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Preview or store a file. With a doubtful row undecided, storing is answered with 409."""
        country = self.managed_country()
        values = self.read(serializers.PointUploadSerializer)
        data = values["file"].read(uploading.LARGEST_FILE + 1)
        upload = uploading.check(country, data, replace=values["replace"])
        decisions = _decisions(upload, values)
        if values["preview"]:
            plan = upload.plan(decisions)
        else:
            plan = uploading.store(country, self.user, upload, decisions)
        outcome = {
            "stored": not values["preview"],
            "points": plan.steps,
            "removed": [point.name for point in plan.removed],
            "problems": upload.doubtful,
        }
        return self.answer(serializers.PointOutcomeSerializer, outcome)


def _decisions(upload: uploading.Upload, values: dict[str, Any]) -> uploading.Decisions:
    decisions: dict[int, Position | None] = {}
    for finding in upload.doubtful:
        row = finding.entry.row
        if sum(row in values[key] for key in ("correct", "keep", "omit")) > 1:
            raise InputError(f"Row {row} is in more than one of correct, keep and omit.")
        if row in values["omit"]:
            decisions[row] = None
        elif row in values["keep"] and finding.can_be_kept:
            decisions[row] = finding.position
        elif row in values["correct"] and finding.corrections:
            decisions[row] = finding.corrections[0].position
    return decisions
