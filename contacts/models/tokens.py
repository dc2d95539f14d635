from collections.abc import Collection
from datetime import timedelta
from typing import Self

from django.db import models
from django.utils import timezone

from common.errors import InputError
from common.phrases import phrase
from contacts.models.digests import digest_of, new_secret
from contacts.models.people import User

USE_IS_NOTED_EVERY = timedelta(minutes=1)  # So that a polling client does not write on every read.


class Scope(models.TextChoices):
    """A scope narrows what a token may do. It never adds to its owner's role."""

    READ = "read", phrase("Read events, bulletins and the registry")
    RESPOND = (
        "respond",
        phrase("Respond: acknowledge, report a warning status, enter received messages"),
    )
    ISSUE = "issue", phrase("Issue: open events, draft, issue and resend bulletins")
    FEED = "feed", phrase("Feed: push earthquake solutions, and nothing else")
    REGISTRY = "registry", phrase("Change the registry")

    @classmethod
    def open_to(cls, user: User) -> list["Scope"]:
        allowed = {
            cls.READ: True,
            cls.RESPOND: user.acts_for_agency,
            cls.ISSUE: user.provider is not None,
            cls.FEED: user.provider is not None,
            cls.REGISTRY: user.acts_for_agency,
        }
        return [scope for scope, is_allowed in allowed.items() if is_allowed]


class ApiTokenQuerySet(models.QuerySet["ApiToken"]):
    def usable(self) -> Self:
        return self.filter(revoked_at=None).exclude(expires_at__lte=timezone.now())

    def managed_by(self, user: User) -> Self:
        if user.is_secretariat:
            return self
        return self.filter(user__agency=user.agency) if user.is_manager else self.filter(user=user)

    def with_secret(self, secret: str) -> Self:
        return self.filter(digest=digest_of(secret))

    def find(self, secret: str) -> "ApiToken | None":
        tokens = self.with_secret(secret).usable().filter(user__is_active=True)
        return tokens.select_related("user__agency__provider", "user__agency__country").first()

    def grant(
        self,
        user: User,
        name: str,
        *,
        scopes: Collection[str] | None = None,
        lifetime: timedelta | None = timedelta(days=365),
    ) -> str:
        """Create a token and return its secret, which is not stored and cannot be shown again.

        Unless told which, it has every scope that the role allows.
        """
        allowed = [scope.value for scope in Scope.open_to(user)]
        if beyond := [scope for scope in scopes or [] if scope not in allowed]:
            raise InputError(
                phrase(
                    "The role of {username} does not allow the scope “{beyond}”.",
                    username=user.username,
                    beyond=beyond[0],
                )
            )
        secret = f"twp_{new_secret()}"
        self.create(
            user=user,
            name=name,
            digest=digest_of(secret),
            scopes=[scope for scope in allowed if scopes is None or scope in scopes],
            expires_at=None if lifetime is None else timezone.now() + lifetime,
        )
        return secret


class ApiToken(models.Model):
    MOST_DAYS = 730

    user = models.ForeignKey(User, models.CASCADE, related_name="tokens")
    name = models.CharField(max_length=80)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    scopes = models.JSONField(default=list)
    created_at = models.DateTimeField(auto_now_add=True)
    expires_at = models.DateTimeField(null=True, help_text="Empty only in the demo.")
    last_used_at = models.DateTimeField(null=True)
    reminded_at = models.DateTimeField(null=True)
    revoked_at = models.DateTimeField(null=True)

    objects = ApiTokenQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        verbose_name = "API token"

    def __str__(self) -> str:
        return self.name

    @property
    def has_expired(self) -> bool:
        return self.expires_at is not None and self.expires_at <= timezone.now()

    def note_use(self) -> None:
        now = timezone.now()
        if self.last_used_at is None or now - self.last_used_at >= USE_IS_NOTED_EVERY:
            self.last_used_at = now
            self.save(update_fields=["last_used_at"])
