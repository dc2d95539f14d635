"""Asking for a package, and building those that wait. The rows are the queue."""

import logging
from dataclasses import dataclass
from datetime import timedelta

from celery import signature
from django.db import transaction
from django.utils import timezone

from bulletins.waves.apart import SimulationError
from common import audit, child_process, waking
from common.errors import RuleError
from common.jobs import MOST_ATTEMPTS, JobState
from contacts.models import User
from exercises.models.wave_exercises import Package, Scenario
from exercises.wave_plans.packages import gathering, inputs, printing

logger = logging.getLogger(__name__)

LEASE = timedelta(minutes=1)
LEASE_FOR_MESSAGES = timedelta(minutes=10)  # Wording them cannot report its progress.
_GIVEN_UP = f"The worker stopped {MOST_ATTEMPTS} times during the build."
_SEE_LOG = "The administrator will find the cause in the worker's log."


@dataclass(frozen=True)
class Status:
    ready: Package | None
    job: Package | None  # Waiting or running.
    failed: Package | None
    changes: list[str]  # Since the ready one was built.

    @property
    def needs_building(self) -> bool:
        return self.job is None and (self.ready is None or bool(self.changes))


def status(scenario: Scenario) -> Status:
    by_state = {package.state: package for package in scenario.packages.all()}
    ready = by_state.get(JobState.DONE)
    return Status(
        ready,
        by_state.get(JobState.RUNNING) or by_state.get(JobState.WAITING),
        by_state.get(JobState.FAILED),
        inputs.changes_since(ready) if ready else [],
    )


@transaction.atomic
def ask(scenario: Scenario, user: User) -> None:
    """Anybody who needs it may ask. While one is current or under way, only its editors may."""
    scenario.exercise.lock()
    now = status(scenario)
    if now.job or not (now.needs_building or scenario.is_run_by(user)):
        return
    scenario.packages.filter(state=JobState.FAILED).delete()
    audit.record(user, "package.asked", scenario.packages.create())
    task = signature("exercises.tasks.build_packages")
    transaction.on_commit(
        lambda: waking.publish([task], otherwise="the package waits for the periodic job")
    )


def build_due() -> None:
    """Call it outside a transaction."""
    Package.recover(timezone.now(), if_retried={"percent": 0}, if_failed={"problem": _GIVEN_UP})
    while package := Package.claim(Package.objects.all(), until=timezone.now() + LEASE):
        try:
            _build(package)
        except child_process.StoppedError:
            continue  # Its scenario was removed, or another worker has taken over.
        except RuleError as error:
            package.update_if_held(state=JobState.FAILED, problem=str(error))
        except Exception as error:
            logger.exception("Package %s failed. %s", package.pk, getattr(error, "log", ""))
            cause = error if isinstance(error, SimulationError) else "An error occurred."
            package.update_if_held(state=JobState.FAILED, problem=f"{cause} {_SEE_LOG}")


def _build(package: Package) -> None:
    def report(percent: float, step: str, lease: timedelta = LEASE) -> bool:
        until = timezone.now() + lease
        return package.report_progress(percent=int(percent), step=step, held_until=until)

    scenario = package.scenario
    digests = inputs.digests(scenario)  # First, so that a change from now on outdates the result.
    report(3, "Wording the messages", LEASE_FOR_MESSAGES)
    contents = gathering.gather(scenario, lambda share: report(10 + 60 * share, "Simulating waves"))
    printed = printing.run(contents, lambda done: report(70 + 30 * done[0], done[1]))
    result = {"pdf": printed.pdf, "charts": printed.charts, "inputs": digests}
    with transaction.atomic():
        if package.update_if_held(state=JobState.DONE, finished_at=timezone.now(), **result):
            scenario.packages.filter(pk__lt=package.pk).delete()
