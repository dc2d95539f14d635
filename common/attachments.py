"""Files that users attach: taking them in, and handing them out."""

from collections.abc import Collection
from pathlib import PurePath
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse
from django.utils.http import content_disposition_header

from common.files import MEGABYTE
from common.models import Attachment
from common.phrases import phrase

LARGEST = 10 * MEGABYTE
SCANS = (".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff")


class AttachmentField(forms.FileField):
    def __init__(self, *, endings: Collection[str] = (), **kwargs: Any) -> None:
        kwargs.setdefault("widget", forms.FileInput(attrs={"accept": ",".join(endings)}))
        super().__init__(**kwargs)
        self.endings = endings

    def validate(self, value: "UploadedFile[bytes] | None") -> None:
        super().validate(value)
        if not value:
            return
        if (value.size or 0) > LARGEST:
            raise forms.ValidationError(
                phrase("The file is over {largest} MB.", largest=LARGEST // MEGABYTE)
            )
        if self.endings and PurePath(value.name or "").suffix.lower() not in self.endings:
            raise forms.ValidationError(
                phrase("The file must end in {endings}.", endings=", ".join(self.endings))
            )


def keep(upload: "UploadedFile[bytes]") -> Attachment:
    return store(upload.name or "file", upload.read())


def store(name: str, content: bytes) -> Attachment:
    return Attachment.objects.create(name=name[-120:], size=len(content), content=content)


def download(name: str, content: bytes, kind: str = "application/octet-stream") -> HttpResponse:
    """Always to be saved, never to be shown: a user's file must not run in the portal's pages."""
    headers = {
        "Content-Disposition": content_disposition_header(True, name) or "attachment",
        "Content-Security-Policy": "sandbox",
        "Cache-Control": "private, no-store",
    }
    return HttpResponse(content, kind, headers=headers)


def serve(attachment: Attachment) -> HttpResponse:
    return download(attachment.name, bytes(attachment.content))
