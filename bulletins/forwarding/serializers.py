from typing import Any

from rest_framework import serializers

from bulletins.models.forwarding import Forward, ForwardedCopy, ForwardingList, ListedContact
from common.modes import Mode
from dissemination.models import Delivery


class ListedContactSerializer(serializers.ModelSerializer[ListedContact]):
    class Meta:
        model = ListedContact
        fields = ["id", "name", "addresses", "member"]


class ForwardingListSerializer(serializers.ModelSerializer[ForwardingList]):
    contacts = ListedContactSerializer(many=True)

    class Meta:
        model = ForwardingList
        fields = ["id", "name", "is_usual", "contacts"]


class ContactEntrySerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    email = serializers.CharField(default="", allow_blank=True)
    sms = serializers.CharField(default="", allow_blank=True)
    fax = serializers.CharField(default="", allow_blank=True)


class WholeListSerializer(serializers.Serializer[Any]):
    name = serializers.CharField(max_length=80)
    is_usual = serializers.BooleanField(default=True)
    contacts = ContactEntrySerializer(many=True)


class WordsSerializer(serializers.Serializer[Any]):
    subject = serializers.CharField(max_length=180)
    text = serializers.CharField(max_length=100_000)
    sms = serializers.CharField(max_length=1500, default="", allow_blank=True)


class ForwardingSerializer(serializers.Serializer[Any]):
    confirm = serializers.ChoiceField(Mode.choices, help_text="The mode that you take it to be in.")
    lists = serializers.ListField(
        child=serializers.IntegerField(), required=False, help_text="By default, the usual ones."
    )
    to_earlier = serializers.BooleanField(
        default=True, help_text="Also to everyone whom you have already told of the event."
    )
    words = WordsSerializer(required=False, help_text="Without them, it goes as it is.")
    wording = serializers.CharField(required=False, help_text="Or the name of a saved wording.")
    despite_newer = serializers.BooleanField(default=False)


class CopyDeliverySerializer(serializers.ModelSerializer[Delivery]):
    class Meta:
        model = Delivery
        fields = ["channel", "state", "attempts", "sent_at", "delivered_at", "problem"]


class ForwardedCopySerializer(serializers.ModelSerializer[ForwardedCopy]):
    deliveries = CopyDeliverySerializer(many=True)

    class Meta:
        model = ForwardedCopy
        fields = ["id", "name", "member", "acknowledged_at", "acknowledged_how", "deliveries"]


class ForwardSerializer(serializers.ModelSerializer[Forward]):
    mode = serializers.ChoiceField(Mode.choices, source="message.mode")
    subject = serializers.CharField(source="message.subject")
    text = serializers.CharField(source="message.text")
    recipients = ForwardedCopySerializer(many=True, source="copies")

    class Meta:
        model = Forward
        fields = [
            *("id", "bulletin", "mode", "subject", "text", "is_adapted", "was_outdated"),
            *("created_at", "recipients"),
        ]
