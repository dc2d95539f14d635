from typing import Any

from rest_framework import serializers

from contacts.models import ChangeRequest, Function, OfficialChannel, RequestStep
from contacts.nominations import collisions


class ChangesSerializer(serializers.Serializer[None]):
    changes = serializers.DictField(help_text="New values, by the names of the form's fields.")


class ProposalSerializer(ChangesSerializer):
    """Give ``agency`` to change one, or ``country`` to add one."""

    form = serializers.ChoiceField(Function.choices)
    agency = serializers.IntegerField(required=False)
    country = serializers.CharField(required=False)

    def validate_country(self, code: str) -> str:
        return code.upper()

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("agency" in attrs) == ("country" in attrs):
            raise serializers.ValidationError("Give either an agency or a country.")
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


class RequestStepSerializer(serializers.ModelSerializer[RequestStep]):
    class Meta:
        model = RequestStep
        fields = ["state", "note", "author", "created_at"]


class RequestSerializer(RequestSummarySerializer):
    steps = RequestStepSerializer(many=True)
    clashes = serializers.SerializerMethodField(help_text="Why it cannot be approved as it is.")
    collides_with = serializers.SerializerMethodField()

    class Meta(RequestSummarySerializer.Meta):
        fields = [*RequestSummarySerializer.Meta.fields, "steps", "clashes", "collides_with"]

    def get_collides_with(self, request: ChangeRequest) -> list[int]:
        return [rival.pk for rival in collisions.rivals(request)]

    def get_clashes(self, request: ChangeRequest) -> list[str]:
        return [str(each) for each in collisions.clashes(request)]


class RequestFilterSerializer(serializers.Serializer[None]):
    state = serializers.ChoiceField(ChangeRequest.State.choices, required=False)
