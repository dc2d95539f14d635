from typing import Any, NoReturn

from django.db import models
from django.utils import timezone

from common.audit_guard import REFUSAL
from common.errors import RuleError
from common.records import Record


class AppendOnlyQuerySet(models.QuerySet["AuditEntry"]):
    def update(self, **kwargs: Any) -> NoReturn:
        raise RuleError(REFUSAL)

    def delete(self) -> NoReturn:
        raise RuleError(REFUSAL)


class AuditEntry(Record):
    """Who did what. It holds names and plain numbers, so that it outlives what it speaks of."""

    time = models.DateTimeField(default=timezone.now, db_index=True)
    actor = models.CharField(max_length=150, blank=True, help_text="Empty for the portal itself.")
    agency_id = models.BigIntegerField(null=True, db_index=True, help_text="Whom it concerns.")
    action = models.CharField(
        max_length=40, db_index=True, help_text="A topic and a verb: bulletin.issued."
    )
    subject = models.CharField(max_length=300)
    detail = models.TextField(blank=True)

    objects = AppendOnlyQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        verbose_name_plural = "audit entries"

    def __str__(self) -> str:
        return f"{self.action}: {self.subject}"
