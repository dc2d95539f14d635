from typing import Self

from django.db import models
from django.utils import timezone

from common import languages
from common.phrases import Words
from contacts.models.agencies import Agency
from contacts.models.people import Role, User, standing


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def pending(self) -> Self:
        return self.filter(accepted_at=None, revoked_at=None, expires_at__gt=timezone.now())


class Invitation(models.Model):
    agency = models.ForeignKey(Agency, models.CASCADE, related_name="invitations")
    email = models.EmailField()
    role = models.CharField(max_length=12, choices=Role)
    is_manager = models.BooleanField(default=False)
    language = models.CharField(max_length=10, choices=languages.offered, default=languages.ENGLISH)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    invited_by = models.ForeignKey(User, models.CASCADE, related_name="invitations_sent")
    expires_at = models.DateTimeField()
    accepted_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)

    objects = InvitationQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.email

    @property
    def language_of_account(self) -> str:
        """English where nobody asked for anything else is no choice: the browser's may apply."""
        return "" if self.language == self.agency.language == languages.ENGLISH else self.language

    @property
    def standing(self) -> Words:
        return standing(self.role, self.is_manager)
