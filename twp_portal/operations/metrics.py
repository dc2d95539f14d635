"""Prometheus metrics. All but the requests' come from the database, alike on every machine."""

import os
from collections.abc import Iterator, Mapping
from datetime import datetime, timedelta

from django.apps import apps
from django.conf import settings
from django.db import Error as DatabaseError
from django.db.models import Count
from django.utils import timezone
from prometheus_client import CollectorRegistry, generate_latest, multiprocess
from prometheus_client.metrics_core import GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from bulletins.feeds import health as feed_health
from bulletins.models import Event
from common.jobs import Job, JobState
from common.modes import Mode
from dissemination import health
from dissemination.models import Attempt, Heartbeat
from twp_portal.operations.requests import DURATIONS

LATEST_ATTEMPTS = 20_000  # Bounds the query, however long the ledger is.
RECENT = timedelta(hours=1)


def exposition() -> bytes:
    registry = CollectorRegistry(auto_describe=False)
    registry.register(Installation())
    if os.environ.get("PROMETHEUS_MULTIPROC_DIR"):
        multiprocess.MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    else:
        registry.register(DURATIONS)
    return generate_latest(registry)


class Installation(Collector):
    def collect(self) -> Iterator[Metric]:
        now = timezone.now()
        try:
            found = [*_ledger(now), *_processes(now), *_watch(now)]
        except DatabaseError:
            found = []
        yield GaugeMetricFamily("twp_database_up", "Whether the database answers.", bool(found))
        yield from found


def _ledger(now: datetime) -> Iterator[Metric]:
    state = health.health(now)
    channels = {each.channel.value: each for each in state.channels}
    yield GaugeMetricFamily("twp_can_send", "Whether a bulletin would go out.", not state.is_down)
    yield _gauge(
        "channel_up",
        "Whether the channel's peer answers and its queue moves. Absent while unknown.",
        "channel",
        {name: not each.problem for name, each in channels.items() if each.peer or each.problem},
    )
    yield _gauge(
        "deliveries_waiting",
        "Deliveries that are queued or being sent.",
        "channel",
        {name: each.waiting for name, each in channels.items()},
    )
    yield _gauge(
        "oldest_waiting_seconds",
        "For how long the oldest of them has waited.",
        "channel",
        {
            name: (now - (each.oldest_waiting or now)).total_seconds()
            for name, each in channels.items()
        },
    )
    attempts = GaugeMetricFamily(
        "twp_attempts_last_hour", "Attempts to send.", labels=["channel", "outcome"]
    )
    newest = Attempt.objects.values_list("pk", flat=True).last() or 0
    recent = Attempt.objects.filter(pk__gt=newest - LATEST_ATTEMPTS, finished_at__gte=now - RECENT)
    counted = recent.order_by().values_list("delivery__channel", "outcome").annotate(Count("pk"))
    for channel, outcome, count in counted:
        attempts.add_metric([channel, outcome], count)
    yield attempts


def _processes(now: datetime) -> Iterator[Metric]:
    names = [health.SWEEPER, health.SCHEDULER, *map(health.worker_on, settings.CELERY_TASK_QUEUES)]
    seen = dict(Heartbeat.objects.values_list("name", "seen_at"))
    yield _gauge(
        "silence_seconds",
        "The time since a process last did some work. Infinite if it never has.",
        "process",
        {
            name: (now - seen[name]).total_seconds() if name in seen else float("inf")
            for name in names
        },
    )
    yield _gauge(
        "jobs_waiting",
        "Long jobs, such as PDFs and wave runs, that have not started.",
        "kind",
        {
            model._meta.label_lower: model._default_manager.filter(state=JobState.WAITING).count()
            for model in apps.get_models()
            if issubclass(model, Job)
        },
    )


def _watch(now: datetime) -> Iterator[Metric]:
    yield _gauge("feeds", "Live earthquake feeds.", "state", feed_health.counts(now))
    alerts = Event.objects.filter(mode=Mode.LIVE).under_alert().count()
    yield GaugeMetricFamily("twp_live_alerts", "Live events with an alert in force.", alerts)


def _gauge(name: str, meaning: str, label: str, values: Mapping[str, float]) -> Metric:
    family = GaugeMetricFamily(f"twp_{name}", meaning, labels=[label])
    for key, value in values.items():
        family.add_metric([key], value)
    return family
