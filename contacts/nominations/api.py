from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from common.api.idempotency import idempotent
from common.errors import InputError
from contacts import access
from contacts.api.registry import RegistryRoute
from contacts.models import Agency, ChangeRequest, Country, Function, OfficialChannel, Scope
from contacts.nominations import collisions, requesting
from contacts.nominations.details import details_of
from contacts.nominations.forms import FORMS, DecisionForm


class ProposalSerializer(serializers.Serializer[None]):
    """Give ``agency`` to change one, or ``country`` to add one."""

    form = serializers.ChoiceField(Function.choices)
    agency = serializers.IntegerField(required=False)
    country = serializers.CharField(required=False)
    changes = serializers.DictField(help_text="New values, by the names of the form's fields.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("agency" in attrs) == ("country" in attrs):
            raise serializers.ValidationError("Give either an agency or a country.")
        known = FORMS[attrs["form"]].base_fields
        if unknown := attrs["changes"].keys() - known.keys():
            problem = f"This form has no field “{min(unknown)}”. It has: {', '.join(known)}."
            raise serializers.ValidationError({"changes": problem})
        return attrs


class DecisionSerializer(serializers.Serializer[None]):
    """Describes ``DecisionForm``, which does the checking."""

    decision = serializers.ChoiceField(["approve", "return", "reject"])
    version = serializers.IntegerField(help_text="The version of the request that you read.")
    note = serializers.CharField(required=False)
    came_through = serializers.ChoiceField(OfficialChannel.choices, required=False)
    scan = serializers.FileField(required=False)
    validated_by = serializers.ChoiceField(OfficialChannel.choices, required=False)
    validation = serializers.FileField(required=False)


class RequestSummarySerializer(serializers.ModelSerializer[ChangeRequest]):
    before = serializers.DictField()
    after = serializers.DictField()

    class Meta:
        model = ChangeRequest
        fields = [
            "id",
            "form",
            "country",
            "agency",
            "state",
            "version",
            "before",
            "after",
            "created_at",
        ]


class RequestSerializer(RequestSummarySerializer):
    collides_with = serializers.SerializerMethodField()

    class Meta(RequestSummarySerializer.Meta):
        fields = [*RequestSummarySerializer.Meta.fields, "collides_with"]

    def get_collides_with(self, request: ChangeRequest) -> list[int]:
        return [rival.pk for rival in collisions.rivals(request)]


class RequestRoute(RegistryRoute):
    write_rule = access.duty_staff
    write_scope = Scope.REGISTRY

    def visible_request(self) -> ChangeRequest:
        return self.find(ChangeRequest.objects.visible_to(self.user))


class Requests(RequestRoute):
    @extend_schema(
        operation_id="change_requests_list", responses=RequestSummarySerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """List your agency's change requests; for the secretariat, all."""
        return self.page(RequestSummarySerializer, ChangeRequest.objects.visible_to(self.user))

    @extend_schema(request=ProposalSerializer, responses={201: RequestSerializer})
    @idempotent
    def post(self, request: Request) -> Response:
        """Propose a change. Nothing changes until the secretariat approves it."""
        values = self.read(ProposalSerializer)
        kind, agency = values["form"], None
        if "agency" in values:
            agency = get_object_or_404(Agency.objects.managed_by(self.user), pk=values["agency"])
            country = agency.country
        else:
            country = get_object_or_404(Country.objects.managed_by(self.user), pk=values["country"])
        if kind not in (agency or Agency(country=country)).forms:
            raise InputError("This form is not for this agency.")
        before = details_of(agency, kind)
        data = (before if agency else before | {f"is_{kind}": True}) | values["changes"]
        form = FORMS[kind](data, initial=before, agency=agency, country=country)
        if not form.is_valid():
            raise serializers.ValidationError({"changes": form.errors})
        proposed = requesting.propose(
            self.user, kind, agency=agency, country=country, before=before, after=form.cleaned_data
        )
        return self.answer(RequestSerializer, proposed, status.HTTP_201_CREATED)


class RequestDetail(RequestRoute):
    @extend_schema(responses=RequestSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """One change request."""
        return self.answer(RequestSerializer, self.visible_request())


class Withdrawal(RequestRoute):
    @extend_schema(request=None, responses=RequestSerializer)
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Withdraw an open request."""
        requesting.withdraw(change := self.visible_request(), self.user)
        return self.answer(RequestSerializer, change)


class Decision(RequestRoute):
    write_rule = access.secretariat

    @extend_schema(request=DecisionSerializer, responses=RequestSerializer)
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Approve, return or reject. Send a scan as multipart form data."""
        change = self.visible_request()
        form = DecisionForm(self.read(DecisionSerializer), request.FILES)
        if not form.is_valid():
            raise serializers.ValidationError(form.errors)
        requesting.decide(change, self.user, **form.cleaned_data)
        return self.answer(RequestSerializer, change)
