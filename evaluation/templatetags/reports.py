"""What a test's page and a person's home page say of reports."""

from datetime import datetime
from typing import Any

from django import template
from django.db.models import QuerySet
from django.utils import timezone

from contacts.models import User
from evaluation.models import ReportVersion
from evaluation.reports import review
from evaluation.reports.cte.subject import awaiting_a_report
from evaluation.reports.subjects import versions_on
from exercises.models import CommunicationTest

register = template.Library()


@register.simple_tag
def report_on(test: CommunicationTest, user: User) -> dict[str, Any]:
    versions = list(versions_on(user, test=test).reverse())
    return {"versions": versions, "may_begin": not versions and test.ts0 and test.is_run_by(user)}


@register.simple_tag
def reports_waiting_for(user: User) -> list[tuple[ReportVersion, datetime | None]]:
    return [(version, review.due_at(version)) for version in review.waiting_for(user)]


@register.simple_tag
def reports_to_begin(user: User) -> QuerySet[CommunicationTest]:
    return awaiting_a_report(user, timezone.now())
