from django.db import models
from django.utils import timezone

from common.records import Record


class AttachmentManager(models.Manager["Attachment"]):
    def get_queryset(self) -> models.QuerySet["Attachment"]:
        return super().get_queryset().defer("content")


class Attachment(Record):
    """A file. It is kept in the database, so that it commits, replicates and restores with it."""

    name = models.CharField(max_length=120)
    size = models.PositiveIntegerField()
    content = models.BinaryField()
    created_at = models.DateTimeField(default=timezone.now)

    objects = AttachmentManager()

    class Meta:
        base_manager_name = "objects"

    def __str__(self) -> str:
        return self.name
