"""Holding a file while its preview is looked at."""

from datetime import timedelta
from uuid import UUID

from django.utils import timezone

from bulletins.models.zones import HeldUpload
from common.errors import InputError
from common.files import check_size
from common.phrases import phrase
from contacts.models import User

KEPT_FOR = timedelta(hours=12)


def hold(user: User, content: bytes) -> UUID:
    check_size(content)
    HeldUpload.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
    return HeldUpload.objects.create(user=user, content=content).token


def held(user: User, token: UUID) -> bytes:
    if (upload := HeldUpload.objects.filter(user=user, token=token).first()) is None:
        raise InputError(phrase("This file has been imported already, or its preview has expired."))
    return bytes(upload.content)


def release(token: UUID) -> None:
    HeldUpload.objects.filter(token=token).delete()
