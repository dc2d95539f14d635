import hashlib
import secrets

from django.contrib.auth.models import AbstractUser
from django.core.exceptions import ValidationError
from django.db import models

from contacts.models.agencies import Agency, Provider


class Role(models.TextChoices):
    OPERATOR = "operator", "Watch operator"
    FOCAL_POINT = "focal_point", "Duty staff"
    SECRETARIAT = "secretariat", "Secretariat"
    VIEWER = "viewer", "Viewer"


class User(AbstractUser):
    """A person with one role in one agency. Only an administrator's account has neither."""

    agency = models.ForeignKey(Agency, models.PROTECT, null=True, blank=True, related_name="people")
    role = models.CharField(max_length=12, choices=Role, blank=True)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(agency__isnull=True, role="")
                | models.Q(agency__isnull=False) & ~models.Q(role=""),
                name="role_comes_with_agency",
                violation_error_message="Give both a role and an agency, or neither.",
            ),
        ]

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    def clean(self) -> None:
        super().clean()
        if self.role == Role.OPERATOR and self.provider is None:
            raise ValidationError("A watch operator must belong to a provider.")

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


class ApiTokenManager(models.Manager["ApiToken"]):
    def grant(self, user: User, name: str) -> str:
        """Create a token and return its secret, which is not stored and cannot be shown again."""
        secret = f"twp_{secrets.token_urlsafe(32)}"
        self.create(user=user, name=name, digest=_digest(secret))
        return secret

    def find(self, secret: str) -> "ApiToken | None":
        tokens = self.select_related("user__agency__provider")
        return tokens.filter(digest=_digest(secret), user__is_active=True).first()


class ApiToken(models.Model):
    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=80)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = ApiTokenManager()

    class Meta:
        verbose_name = "API token"

    def __str__(self) -> str:
        return self.name


def _digest(secret: str) -> str:
    # The secret is 256 random bits, so a slow password hash would add nothing.
    return hashlib.sha256(secret.encode()).hexdigest()
