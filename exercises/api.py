from dataclasses import replace
from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from contacts import access
from contacts.api.route import Route
from exercises import checklist
from exercises.models import CommunicationTest
from exercises.time_stamps import time_stamps


class StepSerializer(serializers.Serializer[Any]):
    key = serializers.CharField(source="step.key")
    party = serializers.CharField(source="step.party")
    text = serializers.CharField(source="step.text")
    due_at = serializers.DateTimeField()
    status = serializers.CharField(help_text=", ".join(checklist.Status.values))
    done_at = serializers.DateTimeField(allow_null=True)


class TimeStampsSerializer(serializers.Serializer[Any]):
    ts0 = serializers.DateTimeField(allow_null=True)
    ts1 = serializers.DictField(
        child=serializers.DateTimeField(allow_null=True), help_text="By channel."
    )
    tse = serializers.DateTimeField(allow_null=True)
    ts2 = serializers.DictField(
        child=serializers.DateTimeField(), help_text="By agency id. A recipient sees its own."
    )


class CommunicationTestSummarySerializer(serializers.Serializer[CommunicationTest]):
    id = serializers.IntegerField()
    title = serializers.CharField()
    provider = serializers.CharField()
    kind = serializers.CharField(help_text=", ".join(CommunicationTest.Kind.values))
    origin = serializers.CharField(help_text=", ".join(CommunicationTest.Origin.values))
    state = serializers.SerializerMethodField(help_text=", ".join(CommunicationTest.State.values))
    is_announced = serializers.BooleanField()
    scheduled_at = serializers.DateTimeField()
    ts0 = serializers.DateTimeField(allow_null=True)
    follows = serializers.IntegerField(source="follows_id", allow_null=True)
    bulletin = serializers.IntegerField(source="bulletin_id", allow_null=True)

    def get_state(self, test: CommunicationTest) -> str:
        return test.state(timezone.now())


class CommunicationTestSerializer(CommunicationTestSummarySerializer):
    channels = serializers.ListField(child=serializers.CharField(), help_text="Empty for all.")
    frozen_at = serializers.DateTimeField(allow_null=True)
    steps = serializers.SerializerMethodField()
    time_stamps = serializers.SerializerMethodField()

    @extend_schema_field(StepSerializer(many=True))
    def get_steps(self, test: CommunicationTest) -> Any:
        items = checklist.items(test, self.context["request"].user, timezone.now())
        return StepSerializer(items, many=True).data

    @extend_schema_field(TimeStampsSerializer)
    def get_time_stamps(self, test: CommunicationTest) -> Any:
        user, stamps = self.context["request"].user, time_stamps(test)
        if not test.is_run_by(user):
            own = {agency: at for agency, at in stamps.ts2.items() if agency == user.agency_id}
            stamps = replace(stamps, ts2=own)
        return TimeStampsSerializer(stamps).data


class CommunicationTestList(Route):
    read_rule = access.members

    @extend_schema(
        operation_id="tests_list", responses=CommunicationTestSummarySerializer(many=True)
    )
    def get(self, request: Request) -> Response:
        """List the communication tests that you may see, the latest date first."""
        tests = CommunicationTest.objects.visible_to(self.user).select_related("provider__agency")
        return self.page(CommunicationTestSummarySerializer, tests.reverse())


class CommunicationTestDetail(Route):
    read_rule = access.members

    @extend_schema(responses=CommunicationTestSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """One test, with its checklist and time stamps."""
        test = self.find(CommunicationTest.objects.visible_to(self.user))
        return self.answer(CommunicationTestSerializer, test)
