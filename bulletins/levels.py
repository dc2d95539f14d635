from collections.abc import Iterable

from django.db import models

from common.phrases import phrase


class Level(models.TextChoices):
    """The threat to a coast, from the worst down."""

    WATCH = "watch", phrase("Watch")
    ADVISORY = "advisory", phrase("Advisory")
    INFORMATION = "information", phrase("Information")
    NONE = "none", phrase("No message")

    @property
    def severity(self) -> int:
        return list(reversed(Level)).index(self)

    @property
    def is_alert(self) -> bool:
        return self in (Level.WATCH, Level.ADVISORY)


def worst(levels: Iterable[Level]) -> Level:
    return max(levels, key=lambda level: level.severity, default=Level.NONE)
