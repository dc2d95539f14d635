"""Keeps the keys of authenticator apps, and the seeds of recovery codes, sealed."""

from contextlib import suppress

from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.mfa.models import Authenticator
from django.db import transaction

from common import sealing
from common.errors import RuleError
from common.phrases import phrase

PURPOSE = "two-factor"
SECRETS = {Authenticator.Type.TOTP: "secret", Authenticator.Type.RECOVERY_CODES: "seed"}


class MfaAdapter(DefaultMFAAdapter):  # type: ignore[misc]
    def encrypt(self, text: str) -> str:
        return sealing.seal(text, PURPOSE)

    def decrypt(self, encrypted_text: str) -> str:
        try:
            return sealing.unseal(encrypted_text, PURPOSE)
        except sealing.BrokenSealError:
            raise RuleError(
                phrase(
                    "Your second factor was stored under a secret key that the portal no longer "
                    "has. Ask the administrator to add that key to TWP_OLD_SECRET_KEYS, or to "
                    "reset your two-factor sign-in."
                )
            ) from None


@transaction.atomic
def reseal() -> None:
    """Bring all under the present key, so that an earlier key can be given up."""
    adapter = MfaAdapter()
    for device in Authenticator.objects.filter(type__in=SECRETS).select_for_update():
        name = SECRETS[device.type]
        with suppress(RuleError):  # It stays as it is, since its key may yet be found.
            device.data[name] = adapter.encrypt(adapter.decrypt(device.data[name]))
            device.save(update_fields=["data"])
