from typing import Any

from django import forms

from bulletins.models import WatchProcedure
from common.phrases import phrase


class WatchProcedureForm(forms.ModelForm[WatchProcedure]):
    class Meta:
        model = WatchProcedure
        fields = [
            "first_message_minutes",
            "update_minutes",
            "near_magnitude",
            "near_km",
            "alarm_magnitude",
            "oldest_minutes",
            "page_minutes",
            "preferred_feed",
        ]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        preferred = self.fields["preferred_feed"]
        assert isinstance(preferred, forms.ModelChoiceField)
        preferred.queryset = self.instance.provider.feeds.all()
        preferred.empty_label = phrase("None: keep the first solution")


class DismissalForm(forms.Form):
    reason = forms.CharField(
        label=phrase("Why does it need no action?"),
        max_length=300,
        widget=forms.TextInput(attrs={"autofocus": True}),
    )
