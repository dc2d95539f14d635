from typing import Any

from django import forms

from bulletins.models.publishing import PublishingProcedure
from bulletins.public.regions import PUBLISHERS


class PublishingForm(forms.ModelForm[PublishingProcedure]):
    class Meta:
        model = PublishingProcedure
        fields = ["is_on_public_site", "issues_on_status_change"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not PUBLISHERS[self.instance.provider.region].HAS_OWN_SERIES:
            del self.fields["issues_on_status_change"]
