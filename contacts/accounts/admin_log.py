from typing import Any, TypeVar

from django.contrib import admin
from django.contrib.admin.models import LogEntry
from django.db.models import Model, QuerySet
from django.http import HttpRequest

from common import audit
from contacts.models import Agency, User

Row = TypeVar("Row", bound=Model)


class AuditedAdmin(admin.ModelAdmin[Row]):
    """Copies what an administrator does to the audit log. Every admin page derives from this."""

    def log_addition(self, request: HttpRequest, obj: Row, message: Any) -> LogEntry:
        entry = super().log_addition(request, obj, message)
        _record(request, "admin.added", obj, entry.get_change_message())
        return entry

    def log_change(self, request: HttpRequest, obj: Row, message: Any) -> LogEntry:
        entry = super().log_change(request, obj, message)
        _record(request, "admin.changed", obj, entry.get_change_message())
        return entry

    def log_deletions(self, request: HttpRequest, queryset: QuerySet[Row]) -> Any:
        for row in queryset:
            _record(request, "admin.deleted", row)
        return super().log_deletions(request, queryset)


def _record(request: HttpRequest, action: str, row: Model, detail: str = "") -> None:
    audit.record(
        request.user if isinstance(request.user, User) else None,
        action,
        f"{row._meta.verbose_name}: {row.username if isinstance(row, User) else row}",
        detail=detail,
        agency_id=row.pk if isinstance(row, Agency) else getattr(row, "agency_id", None),
    )
