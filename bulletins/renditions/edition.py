from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Self

from bulletins.cap import writing
from bulletins.content import Content
from bulletins.models import Bulletin
from bulletins.regions.services import Service, service_for
from common.languages import english
from contacts.models import Provider


@dataclass(frozen=True, kw_only=True)
class Edition:
    """A bulletin at the moment of issue. Its row does not have its number and time yet.

    A page that previews it is rendered in its reader's language, which must not reach the wording.
    """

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

    @property
    def service(self) -> Service:
        return service_for(self.provider)

    @cached_property
    @english()
    def bulletin_text(self) -> str:
        rules = self.bulletin.event.rules
        return rules.render(self.content, number=self.number, issued_at=self.issued_at)

    @cached_property
    @english()
    def text(self) -> str:
        """What goes on the ledger: where bulletins are restricted, only a notification."""
        return self.service.text_to_send(self)

    @cached_property
    @english()
    def subject(self) -> str:
        return self.bulletin.event.rules.subject(self.content, number=self.number)

    @cached_property
    @english()
    def cap(self) -> str:
        return writing.guarded(lambda: self.service.cap(self), self.subject)
