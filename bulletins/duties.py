"""What a provider can owe an event. Each region says which of them it owes, and when."""

from dataclasses import dataclass
from datetime import datetime

from django.db import models

from bulletins.content import Kind


class Duty(models.TextChoices):
    FIRST_MESSAGE = "first_message", "First message"
    NEXT_UPDATE = "next_update", "Next update"
    EARTHQUAKE = "earthquake_bulletin", "Earthquake bulletin"
    ASSESSMENT = "threat_assessment", "Threat assessment"
    CHANGE = "changed_assessment", "Bulletin on the changed threat"
    UPDATE = "hourly_update", "Hourly update"
    FINAL = "final_bulletin", "Final bulletin"
    CLEARING = "clearing", "Clearing of all threats"


@dataclass(frozen=True)
class Deadline:
    duty: Duty
    due_at: datetime
    kind: Kind | None = None  # The bulletin that would do it, if the rules name one now.
    obstacle: str = ""  # Why none can be issued yet.
