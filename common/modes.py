from django.db import models


class Mode(models.TextChoices):
    """Whether traffic is real. It is fixed when an event is created and shown everywhere."""

    LIVE = "live", "Live"
    EXERCISE = "exercise", "Exercise"
    TEST = "test", "Test"
