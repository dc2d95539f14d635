from django import forms

from bulletins.incoming.reading import MAX_BYTES
from common.fields import NumberField
from common.phrases import phrase


class MessageForm(forms.Form):
    text = forms.CharField(
        label=phrase("Paste the message"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 9, "class": "font-monospace", "spellcheck": "false"}),
    )
    file = forms.FileField(
        label=phrase("Or choose a file"),
        required=False,
        help_text=phrase("Text, a GTS file, a mail or CAP."),
    )

    def clean(self) -> None:
        given = [self.cleaned_data.get("text", "").strip(), self.cleaned_data.get("file")]
        if not self.errors and all(given) == any(given):
            raise forms.ValidationError(phrase("Either paste a message or choose a file."))

    @property
    def original(self) -> bytes:
        file = self.cleaned_data["file"]
        return bytes(file.read(MAX_BYTES + 1) if file else self.cleaned_data["text"].encode())


class PlacementForm(forms.Form):
    event = forms.IntegerField(label=phrase("Event"))
    attached = forms.BooleanField(label=phrase("Attached"), required=False)


class DepthForm(forms.Form):
    depth_km = NumberField(
        label=phrase("Depth (km)"), required=False, help_text=phrase("The message gives none.")
    )
