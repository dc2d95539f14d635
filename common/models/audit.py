from django.db import models
from django.utils import timezone

from common.records import Record


class AuditEntry(Record):
    """Who did what. It holds names and plain numbers, so that it outlives what it speaks of."""

    time = models.DateTimeField(default=timezone.now, db_index=True)
    actor = models.CharField(max_length=150, blank=True, help_text="Empty for the portal itself.")
    agency_id = models.BigIntegerField(null=True, db_index=True, help_text="Whom it concerns.")
    action = models.CharField(max_length=40, help_text="A topic and a verb: bulletin.issued.")
    subject = models.CharField(max_length=300)
    detail = models.TextField(blank=True)

    class Meta:
        ordering = ["-pk"]
        verbose_name_plural = "audit entries"

    def __str__(self) -> str:
        return f"{self.action}: {self.subject}"
