from django.db import models

from common.phrases import phrase


class Mode(models.TextChoices):
    """Whether traffic is real. It is fixed when an event is created and shown everywhere."""

    LIVE = "live", phrase("Live")
    EXERCISE = "exercise", phrase("Exercise")
    TEST = "test", phrase("Test")
