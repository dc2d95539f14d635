from django.db import models

from common.phrases import phrase
from contacts.models import Provider


class PublishingProcedureManager(models.Manager["PublishingProcedure"]):
    def of(self, provider: Provider) -> "PublishingProcedure":
        return self.filter(provider=provider).first() or PublishingProcedure(provider=provider)


class PublishingProcedure(models.Model):
    """What a provider shows the public, and what a change of a national status sets off."""

    provider = models.OneToOneField(Provider, models.CASCADE, related_name="publishing")
    is_on_public_site = models.BooleanField(
        phrase("Show live events on the public site"),
        default=True,
        help_text=phrase(
            "With their public bulletins and national statuses. Never an exercise or test."
        ),
    )
    issues_on_status_change = models.BooleanField(
        phrase("Issue a public bulletin automatically when a national status changes"),
        default=False,
        help_text=phrase(
            "It repeats the last public bulletin with the new statuses, and nobody confirms it. "
            "Otherwise the operator is prompted."
        ),
    )

    objects = PublishingProcedureManager()

    def __str__(self) -> str:
        return f"Publishing by {self.provider}"
