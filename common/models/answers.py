from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models


class StoredAnswer(models.Model):
    """The first answer to a POST that carried an ``Idempotency-Key``."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    path = models.CharField(max_length=255)
    key = models.CharField(max_length=255)
    status = models.PositiveSmallIntegerField(default=0)
    body = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["user", "path", "key"], name="one_answer_per_key"),
        ]

    def __str__(self) -> str:
        return f"{self.path} {self.key}"
