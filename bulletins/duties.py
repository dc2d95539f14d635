"""What a provider can owe an event. Each region says which of them it owes, and when."""

from dataclasses import dataclass
from datetime import datetime

from django.db import models

from bulletins.content import Kind
from common.phrases import phrase


class Duty(models.TextChoices):
    FIRST_MESSAGE = "first_message", phrase("First message")
    NEXT_UPDATE = "next_update", phrase("Next update")
    EARTHQUAKE = "earthquake_bulletin", phrase("Earthquake bulletin")
    ASSESSMENT = "threat_assessment", phrase("Threat assessment")
    CHANGE = "changed_assessment", phrase("Bulletin on the changed threat")
    UPDATE = "hourly_update", phrase("Hourly update")
    FINAL = "final_bulletin", phrase("Final bulletin")
    CLEARING = "clearing", phrase("Clearing of all threats")


@dataclass(frozen=True)
class Deadline:
    duty: Duty
    due_at: datetime
    kind: Kind | None = None  # The bulletin that would do it, if the rules name one now.
    obstacle: str = ""  # Why none can be issued yet.
