from typing import Any

from django import forms

from common.phrases import phrase
from contacts.models import Country


class AttributionForm(forms.Form):
    stretch = forms.ChoiceField(label=phrase("Stretch of coast"))
    country = forms.ModelChoiceField(
        Country.objects.all(),
        label=phrase("Report it under"),
        required=False,
        empty_label=phrase("Its default"),
    )

    def __init__(self, stretches: list[tuple[str, str]], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["stretch"].choices = stretches  # type: ignore[attr-defined]
