from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth.models import AbstractUser
from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone
from django.utils.crypto import salted_hmac

from common import languages
from common.phrases import Words, phrase
from contacts.models.agencies import Agency, Provider

OLD_PASSWORD = timedelta(days=365)


class Role(models.TextChoices):
    OPERATOR = "operator", phrase("Watch operator")
    FOCAL_POINT = "focal_point", phrase("Duty staff")
    SECRETARIAT = "secretariat", phrase("Secretariat")
    VIEWER = "viewer", phrase("Viewer")


class User(AbstractUser):
    """A person with one role in one agency. Only an administrator's account has neither."""

    agency = models.ForeignKey(Agency, models.PROTECT, null=True, blank=True, related_name="people")
    role = models.CharField(max_length=12, choices=Role, blank=True)
    is_manager = models.BooleanField(
        "manager", default=False, help_text="Looks after the agency's accounts and tokens."
    )
    language = models.CharField(
        max_length=10,
        choices=languages.offered,
        blank=True,
        help_text="Empty until the person chooses one.",
    )
    password_changed_at = models.DateTimeField(default=timezone.now, editable=False)
    password_reminded_at = models.DateTimeField(null=True, editable=False)
    session_epoch = models.PositiveIntegerField(default=0, editable=False)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(agency__isnull=True, role="")
                | models.Q(agency__isnull=False) & ~models.Q(role=""),
                name="role_comes_with_agency",
                violation_error_message=phrase("Give both a role and an agency, or neither."),
            ),
            models.CheckConstraint(
                condition=models.Q(is_manager=False) | models.Q(agency__isnull=False),
                name="manager_has_agency",
                violation_error_message=phrase("A manager must belong to an agency."),
            ),
            models.UniqueConstraint(
                fields=["email"],
                condition=models.Q(is_active=True) & ~models.Q(email=""),
                name="one_open_account_per_mailbox",
                violation_error_message=phrase("Another open account has this e-mail address."),
            ),
        ]

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.email = self.email.lower()
        # Django holds a newly chosen password here, but not one that is only hashed anew.
        if getattr(self, "_password", None) is not None:
            self.password_changed_at = timezone.now()
        super().save(*args, **kwargs)

    def clean(self) -> None:
        super().clean()
        self.email = self.email.lower()
        if self.role == Role.OPERATOR and self.provider is None:
            raise ValidationError(phrase("A watch operator must belong to a provider."))

    def end_sessions(self) -> None:
        """Sign this person out everywhere, as a new password would."""
        self.session_epoch += 1
        self.save(update_fields=["session_epoch"])

    def _get_session_auth_hash(self, secret: str | None = None) -> str:
        value = f"{self.password} {self.session_epoch}"
        return salted_hmac("contacts.session", value, secret, algorithm="sha256").hexdigest()

    @property
    def standing(self) -> Words:
        return standing(self.role, self.is_manager)

    @property
    def mail_language(self) -> str:
        return self.language or (self.agency.language if self.agency else languages.ENGLISH)

    @property
    def is_administrator(self) -> bool:
        return self.is_staff or self.is_superuser

    @property
    def needs_two_factor(self) -> bool:
        is_powerful = self.is_administrator or self.role in (Role.OPERATOR, Role.SECRETARIAT)
        return bool(settings.REQUIRE_TWO_FACTOR) and is_powerful

    @property
    def password_is_old(self) -> bool:
        return timezone.now() - self.password_changed_at > OLD_PASSWORD

    @property
    def provider(self) -> Provider | None:
        """The provider for which this person may issue bulletins."""
        return getattr(self.agency, "provider", None) if self.role == Role.OPERATOR else None

    @property
    def is_secretariat(self) -> bool:
        return self.role == Role.SECRETARIAT

    @property
    def acts_for_agency(self) -> bool:
        return self.role not in ("", Role.VIEWER)

    @property
    def reports_for_country(self) -> bool:
        return self.acts_for_agency and self.agency is not None and self.agency.warns_its_country


def standing(role: str, is_manager: bool) -> Words:
    if not role:
        return phrase("No role")
    label = Role(role).label
    return phrase("{role}, manager", role=label) if is_manager else label
