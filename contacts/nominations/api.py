from typing import Any

from django import forms
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from common.api.idempotency import idempotent
from common.errors import InputError
from contacts import access
from contacts.api.registry import RegistryRoute
from contacts.models import Agency, ChangeRequest, Country, Scope
from contacts.nominations import requesting
from contacts.nominations.details import Details, carried_over, details_of
from contacts.nominations.fields import RankedField
from contacts.nominations.forms import FORMS, DecisionForm
from contacts.nominations.serializers import (
    ChangesSerializer,
    DecisionSerializer,
    ProposalSerializer,
    RequestFilterSerializer,
    RequestSerializer,
    RequestSummarySerializer,
)


class RequestRoute(RegistryRoute):
    write_rule = access.duty_staff
    write_scope = Scope.REGISTRY

    def visible_request(self) -> ChangeRequest:
        return self.find(ChangeRequest.objects.visible_to(self.user))


class Requests(RequestRoute):
    @extend_schema(
        operation_id="change_requests_list",
        parameters=[RequestFilterSerializer],
        responses=RequestSummarySerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        """List your agency's change requests; for the secretariat, all."""
        wanted = self.read_query(RequestFilterSerializer)
        visible = ChangeRequest.objects.visible_to(self.user)
        return self.page(RequestSummarySerializer, visible.filter(**wanted))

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
        start = before if agency else before | {f"is_{kind}": True}
        after = _filled_in(kind, start, values["changes"], agency, country)
        proposed = requesting.propose(
            self.user, kind, agency=agency, country=country, before=before, after=after
        )
        return self.answer(RequestSerializer, proposed, status.HTTP_201_CREATED)


class RequestDetail(RequestRoute):
    @extend_schema(responses=RequestSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """One change request."""
        return self.answer(RequestSerializer, self.visible_request())


class Correction(RequestRoute):
    @extend_schema(request=ChangesSerializer, responses=RequestSerializer)
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Submit a returned request again, with these changes on top of what it proposed."""
        returned = self.visible_request()
        changes = self.read(ChangesSerializer)["changes"]
        before = details_of(returned.agency, returned.form)
        start = carried_over(returned.before, returned.after, before)
        after = _filled_in(returned.form, start, changes, returned.agency, returned.country)
        requesting.correct(returned, self.user, before=before, after=after)
        return self.answer(RequestSerializer, returned)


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


def _filled_in(
    kind: str, start: Details, changes: Details, agency: Agency | None, country: Country | None
) -> Details:
    """Put the changes through the same form as a browser's."""
    fields = FORMS[kind].base_fields
    if unknown := changes.keys() - fields.keys():
        problem = f"This form has no field “{min(unknown)}”. It has: {', '.join(fields)}."
        raise serializers.ValidationError({"changes": [problem]})
    mistyped = {
        name: [problem]
        for name, value in changes.items()
        if (problem := _wrong_type(fields[name], value))
    }
    form = FORMS[kind](start | changes, initial=start, agency=agency, country=country)
    if errors := mistyped or form.errors:
        raise serializers.ValidationError({"changes": errors})
    return form.cleaned_data


def _wrong_type(field: forms.Field, value: object) -> str:
    """A form expects a browser's text, and would take "no" for a tick."""
    if isinstance(field, forms.BooleanField):
        return "" if isinstance(value, bool) else "Give true or false."
    if isinstance(field, RankedField):
        return "" if isinstance(value, list) else "Give a list."
    return "" if isinstance(value, str) else 'Give text, or "" to empty it.'
