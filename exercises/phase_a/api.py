"""The console over REST. Every change answers with the whole run."""

from typing import Any

from django.urls import path
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from common.api.idempotency import idempotent
from contacts import access
from contacts.api.route import Route
from contacts.models import Scope
from exercises.models.schedules import Run, Step
from exercises.models.wave_exercises import Scenario
from exercises.phase_a import control, steering
from exercises.phase_a.serializers import (
    InjectSerializer,
    ResumeRunSerializer,
    RunSerializer,
    ScheduleEntrySerializer,
    ShiftStepSerializer,
    StartRunSerializer,
)


class ConsoleRoute(Route):
    def scenario(self) -> Scenario:
        return self.find(Scenario.objects.run_by(self.user))

    def run(self) -> Run:
        return self.find(Run.objects.controlled_by(self.user))

    def step(self) -> Step:
        return self.find(Step.objects.filter(run__in=Run.objects.controlled_by(self.user)))

    def show(self, run: Run, code: int = status.HTTP_200_OK) -> Response:
        run.refresh_from_db()
        return self.answer(RunSerializer, run, code)


class Command(ConsoleRoute):
    write_rule = access.operators
    write_scope = Scope.ISSUE


class Schedule(ConsoleRoute):
    read_rule = access.duty_staff

    @extend_schema(responses=ScheduleEntrySerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """A scenario's master schedule of events."""
        entries = self.scenario().entries.prefetch_related("addressees")
        return self.page(ScheduleEntrySerializer, entries)


class Runs(Command):
    read_rule = access.duty_staff

    @extend_schema(responses=RunSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """Each time that the scenario was played, the latest first."""
        runs = self.scenario().runs.prefetch_related("steps__addressees", "log__user")
        return self.page(RunSerializer, runs.reverse())

    @extend_schema(request=StartRunSerializer, responses={201: RunSerializer})
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Start the scenario."""
        scenario, options = self.scenario(), self.read(StartRunSerializer)
        run = control.start(scenario, self.user, timezone.now(), **options)
        return self.show(run, status.HTTP_201_CREATED)


class RunDetail(ConsoleRoute):
    read_rule = access.duty_staff

    @extend_schema(responses=RunSerializer)
    def get(self, request: Request, **kwargs: Any) -> Response:
        """A run, with its clock, steps and log."""
        return self.answer(RunSerializer, self.run())


class Pause(Command):
    @extend_schema(request=None, responses=RunSerializer)
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Stop the clock."""
        control.pause(run := self.run(), self.user, timezone.now())
        return self.show(run)


class Resume(Command):
    @extend_schema(request=ResumeRunSerializer, responses=RunSerializer)
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Go on after a pause, a hold or a suspension."""
        run = self.run()
        control.resume(run, self.user, timezone.now(), **self.read(ResumeRunSerializer))
        return self.show(run)


class End(Command):
    @extend_schema(request=None, responses=RunSerializer)
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """End the run, and leave out what has not been sent."""
        control.end(run := self.run(), self.user, timezone.now())
        return self.show(run)


class Injects(Command):
    @extend_schema(request=InjectSerializer, responses={201: RunSerializer})
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Send an inject that the schedule does not have."""
        run = self.run()
        steering.improvise(run, self.user, timezone.now(), **self.read(InjectSerializer))
        return self.show(run, status.HTTP_201_CREATED)


class Release(Command):
    @extend_schema(request=None, responses=RunSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Send the next message now. Doing it twice sends once."""
        steering.release(step := self.step(), self.user, timezone.now())
        return self.show(step.run)


class Skip(Command):
    @extend_schema(request=None, responses=RunSerializer)
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Leave a step out."""
        steering.skip(step := self.step(), self.user, timezone.now())
        return self.show(step.run)


class Shift(Command):
    @extend_schema(request=ShiftStepSerializer, responses=RunSerializer)
    @idempotent
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Move a step, and all that follow it, later or earlier."""
        step = self.step()
        steering.shift(step, self.user, timezone.now(), **self.read(ShiftStepSerializer))
        return self.show(step.run)


urlpatterns = [
    path("scenarios/<int:pk>/schedule/", Schedule.as_view()),
    path("scenarios/<int:pk>/runs/", Runs.as_view()),
    path("runs/<int:pk>/", RunDetail.as_view()),
    path("runs/<int:pk>/pause/", Pause.as_view()),
    path("runs/<int:pk>/resume/", Resume.as_view()),
    path("runs/<int:pk>/end/", End.as_view()),
    path("runs/<int:pk>/injects/", Injects.as_view()),
    path("run-steps/<int:pk>/release/", Release.as_view()),
    path("run-steps/<int:pk>/skip/", Skip.as_view()),
    path("run-steps/<int:pk>/shift/", Shift.as_view()),
]
