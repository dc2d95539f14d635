"""Making the PDFs that are wished for. Celery only wakes a worker: the rows are the queue."""

import logging
import time
import uuid
from collections.abc import Callable
from datetime import datetime, timedelta

from celery import current_app
from django.db import IntegrityError, transaction
from django.db.models import F
from kombu.exceptions import OperationalError

from common import attachments
from common.errors import RuleError
from common.models import Attachment
from evaluation.models import Rendering, ReportVersion
from evaluation.reports import press

logger = logging.getLogger(__name__)

State = Rendering.State
LEASE = timedelta(seconds=60)
MOST_ATTEMPTS = 3  # So that a report which kills its worker cannot do so for ever.


@transaction.atomic
def request(version: ReportVersion, now: datetime) -> None:
    """Ask for the PDF that goes with the version's state, or try a failed one again."""
    of_report = Rendering.objects.filter(version__report=version.report_id)
    wanted, _ = of_report.get_or_create(
        version=version, is_final=version.is_published, defaults={"requested_at": now}
    )
    of_report.filter(pk=wanted.pk, state=State.FAILED).update(
        state=State.WAITING, requested_at=now, attempts=0, step=0, note=""
    )
    overtaken = of_report.filter(is_final=False, version__number__lte=version.number)
    overtaken.filter(state=State.WAITING).exclude(pk=wanted.pk).delete()
    transaction.on_commit(_wake)


def pdf_of(version: ReportVersion) -> Attachment:
    wanted = version.rendering
    if wanted is None or wanted.pdf is None:
        raise RuleError("This version's PDF is not ready. Its page shows how far it has come.")
    return wanted.pdf


def render_due(now: datetime) -> None:
    """Make every PDF that waits, unless another worker is at it. Call it outside a transaction."""
    began = time.monotonic()

    def clock() -> datetime:
        return now + timedelta(seconds=time.monotonic() - began)

    _recover(now)
    while job := _claim(clock()):
        _render(job, clock)


def _wake() -> None:
    try:
        with current_app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
            current_app.send_task(
                "evaluation.tasks.render_reports",
                producer=connection.Producer(),
                retry=False,
            )
    except OperationalError as error:
        logger.warning("The broker is down, so the report waits for the periodic job: %s", error)


def _recover(now: datetime) -> None:
    lapsed = Rendering.objects.filter(state=State.RUNNING, held_until__lte=now)
    lapsed.filter(attempts__gte=MOST_ATTEMPTS).update(
        state=State.FAILED,
        note=f"The worker stopped {MOST_ATTEMPTS} times while it made this PDF. "
        "Ask the administrator to look at its log and its memory.",
    )
    lapsed.update(state=State.WAITING, step=0, note="")


def _claim(now: datetime) -> Rendering | None:
    waiting = Rendering.objects.filter(state=State.WAITING)
    holder = uuid.uuid4()
    while first := waiting.order_by("requested_at", "pk").first():
        try:
            with transaction.atomic():
                is_mine = waiting.filter(pk=first.pk).update(
                    state=State.RUNNING,
                    holder=holder,
                    held_until=now + LEASE,
                    attempts=F("attempts") + 1,
                )
        except IntegrityError:
            return None  # One is running, and its worker will come to this one next.
        if is_mine:
            first.holder = holder
            return first
    return None


def _render(job: Rendering, clock: Callable[[], datetime]) -> None:
    own = Rendering.objects.filter(pk=job.pk, holder=job.holder, state=State.RUNNING)

    def go_on(step: int, note: str) -> bool:
        return bool(own.update(step=step, note=note, held_until=clock() + LEASE))

    version = job.version
    try:
        pdf = press.run(_order(version, is_final=job.is_final), go_on)
    except (RuleError, OSError) as error:
        own.update(state=State.FAILED, note=str(error))
        return
    name = f"report-{version.report_id}-v{version.number}{'' if job.is_final else '-draft'}.pdf"
    with transaction.atomic():
        if own.update(state=State.DONE, step=press.STEPS, note=""):
            Rendering.objects.filter(pk=job.pk).update(pdf=attachments.store(name, pdf))


def _order(version: ReportVersion, *, is_final: bool) -> press.Order:
    return press.Order(
        document=version.document,
        number=version.number,
        made_at=version.created_at,
        published_at=version.state_since if is_final else None,
        correction=version.correction,
    )
