from typing import Any

from rest_framework import serializers

from bulletins.incoming.attaching import events_of
from bulletins.incoming.comparing import Comparison
from bulletins.incoming.document import document
from bulletins.incoming.reading import MAX_BYTES
from bulletins.levels import Level
from bulletins.models import ReceivedMessage


class NewMessageSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(required=False, trim_whitespace=False)
    file = serializers.FileField(required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if len(attrs) != 1:
            raise serializers.ValidationError("Give the message as text, as file or as the body.")
        file = attrs.get("file")
        return {"data": file.read(MAX_BYTES + 1) if file else attrs["text"].encode()}


class PlacementSerializer(serializers.Serializer[Any]):
    event = serializers.IntegerField()
    attached = serializers.BooleanField(default=True)


class DepthSerializer(serializers.Serializer[Any]):
    depth_km = serializers.FloatField(required=False, help_text="If the message gives none.")


class ReceivedSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    entered_at = serializers.DateTimeField()
    text = serializers.CharField()
    problem = serializers.CharField(help_text="Why it was not understood, or empty.")
    message = serializers.SerializerMethodField(help_text="As `twp-portal read message` gives it.")

    def get_message(self, received: ReceivedMessage) -> dict[str, Any] | None:
        return document(received.message) if received.message else None


class ReceivedDetailSerializer(ReceivedSerializer):
    events = serializers.SerializerMethodField()

    def get_events(self, received: ReceivedMessage) -> list[int]:
        return [event.pk for event in events_of(received, self.context["request"].user)]


class MessageReceiptSerializer(serializers.Serializer[Any]):
    duplicate = serializers.BooleanField()
    received = ReceivedDetailSerializer(help_text="For a duplicate, the earlier copy.")


class MessageReceiptsSerializer(serializers.Serializer[Any]):
    results = MessageReceiptSerializer(many=True)


class PositionSerializer(serializers.Serializer[Any]):
    provider = serializers.CharField()
    known_from = serializers.CharField(source="source", help_text="received, portal or assessment")
    number = serializers.IntegerField(allow_null=True)
    issued_at = serializers.DateTimeField(allow_null=True)
    level = serializers.ChoiceField(Level.choices, allow_null=True)


class CountryLevelsSerializer(serializers.Serializer[Any]):
    country = serializers.CharField()
    disagree = serializers.BooleanField()
    levels = serializers.ListField(
        child=serializers.CharField(allow_null=True), help_text="In the order of the providers."
    )
    unreadable = serializers.ListField(
        child=serializers.BooleanField(), help_text="True where a null level could not be read."
    )


class ComparisonSerializer(serializers.Serializer[Any]):
    providers = PositionSerializer(many=True, source="positions")
    countries = CountryLevelsSerializer(many=True, source="rows")
    messages = serializers.SerializerMethodField()

    def get_messages(self, comparison: Comparison) -> list[int]:
        return [received.pk for received in comparison.messages]
