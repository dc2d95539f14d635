"""Only an administrator says which hosts the portal may contact."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.utils import timezone

from bulletins.feeds.fdsn import Dialect
from bulletins.models import Feed
from contacts.accounts.admin_log import AuditedAdmin


@admin.register(Feed)
class FeedAdmin(AuditedAdmin[Feed]):
    list_display = ["name", "id", "provider", "mode", "is_on", "heard_at"]
    list_select_related = ["provider__agency"]

    def get_readonly_fields(self, request: HttpRequest, obj: Feed | None = None) -> list[str]:
        """Its solutions are tied to events of this provider and mode."""
        return ["provider", "mode"] if obj else []

    def save_model(self, request: HttpRequest, obj: Feed, form: Any, change: bool) -> None:
        """Start afresh: what was learnt of the service may no longer hold."""
        obj.switched_at = obj.due_at = timezone.now()
        obj.service_time = obj.listed_at = obj.refused_at = None
        obj.dialect, obj.failures, obj.problem = Dialect.FULL, 0, ""
        super().save_model(request, obj, form, change)
