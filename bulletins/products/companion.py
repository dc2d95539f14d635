from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from bulletins.dispensable import dispensable
from bulletins.models.products import Product
from bulletins.renditions.gts import Wording
from contacts.channels import Channel
from dissemination.queueing import Recipient


@dataclass(frozen=True, kw_only=True)
class Companion:
    """A product as it would be issued now: what the confirmation shows, and what issue stores."""

    product: Product  # Not saved.
    subject: str
    recipients: list[Recipient]
    gts: Callable[[], Wording] | None = None
    cap: Callable[[], str] | None = None
    details: Mapping[str, object] = field(default_factory=dict)  # For a webhook, beside the text.

    @property
    def channels(self) -> dict[Channel, int]:
        return dict(Counter(recipient.channel for recipient in self.recipients))


@dataclass
class Batch:
    """A bulletin's companions. One that fails is left out, and holds back nothing else."""

    made: list[Companion] = field(default_factory=list)
    failed: list[str] = field(default_factory=list)  # By name.

    def add(self, name: str, word: Callable[[], Companion | None]) -> None:
        with dispensable(f"{name} could not be worded"):
            if companion := word():
                self.made.append(companion)
            return
        self.failed.append(name)
