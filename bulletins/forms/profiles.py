from typing import Any

from django import forms
from django.db.models import QuerySet

from bulletins.models.profiles import ServiceProfile
from common.phrases import phrase
from contacts.forms.choosing import AgencyField
from contacts.models import Agency


class LinkField(forms.URLField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(**{"required": False, "max_length": 200, **kwargs}, assume_scheme="https")


class ProfileForm(forms.ModelForm[ServiceProfile]):
    class Meta:
        model = ServiceProfile
        fields = [
            "service_name",
            "contact",
            "exchange_url",
            "public_url",
            "status_url",
            "other_systems",
            "notification_heading",
            "public_heading",
            "public_list",
        ]
        field_classes = dict.fromkeys(["exchange_url", "public_url", "status_url"], LinkField)
        widgets = {
            "contact": forms.Textarea(attrs={"rows": 5}),
            "other_systems": forms.Textarea(attrs={"rows": 3}),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        usual = ServiceProfile(provider=self.instance.provider)
        for name, heading in [
            ("notification_heading", usual.notification_designators),
            ("public_heading", usual.public_designators),
        ]:
            self.fields[name].help_text = phrase("TTAAii. By default, {heading}.", heading=heading)

    def clean_notification_heading(self) -> str:
        return str(self.cleaned_data["notification_heading"]).upper()

    def clean_public_heading(self) -> str:
        return str(self.cleaned_data["public_heading"]).upper()


class OtherProviderForm(forms.Form):
    name = forms.CharField(label=phrase("Name"), max_length=30)
    exchange_url = LinkField(label=phrase("Address for national centres"))
    public_url = LinkField(label=phrase("Public address"))

    def clean(self) -> None:
        links = [self.data.get(self.add_prefix(name)) for name in ("exchange_url", "public_url")]
        if self.cleaned_data.get("name") and not any(links):
            raise forms.ValidationError(
                phrase("Give at least one web address, or bulletins omit it.")
            )


OtherProviderFormSet = forms.formset_factory(
    OtherProviderForm,
    extra=2,
    can_delete=True,
    can_delete_extra=False,
    max_num=8,
    validate_max=True,
)


class ArrangementForm(forms.Form):
    agency = AgencyField(
        Agency.objects.none(), label=phrase("Agency"), empty_label=phrase("Choose…")
    )
    basis = forms.CharField(
        label=phrase("Agreement or request"),
        max_length=200,
        help_text=phrase("Its title and date, say."),
    )

    def __init__(self, agencies: QuerySet[Agency], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["agency"].queryset = agencies  # type: ignore[attr-defined]
