"""REST routes for names, further earthquakes and non-seismic sources."""

from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from bulletins.api.events import EventRoute
from bulletins.api.requests import FigureField
from bulletins.api.responses import EventSerializer
from bulletins.assessment import Cause, NonSeismicSource
from bulletins.content import Relation
from bulletins.models import Event
from bulletins.models.sources import LONGEST_NAME, Joining
from bulletins.quakes import EarthquakeError
from bulletins.sources import joining, naming, non_seismic
from common.api.idempotency import idempotent
from common.modes import Mode
from contacts import access


class SourceSerializer(serializers.Serializer[None]):
    cause = serializers.ChoiceField(Cause.choices)
    name = serializers.CharField(default="", allow_blank=True, max_length=non_seismic.LONGEST_NAME)
    time = serializers.CharField(help_text="ISO 8601. Without an offset it is UTC.")
    latitude = FigureField()
    longitude = FigureField()

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        try:
            origin = non_seismic.read_origin(
                time=attrs["time"], latitude=attrs["latitude"], longitude=attrs["longitude"]
            )
        except EarthquakeError as error:
            raise serializers.ValidationError(error.problems) from None
        source = NonSeismicSource(cause=Cause(attrs["cause"]), name=attrs["name"])
        return {**attrs, "source": source, "origin": origin}


class NewSourceSerializer(SourceSerializer):
    mode = serializers.ChoiceField(Mode.choices, help_text="Live or exercise.")

    def validate_mode(self, mode: str) -> str:
        if mode == Mode.TEST:
            raise serializers.ValidationError("A communication test has no source.")
        return mode


class EventNameSerializer(serializers.Serializer[None]):
    name = serializers.CharField(max_length=LONGEST_NAME, help_text="Empty until it has one.")


class JoinSeriesSerializer(serializers.Serializer[None]):
    series = serializers.IntegerField(help_text="The event whose bulletins are to tell of it.")
    relation = serializers.ChoiceField(Relation.choices)


class SeriesOfferSerializer(JoinSeriesSerializer):
    series = serializers.IntegerField(source="series.pk")
    distance_km = serializers.IntegerField()
    minutes_later = serializers.IntegerField()


class JoiningSerializer(serializers.ModelSerializer[Joining]):
    class Meta:
        model = Joining
        fields = ["event", "series", "relation"]


class EventSeriesSerializer(serializers.Serializer[None]):
    joined = JoiningSerializer(allow_null=True, help_text="The series that this event has joined.")
    further = JoiningSerializer(many=True, help_text="The earthquakes that have joined its own.")
    offers = SeriesOfferSerializer(many=True, help_text="The running series that it could join.")


class NewSource(EventRoute):
    @extend_schema(request=NewSourceSerializer, responses={201: EventSerializer})
    @idempotent
    def post(self, request: Request) -> Response:
        """Open an Indian Ocean event from a volcano, a landslide or the like. Nothing is sent."""
        values = self.read(NewSourceSerializer)
        event = non_seismic.open_event(
            self.user, Mode(values["mode"]), values["source"], values["origin"]
        )
        return self.answer(EventSerializer, event, status.HTTP_201_CREATED)


class Source(EventRoute):
    @extend_schema(request=SourceSerializer, responses={201: EventSerializer})
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Revise a non-seismic source. Nothing is sent."""
        event, values = self.operated_event(), self.read(SourceSerializer)
        non_seismic.revise(event, self.user, values["source"], values["origin"])
        return self.answer(EventSerializer, event, status.HTTP_201_CREATED)


class Name(EventRoute):
    @extend_schema(responses=EventNameSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """The event's name, such as Banda Sea-2013-1."""
        return self.answer(EventNameSerializer, {"name": naming.name_of(self.visible_event())})

    @extend_schema(request=EventNameSerializer, responses=EventNameSerializer)
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Rename the event. Later bulletins carry the new name."""
        event = self.operated_event()
        name = naming.rename(event, self.user, self.read(EventNameSerializer)["name"])
        return self.answer(EventNameSerializer, {"name": name})


class Series(EventRoute):
    read_rule = access.operators

    @extend_schema(responses=EventSeriesSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """Which earthquakes share bulletins with this one, and which series it could join."""
        return self._state(self.operated_event())

    @extend_schema(request=JoinSeriesSerializer, responses=EventSeriesSerializer)
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Have a running series tell of this earthquake. Nothing is sent."""
        event, values = self.operated_event(), self.read(JoinSeriesSerializer)
        series = get_object_or_404(Event.objects.operated_by(self.user), pk=values["series"])
        joining.join(event, series, self.user, Relation(values["relation"]))
        return self._state(event)

    @extend_schema(responses={200: EventSeriesSerializer})
    def delete(self, request: Request, **kwargs: Any) -> Response:
        """Separate this earthquake from the series that it joined."""
        event = self.operated_event()
        joining.separate(event, self.user)
        return self._state(event)

    def _state(self, event: Event) -> Response:
        state = {
            "joined": Joining.objects.filter(event=event).first(),
            "further": event.further.all(),
            "offers": joining.offers(event),
        }
        return self.answer(EventSeriesSerializer, state)


urlpatterns = [
    path("events/non-seismic/", NewSource.as_view()),
    path("events/<int:pk>/source/", Source.as_view()),
    path("events/<int:pk>/name/", Name.as_view()),
    path("events/<int:pk>/series/", Series.as_view()),
]
