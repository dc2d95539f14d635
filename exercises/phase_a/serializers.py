from typing import Any

from django.utils import timezone
from rest_framework import serializers

from contacts.models import Agency
from exercises.models.schedules import LATEST, Entry, Item, LogLine, Run, Step
from exercises.phase_a import control

ITEM_FIELDS = [
    "id",
    "minutes",
    "type",
    "title",
    "text",
    "expected_action",
    "kind",
    "magnitude",
    "readings",
    "addressees",
]


class ItemFields(serializers.Serializer[Any]):
    type = serializers.CharField(help_text=", ".join(Item.Type.values))
    kind = serializers.CharField(help_text="Of a bulletin. Empty for the one the rules propose.")
    readings = serializers.ListField(source="readings_data", child=serializers.DictField())


class ScheduleEntrySerializer(ItemFields, serializers.ModelSerializer[Entry]):
    class Meta:
        model = Entry
        fields = ITEM_FIELDS


class RunStepSerializer(ItemFields, serializers.ModelSerializer[Step]):
    state = serializers.CharField(help_text=", ".join(Step.State.values))

    class Meta:
        model = Step
        fields = [*ITEM_FIELDS, "planned_minutes", "state", "due_at", "done_at", "bulletin"]


class RunLogSerializer(serializers.ModelSerializer[LogLine]):
    user = serializers.CharField(allow_null=True, help_text="Null if the portal did it.")

    class Meta:
        model = LogLine
        fields = ["created_at", "action", "user", "text"]


class RunSerializer(serializers.ModelSerializer[Run]):
    state = serializers.CharField(help_text=", ".join(Run.State.values))
    seconds_after_t0 = serializers.SerializerMethodField()
    steps = RunStepSerializer(many=True)
    log = RunLogSerializer(many=True)

    class Meta:
        model = Run
        fields = [
            "id",
            "scenario",
            "state",
            "reason",
            "speed",
            "is_automatic",
            "uses_gts",
            "t0",
            "seconds_after_t0",
            "event",
            "started_at",
            "ended_at",
            "steps",
            "log",
        ]

    def get_seconds_after_t0(self, run: Run) -> int:
        return int(run.elapsed(timezone.now()).total_seconds())


class ResumeRunSerializer(serializers.Serializer[Any]):
    despite_alert = serializers.BooleanField(
        default=False, help_text="Go ahead although a real event is at hand."
    )


class StartRunSerializer(ResumeRunSerializer):
    speed = serializers.IntegerField(default=1, help_text=", ".join(map(str, control.SPEEDS)))
    is_automatic = serializers.BooleanField(default=True)
    waits_for_t0 = serializers.BooleanField(default=False)
    uses_gts = serializers.BooleanField(default=False)


class ShiftStepSerializer(serializers.Serializer[Any]):
    minutes = serializers.IntegerField(min_value=-LATEST, max_value=LATEST)


class InjectSerializer(serializers.ModelSerializer[Step]):
    addressees = serializers.PrimaryKeyRelatedField(
        many=True, queryset=Agency.objects.all(), required=False, help_text="Empty for all."
    )

    class Meta:
        model = Step
        fields = ["title", "text", "expected_action", "addressees"]
        extra_kwargs = {"text": {"required": True, "allow_blank": False}}
