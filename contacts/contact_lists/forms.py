import base64
import binascii

from django import forms

from common.files import MEGABYTE
from common.phrases import phrase
from contacts.contact_lists.listing import MAX_ADDRESSES, MAX_BYTES


class UploadForm(forms.Form):
    file = forms.FileField(
        label=phrase("Contact list"),
        help_text=phrase(
            "XLSX, XLS, ODS or CSV, up to {max_bytes} MB and {max_addresses} addresses.",
            max_bytes=MAX_BYTES // MEGABYTE,
            max_addresses=f"{MAX_ADDRESSES:,}",
        ),
    )


class ConfirmationForm(forms.Form):
    """Carries the file through the preview, so that one that is not imported is never stored."""

    name = forms.CharField(widget=forms.HiddenInput, max_length=255)
    content = forms.CharField(widget=forms.HiddenInput)
    fingerprint = forms.CharField(widget=forms.HiddenInput)

    @classmethod
    def carrying(cls, name: str, data: bytes, fingerprint: str) -> "ConfirmationForm":
        content = base64.urlsafe_b64encode(data).decode()
        return cls(initial={"name": name, "content": content, "fingerprint": fingerprint})

    def clean_content(self) -> bytes:
        try:
            return base64.urlsafe_b64decode(self.cleaned_data["content"].encode())
        except binascii.Error:
            raise forms.ValidationError(phrase("The file was damaged on its way.")) from None
