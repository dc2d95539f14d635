from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from contacts import access
from contacts.api.route import Route
from exercises.models.assistance import AssistanceOffer, AssistanceRequest, Need
from exercises.phase_c import annex, seats


class AssistanceOfferSerializer(serializers.ModelSerializer[AssistanceOffer]):
    state = serializers.CharField(help_text=", ".join(AssistanceOffer.State.values))

    class Meta:
        model = AssistanceOffer
        exclude = ["need"]


class NeedSerializer(serializers.ModelSerializer[Need]):
    offers = AssistanceOfferSerializer(many=True)

    class Meta:
        model = Need
        exclude = ["request"]


class AssistanceRequestSerializer(serializers.ModelSerializer[AssistanceRequest]):
    state = serializers.CharField(help_text=", ".join(AssistanceRequest.State.values))
    needs = NeedSerializer(many=True)

    class Meta:
        model = AssistanceRequest
        fields = [
            *("id", "country", "state", "submitted_at", "passed_on_at", "closed_at", "needs"),
            *annex.TEXT_FIELDS,
            *annex.TABLES,
        ]


class AssistanceBoard(Route):
    read_rule = access.members

    @extend_schema(responses=AssistanceRequestSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """The exercise's requests for assistance that you may see, with their needs and offers."""
        requests = seats.find(self.user, kwargs["pk"]).requests
        return self.page(AssistanceRequestSerializer, requests.prefetch_related("needs__offers"))


urlpatterns = [path("scenarios/<int:pk>/assistance/", AssistanceBoard.as_view())]
