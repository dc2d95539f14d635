from typing import Any

from django.core.exceptions import PermissionDenied
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from bulletins import drafting, events, evidence, warning_status
from bulletins.api import requests, responses
from bulletins.content import Kind
from bulletins.levels import Level
from bulletins.models import Event, GaugeReading
from bulletins.models.arrangements import Visit
from bulletins.products import visits
from common.api.idempotency import idempotent
from common.modes import Mode
from contacts import access
from contacts.api.route import Route
from contacts.models import Scope


class EventRoute(Route):
    read_rule = access.members
    write_rule = access.operators
    write_scope = Scope.ISSUE

    def visible_event(self) -> Event:
        return self.find(Event.objects.visible_to(self.user))

    def operated_event(self) -> Event:
        return self.find(Event.objects.operated_by(self.user))


class EventList(EventRoute):
    @extend_schema(
        operation_id="events_list",
        parameters=[requests.EventFilterSerializer],
        responses=responses.EventSummarySerializer(many=True),
    )
    def get(self, request: Request) -> Response:
        """List the events that you may see, newest first."""
        wanted = requests.EventFilterSerializer(data=request.query_params)
        wanted.is_valid(raise_exception=True)
        visible = Event.objects.visible_to(self.user).filter(**wanted.validated_data).for_lists()
        return self.page(responses.EventSummarySerializer, visible)

    @extend_schema(request=requests.NewEventSerializer, responses={201: responses.EventSerializer})
    @idempotent
    def post(self, request: Request) -> Response:
        """Open an event for your provider and assess it. Nothing is sent."""
        values = self.read(requests.NewEventSerializer)
        event = events.open_event(self.user, Mode(values["mode"]), values["report"])
        return self.answer(responses.EventSerializer, event, status.HTTP_201_CREATED)


class EventDetail(EventRoute):
    @extend_schema(responses=responses.EventSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """One event, with its assessment."""
        return self.answer(responses.EventSerializer, self.visible_event())


class Revisions(EventRoute):
    @extend_schema(request=requests.RevisionSerializer, responses={201: responses.EventSerializer})
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Revise the earthquake and assess it again. Nothing is sent."""
        event = self.operated_event()
        events.revise(event, self.user, self.read(requests.RevisionSerializer)["report"])
        return self.answer(responses.EventSerializer, event, status.HTTP_201_CREATED)


class Overrides(EventRoute):
    @extend_schema(request=requests.OverrideSerializer, responses={201: responses.EventSerializer})
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Set the level of some areas, by their keys, for all later bulletins."""
        event = self.operated_event()
        values = self.read(requests.OverrideSerializer)
        values["level"] = Level(values["level"]) if values["level"] else None
        evidence.override(event, self.user, **values)
        return self.answer(responses.EventSerializer, event, status.HTTP_201_CREATED)


class Readings(EventRoute):
    @extend_schema(
        request=responses.ReadingSerializer, responses={201: responses.ReadingSerializer}
    )
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Add a gauge reading to later bulletins. It replaces that gauge's earlier one."""
        event = self.operated_event()
        reading = GaugeReading(**self.read(responses.ReadingSerializer))
        evidence.add_reading(event, self.user, reading)
        return self.answer(responses.ReadingSerializer, reading, status.HTTP_201_CREATED)


class EventBulletins(EventRoute):
    @extend_schema(responses=responses.BulletinSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """List the event's issued bulletins."""
        issued = self.visible_event().bulletins.issued().select_related("message")
        answer = self.page(responses.BulletinSerializer, issued)
        shown = {each["id"] for each in answer.data["results"]}
        visits.record(issued.filter(pk__in=shown), self.user, Visit.Way.REST)
        return answer

    @extend_schema(request=requests.DraftSerializer, responses={201: responses.BulletinSerializer})
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Draft the next bulletin. A step that the rules forbid is answered with 409."""
        event = self.operated_event()
        values = self.read(requests.DraftSerializer)
        kind = Kind(values["kind"]) if "kind" in values else None
        draft = drafting.draft(event, self.user, kind, retracts=values.get("retracts"))
        return self.answer(responses.BulletinSerializer, draft, status.HTTP_201_CREATED)


class WarningStatuses(EventRoute):
    write_rule = access.national_centres
    write_scope = Scope.RESPOND

    @extend_schema(responses=responses.StatusSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """List each country's current warning status."""
        current = self.visible_event().statuses.current().select_related("agency", "standing")
        return self.page(responses.StatusSerializer, current.order_by("country_id"))

    @extend_schema(
        request=requests.StatusReportSerializer, responses={201: responses.StatusSerializer}
    )
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Report your own country's warning status."""
        visible = Event.objects.visible_to(self.user).select_related("revision")
        event = self.find(visible.only("mode", "revision__title"))
        values = self.read(requests.StatusReportSerializer)
        own = access.agency_of(self.user).country_id
        if "country" in values and values["country"].upper() != own:
            raise PermissionDenied(f"You can report only for your own country, {own}.")
        reported = warning_status.report(
            event, self.user, values["status"], as_of=values.get("as_of")
        )
        return self.answer(responses.StatusSerializer, reported, status.HTTP_201_CREATED)
