"""Making the PDFs that are wished for. Celery only wakes a worker: the rows are the queue."""

import time
from collections.abc import Callable
from datetime import datetime, timedelta

from celery import signature
from django.db import transaction

from common import attachments, waking
from common.errors import RuleError
from common.jobs import MOST_ATTEMPTS, JobState
from common.models import Attachment
from common.phrases import phrase
from evaluation.models import Rendering, ReportVersion
from evaluation.reports import press

LEASE = timedelta(seconds=60)
_GIVEN_UP = (
    f"The worker stopped {MOST_ATTEMPTS} times while it made this PDF. "
    "Ask the administrator to look at its log and its memory."
)


@transaction.atomic
def request(version: ReportVersion, now: datetime) -> None:
    """Ask for the PDF that goes with the version's state, or try a failed one again."""
    of_report = Rendering.objects.filter(version__report=version.report_id)
    wanted, _ = of_report.get_or_create(
        version=version, is_final=version.is_published, defaults={"requested_at": now}
    )
    of_report.filter(pk=wanted.pk, state=JobState.FAILED).update(
        state=JobState.WAITING, requested_at=now, attempts=0, step=0, note=""
    )
    overtaken = of_report.filter(is_final=False, version__number__lte=version.number)
    overtaken.filter(state=JobState.WAITING).exclude(pk=wanted.pk).delete()
    transaction.on_commit(_wake)


def pdf_of(version: ReportVersion) -> Attachment:
    wanted = version.rendering
    if wanted is None or wanted.pdf is None:
        raise RuleError(
            phrase("This version's PDF is not ready. Its page shows how far it has come.")
        )
    return wanted.pdf


def render_due(now: datetime) -> None:
    """Make every PDF that waits, unless another worker is at it. Call it outside a transaction."""
    began = time.monotonic()

    def clock() -> datetime:
        return now + timedelta(seconds=time.monotonic() - began)

    Rendering.recover(now, if_retried={"step": 0, "note": ""}, if_failed={"note": _GIVEN_UP})
    in_turn = Rendering.objects.order_by("requested_at", "pk")
    while job := Rendering.claim(in_turn, until=clock() + LEASE):
        _render(job, clock)


def _wake() -> None:
    task = signature("evaluation.tasks.render_reports")
    waking.publish([task], otherwise="the report waits for the periodic job")


def _render(job: Rendering, clock: Callable[[], datetime]) -> None:
    def go_on(step: int, note: str) -> bool:
        return job.report_progress(step=step, note=note, held_until=clock() + LEASE)

    version = job.version
    try:
        pdf = press.run(_order(version, is_final=job.is_final), go_on)
    except (RuleError, OSError) as error:
        job.update_if_held(state=JobState.FAILED, note=str(error))
        return
    name = f"report-{version.report_id}-v{version.number}{'' if job.is_final else '-draft'}.pdf"
    with transaction.atomic():
        if job.update_if_held(state=JobState.DONE, step=press.STEPS, note=""):
            Rendering.objects.filter(pk=job.pk).update(pdf=attachments.store(name, pdf))


def _order(version: ReportVersion, *, is_final: bool) -> press.Order:
    return press.Order(
        document=version.document,
        number=version.number,
        made_at=version.created_at,
        published_at=version.state_since if is_final else None,
        correction=version.correction,
    )
