from django.db import models

from contacts.models import User


class CalendarFeed(models.Model):
    """The secret address at which a person's calendar program polls. Only its digest is kept."""

    user = models.OneToOneField(User, models.CASCADE, related_name="calendar_feed")
    digest = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"Calendar feed of {self.user}"
