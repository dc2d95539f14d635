"""Making a version: the data and the texts as they stand now, frozen."""

from datetime import datetime

import msgspec
from django.db import transaction

from common import attachments, audit
from common.errors import InputError, RuleError
from common.phrases import later, lowered, phrase
from contacts.models import User
from evaluation.models import Report, ReportVersion
from evaluation.reports import rendering, texts
from evaluation.reports.subjects import check_works_on, subject_of

State = ReportVersion.State
UNDER_REVIEW = (State.WITH_CO_CHAIRS, State.WITH_SECRETARIAT, State.APPROVED)


def make(report: Report, user: User, now: datetime, *, correction: str = "") -> ReportVersion:
    """After a publication, ``correction`` must tell readers what has changed."""
    check_works_on(report, user)
    subject = subject_of(report)
    # The slow part takes no lock: on SQLite it would hold up the delivery ledger.
    report.refresh_from_db(fields=["revision"])
    revision, material = report.revision, subject.gather(now)
    texts.check_readable_by_all(material, "What is corrected", correction)
    used = texts.in_force(report, material)
    content = material.compose(used)
    with transaction.atomic():
        report.lock()
        latest = report.versions.brief().last()
        if latest and latest.state in UNDER_REVIEW:
            raise RuleError(
                phrase(
                    "Version {number} is {state}. It must be returned or withdrawn before another "
                    "is made.",
                    number=latest.number,
                    state=lowered(later(latest.get_state_display)),
                )
            )
        number = latest.number + 1 if latest else 1
        report.versions.filter(state=State.DRAFT).update(state=State.REPLACED, state_since=now)
        version = ReportVersion.objects.create(
            report=report,
            number=number,
            title=str(report),
            content=msgspec.to_builtins(content.document),
            figures=content.figures,
            texts=msgspec.to_builtins(used),
            workbook=attachments.store(f"report-{report.pk}-v{number}.xlsx", content.workbook),
            revision=revision,
            correction=_correction(report, correction),
            created_by=user,
            created_at=now,
            state_since=now,
        )
        version.steps.create(state=State.DRAFT, deed="Made", created_by=user, created_at=now)
        audit.record(user, "report.made", version, agency_id=subject.agency_id)
        rendering.request(version, now)
    return version


def _correction(report: Report, typed: str) -> str:
    latest = report.versions.brief().last()
    if latest is None or not report.versions.filter(state=State.PUBLISHED).exists():
        return ""
    if words := typed.strip() or ("" if latest.is_published else latest.correction):
        return words
    raise InputError(phrase("This report is published, so say what the new version corrects."))
