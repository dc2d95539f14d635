import logging
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Self

from django.db import transaction

from bulletins.content import Content
from bulletins.models import Bulletin
from contacts.models import Provider

logger = logging.getLogger(__name__)


@dataclass(frozen=True, kw_only=True)
class Edition:
    """A bulletin at the moment of issue. Its row does not have its number and time yet."""

    bulletin: Bulletin
    number: int
    issued_at: datetime

    @classmethod
    def of(cls, bulletin: Bulletin, now: datetime) -> Self:
        return cls(bulletin=bulletin, number=bulletin.due_number, issued_at=now)

    @property
    def content(self) -> Content:
        return self.bulletin.content

    @property
    def provider(self) -> Provider:
        return self.bulletin.event.provider

    @cached_property
    def text(self) -> str:
        rules = self.bulletin.event.rules
        return rules.render(self.content, number=self.number, issued_at=self.issued_at)

    @cached_property
    def subject(self) -> str:
        return self.bulletin.event.rules.subject(self.content, number=self.number)

    @cached_property
    def cap(self) -> str:
        """The CAP document, or nothing if it cannot be made: that must not stop the issue."""
        try:
            from bulletins.cap.writing import write  # Brings in NumPy.

            with transaction.atomic():
                return write(
                    self.bulletin, number=self.number, issued_at=self.issued_at, text=self.text
                )
        except Exception:
            logger.exception("Bulletin %s could not be written as CAP", self.bulletin.pk)
            return ""
