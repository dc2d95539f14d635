from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed

from common.templatetags.utc import utc
from contacts.models import ApiToken, User


class BearerAuthentication(TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        token = ApiToken.objects.find(key)
        if token is None:
            raise AuthenticationFailed(_why_not(key))
        token.note_use()
        return token.user, token


def _why_not(secret: str) -> str:
    token = ApiToken.objects.with_secret(secret).first()
    if token and token.revoked_at:
        return f"This token was revoked at {utc(token.revoked_at)}."
    if token and token.has_expired:
        return f"This token expired at {utc(token.expires_at)}. Make a new one under Account."
    return "This token is unknown, or its account is closed."


class BearerScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
