from typing import Any

from django import forms

from common.phrases import phrase
from contacts.models import Country, Provider, Subscription
from contacts.subscribing import Pair


class SubscriptionsForm(forms.Form):
    """A grid of agencies and providers.

    The page sends back the ticks that it showed, so that saving an old page changes only the boxes
    that this person touched.
    """

    ticked = forms.MultipleChoiceField(label=phrase("Ticked"), required=False)
    shown = forms.MultipleChoiceField(required=False, widget=forms.MultipleHiddenInput)
    accept_none = forms.BooleanField(label=phrase("Accept none"), required=False)

    def __init__(self, country: Country, data: Any = None) -> None:
        own = Subscription.objects.filter(agency__country=country)
        current = [_key(*ids) for ids in own.values_list("agency", "provider")]
        super().__init__(data, initial={"ticked": current, "shown": current})
        self.agencies = country.agencies.prefetch_related("addresses")
        self.providers = Provider.objects.select_related("agency").order_by("-region", "pk")
        self.pairs = {_key(a.pk, p.pk): (a, p) for a in self.agencies for p in self.providers}
        for field in self.fields.values():
            if isinstance(field, forms.MultipleChoiceField):
                field.choices = [(key, key) for key in self.pairs]

    def rows(self) -> list[dict[str, object]]:
        ticked = self["ticked"].value()
        keys = {agency: [_key(agency.pk, p.pk) for p in self.providers] for agency in self.agencies}
        return [
            {"agency": agency, "boxes": [(key, self.pairs[key][1], key in ticked) for key in own]}
            for agency, own in keys.items()
        ]

    def started(self) -> list[Pair]:
        return self._only_in("ticked", "shown")

    def ended(self) -> list[Pair]:
        return self._only_in("shown", "ticked")

    def _only_in(self, one: str, other: str) -> list[Pair]:
        keys = set(self.cleaned_data[one]) - set(self.cleaned_data[other])
        return [pair for key, pair in self.pairs.items() if key in keys]


def _key(agency_id: int, provider_id: int) -> str:
    return f"{agency_id}-{provider_id}"
