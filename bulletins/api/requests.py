"""What REST clients send."""

from dataclasses import replace
from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from bulletins.content import Kind
from bulletins.evidence import OVERRIDE_LEVELS
from bulletins.models import WarningStatus
from bulletins.quakes import EarthquakeError, Report, pick, read_quakes
from bulletins.quakes.checks import checked
from bulletins.quakes.typed import read_typed
from common.files import MAX_BYTES
from common.modes import Mode


@extend_schema_field({"oneOf": [{"type": "number"}, {"type": "string"}]})
class FigureField(serializers.CharField):
    """A number, or text as a person would type it: ``35,20 N``."""

    def to_internal_value(self, data: Any) -> str:
        return super().to_internal_value(f"{data:.8f}" if isinstance(data, float) else data)


class EventFilterSerializer(serializers.Serializer[None]):
    mode = serializers.ChoiceField(Mode.choices, required=False)


class EarthquakeInputSerializer(serializers.Serializer[None]):
    time = serializers.CharField(help_text="ISO 8601. Without an offset it is UTC.")
    latitude = FigureField()
    longitude = FigureField()
    depth_km = FigureField()
    magnitude = FigureField()
    magnitude_type = serializers.CharField(required=False, allow_blank=True, max_length=20)


class RevisionSerializer(serializers.Serializer[None]):
    """Give exactly one of ``earthquake``, ``document`` and ``file``."""

    earthquake = EarthquakeInputSerializer(required=False)
    document = serializers.CharField(required=False, help_text="QuakeML, FDSN text or the like.")
    file = serializers.FileField(required=False)
    event_id = serializers.CharField(required=False, help_text="Which of a document's events.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        sources = attrs.keys() & {"earthquake", "document", "file"}
        if len(sources) != 1:
            raise serializers.ValidationError("Give one of earthquake, document and file.")
        try:
            report = self._read(attrs)
            checked(report, now=timezone.now())
        except EarthquakeError as error:
            problems = {name: [problem] for name, problem in error.problems.items()}
            raise serializers.ValidationError({sources.pop(): problems}) from None
        return {**attrs, "report": report}

    @staticmethod
    def _read(attrs: dict[str, Any]) -> Report:
        if typed := attrs.get("earthquake"):
            scale = typed.pop("magnitude_type", "")
            report = read_typed(**typed)
            return replace(report, magnitude_type=scale or report.magnitude_type)
        upload = attrs.get("file")
        data = upload.read(MAX_BYTES + 1) if upload else attrs["document"].encode()
        return pick(read_quakes(data).reports, attrs.get("event_id"))


class NewEventSerializer(RevisionSerializer):
    """Give the mode, and exactly one of ``earthquake``, ``document`` and ``file``."""

    mode = serializers.ChoiceField([Mode.LIVE, Mode.EXERCISE])


class DraftSerializer(serializers.Serializer[None]):
    kind = serializers.ChoiceField(
        Kind.choices, required=False, help_text="By default, the one that the rules propose."
    )
    retracts = serializers.IntegerField(
        required=False, min_value=1, help_text="For a retraction: the number. By default the last."
    )


class IssueSerializer(serializers.Serializer[None]):
    confirm = serializers.CharField(help_text="The event's mode: live, exercise or test.")
    alone_reason = serializers.CharField(
        required=False,
        allow_blank=True,
        max_length=300,
        help_text="Why it cannot wait, where the provider asks for a second person.",
    )


class OverrideSerializer(serializers.Serializer[None]):
    areas = serializers.ListField(child=serializers.CharField(), allow_empty=False, max_length=200)
    level = serializers.ChoiceField(
        OVERRIDE_LEVELS, allow_null=True, help_text="Null to follow the matrix again."
    )
    reason = serializers.CharField(max_length=300)


@extend_schema_field(
    {
        "oneOf": [
            {"type": "string", "enum": WarningStatus.Status.values},
            {"type": "integer", "minimum": 0, "maximum": 3},
        ]
    }
)
class StatusField(serializers.ChoiceField):
    default_error_messages = {
        "invalid_choice": "“{input}” is not no_threat, watch, warning, all_clear or 0 to 3."
    }

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(WarningStatus.Status.choices, **kwargs)

    def to_internal_value(self, data: Any) -> WarningStatus.Status:
        by_code = {str(code): value for code, value in enumerate(WarningStatus.Status.values)}
        return WarningStatus.Status(super().to_internal_value(by_code.get(str(data), data)))


class StatusReportSerializer(serializers.Serializer[None]):
    status = StatusField()
    as_of = serializers.DateTimeField(
        required=False, help_text="When the country took this status. By default, now."
    )
    country = serializers.CharField(required=False, help_text="If given, it must be your own.")
