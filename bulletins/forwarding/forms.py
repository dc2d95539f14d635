from typing import Any

from django import forms
from django.db.models import Count

from bulletins.forwarding import keeping, reading
from bulletins.forwarding.marking import BLANK, Words
from bulletins.forwarding.offering import BLANKS
from bulletins.models.forwarding import CHANNELS, ForwardingList, Wording
from common.attachments import AttachmentField
from common.errors import InputError
from common.phrases import phrase, plural, words_of
from contacts.models import Agency

ANY_SCRIPT = {"dir": "auto"}


class OwnNameForm(forms.ModelForm):  # type: ignore[type-arg]
    """For a row whose name is unique within its agency, which the instance already has."""

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        others = type(self.instance).objects.filter(agency=self.instance.agency, name=name)
        if others.exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError(phrase("You already have one of this name."))
        return name


class ListForm(OwnNameForm):
    class Meta:
        model = ForwardingList
        fields = ["name", "is_usual"]
        labels = {"name": phrase("Name of the list")}


class WordingForm(OwnNameForm):
    class Meta:
        model = Wording
        fields = ["name", "subject", "text", "sms"]
        widgets = {
            "subject": forms.TextInput(ANY_SCRIPT),
            "text": forms.Textarea(ANY_SCRIPT),
            "sms": forms.Textarea({"rows": 3, **ANY_SCRIPT}),
        }

    def clean(self) -> None:
        for field in ("subject", "text", "sms"):
            if unknown := set(BLANK.findall(self.cleaned_data.get(field, ""))) - BLANKS.keys():
                self.add_error(
                    field,
                    phrase(
                        "There is no blank {{{unknown}}}. Use {blanks}.",
                        unknown=min(unknown),
                        blanks=", ".join(BLANKS),
                    ),
                )


class ContactForm(forms.Form):
    name = forms.CharField(
        label=phrase("Name"), max_length=reading.LONGEST_NAME, widget=forms.TextInput(ANY_SCRIPT)
    )
    email = forms.CharField(label=phrase("E-mail"), required=False, max_length=1300)
    sms = forms.CharField(label=phrase("Mobile, for SMS"), required=False, max_length=200)
    fax = forms.CharField(
        label=phrase("Fax"),
        required=False,
        max_length=200,
        help_text=phrase("Put a semicolon between several of a kind."),
    )

    def __init__(self, *args: Any, country: str | None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.country = country

    def clean(self) -> None:
        addresses = {}
        for channel in CHANNELS:
            try:
                typed = self.cleaned_data.get(channel, "")
                addresses[channel.value] = reading.read_addresses(channel, typed, self.country)
            except InputError as error:
                self.add_error(channel, words_of(error))
        if not self.errors and not any(addresses.values()):
            raise forms.ValidationError(phrase("Give an e-mail address, a mobile or a fax number."))
        self.entry = reading.Entry(" ".join(self.cleaned_data.get("name", "").split()), addresses)


class MemberForm(forms.Form):
    def __init__(self, *args: Any, listed: ForwardingList, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.agencies = keeping.joinable(listed)
        self.fields["member"] = forms.ModelChoiceField(
            self.agencies,
            label=phrase("Civil protection agency"),
            empty_label=None,
            help_text=phrase("It keeps its own addresses, and its staff see what you forward."),
        )


class ImportForm(forms.Form):
    file = AttachmentField(
        label=phrase("Table"),
        help_text=phrase("XLSX, XLS, ODS or CSV, headed name, e-mail, SMS and fax."),
    )
    replace = forms.BooleanField(
        label=phrase("Remove the contacts that are not in it"), required=False
    )


class ListsField(forms.ModelMultipleChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: Any) -> str:
        return str(
            plural("{name} ({count} contact)", "{name} ({count} contacts)", obj.size, name=obj)
        )


class ForwardForm(forms.Form):
    confirm = forms.CharField(label=phrase("Confirm"), required=False)
    to_earlier = forms.BooleanField(
        label=phrase("Everyone whom you have already told of this event"), required=False
    )
    despite_newer = forms.BooleanField(
        label=phrase("I mean to forward this older message"), required=False
    )
    is_adapted = forms.BooleanField(required=False, widget=forms.HiddenInput)
    subject = forms.CharField(
        label=phrase("Subject"), required=False, max_length=180, widget=forms.TextInput(ANY_SCRIPT)
    )
    text = forms.CharField(
        label=phrase("Text for e-mail and fax"),
        required=False,
        max_length=100_000,
        widget=forms.Textarea({"rows": 12, **ANY_SCRIPT}),
    )
    sms = forms.CharField(
        label=phrase("Text for SMS"),
        required=False,
        max_length=1500,
        widget=forms.Textarea({"rows": 3, **ANY_SCRIPT}),
        help_text=phrase("Left empty, the subject goes by SMS."),
    )

    def __init__(self, *args: Any, agency: Agency, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.own_lists = agency.forwarding_lists.annotate(size=Count("contacts")).order_by("name")
        self.fields["lists"] = ListsField(
            self.own_lists,
            label=phrase("To"),
            required=False,
            widget=forms.CheckboxSelectMultiple,
            initial=[each for each in self.own_lists if each.is_usual],
        )

    @property
    def words(self) -> Words | None:
        """As they stand in the form, whether it was posted or not."""
        values = self.cleaned_data if self.is_bound else self.initial
        if not values.get("is_adapted"):
            return None
        return Words(**{name: values.get(name, "") for name in ("subject", "text", "sms")})
