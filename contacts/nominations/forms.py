"""The forms of Users Guide Annex II and CTE Manual Annex III, and the secretariat's decision."""

from collections.abc import Iterator
from typing import Any

from django import forms

from common.attachments import SCANS, AttachmentField
from common.phrases import Words, phrase
from contacts.channels import Channel
from contacts.models import Agency, Country, Function, OfficialChannel
from contacts.nominations.details import CONTACT, CONTACT_FIELDS, Details, lacks_method
from contacts.nominations.fields import AddressField, InCountry, MethodsField, NumbersField

PERSON = tuple(CONTACT + name for name in CONTACT_FIELDS)


def _text(label: Words, longest: int, *, rows: int = 0, **options: Any) -> forms.CharField:
    widget = forms.Textarea(attrs={"rows": rows}) if rows else None
    return forms.CharField(
        label=label, max_length=longest, widget=widget, **{"required": False, **options}
    )


def _tick(label: Words) -> forms.BooleanField:
    return forms.BooleanField(label=label, required=False)


class DetailsForm(forms.Form):
    """Its ``cleaned_data`` is a ``Details``."""

    sections: dict[Words, tuple[str, ...]]

    name = _text(phrase("Name of the agency"), 200, required=True)
    acronym = _text(phrase("Acronym"), 20, required=True)
    contact_name = _text(phrase("Contact's name"), 120)
    contact_position = _text(phrase("Contact's position"), 120)
    contact_telephone = AddressField(Channel.VOICE, label=phrase("Contact's telephone"))
    contact_fax = AddressField(Channel.FAX, label=phrase("Contact's fax"))
    contact_mobile = AddressField(Channel.SMS, label=phrase("Contact's mobile"))
    contact_email = AddressField(Channel.EMAIL, label=phrase("Contact's e-mail"))
    contact_postal_address = _text(phrase("Postal address"), 400, rows=3)
    methods = MethodsField(
        label=phrase("Methods for messages"),
        help_text=phrase(
            "The agency has one list, shared by all of its forms: a change here applies to every "
            "message. In order of priority. All are used at once, day and night. To remove one, "
            "empty its address. GTS takes a 4-letter location indicator, AFTN an 8-letter address."
        ),
    )
    voice = NumbersField(
        label=phrase("Telephone numbers"),
        help_text=phrase("Called when a message is not acknowledged. This list is shared too."),
    )

    def __init__(
        self, data: Any, *, initial: Details, agency: Agency | None, country: Country | None
    ) -> None:
        super().__init__(data, initial=initial)
        self.agency, self.country = agency, country
        for field in self.fields.values():
            if isinstance(field, InCountry):
                field.country = country.code if country else None

    def by_section(self) -> Iterator[tuple[Words, list[forms.BoundField]]]:
        for heading, names in self.sections.items():
            yield heading, [self[name] for name in names]

    def clean_acronym(self) -> str:
        acronym: str = self.cleaned_data["acronym"]
        others = Agency.objects.filter(country=self.country, acronym__iexact=acronym)
        if others.exclude(pk=self.agency.pk if self.agency else 0).exists():
            raise forms.ValidationError(
                phrase("{acronym} is in the registry. Change it from its page.", acronym=acronym)
            )
        return acronym

    def clean(self) -> None:
        # Browsers send line breaks as CR LF, which would show as a change of untouched text.
        for name, value in self.cleaned_data.items():
            if isinstance(value, str):
                self.cleaned_data[name] = value.replace("\r\n", "\n")
        if lacks_method(self.agency, self.cleaned_data):
            self.add_error(
                "methods", phrase("A focal point or warning centre needs at least one method.")
            )


class FocalPointForm(DetailsForm):
    sections = {
        phrase("Agency"): ("name", "acronym", "place", "is_twfp", "is_ntwc", "is_civil_protection"),
        phrase("Contact person or officer in charge"): PERSON,
        phrase("Communication, 24 hours a day"): ("methods", "has_gts", "voice"),
        phrase("Consent and comments"): ("shares_details", "comments"),
    }

    place = _text(
        phrase("Place in the country"),
        100,
        help_text=phrase(
            "Only if this focal point does not serve the whole coast: a remote island, say."
        ),
    )
    is_twfp = _tick(phrase("It is a Tsunami Warning Focal Point"))
    is_ntwc = _tick(phrase("It is a National Tsunami Warning Centre"))
    is_civil_protection = _tick(phrase("It is a civil protection authority"))
    has_gts = _tick(phrase("It is connected to the Global Telecommunication System (GTS)"))
    shares_details = _tick(phrase("Other focal points may see these details"))
    comments = _text(phrase("Comments"), 2000, rows=3)


class NationalContactForm(DetailsForm):
    sections = {
        phrase("Agency"): ("name", "acronym", "is_tnc"),
        phrase("Contact person or officer in charge"): PERSON,
        phrase("The agency's addresses for messages, if it has any"): ("methods", "voice"),
        phrase("Comments"): ("comments",),
    }

    is_tnc = _tick(phrase("It is a Tsunami National Contact"))
    comments = _text(phrase("Comments"), 2000, rows=3)


class ProviderForm(DetailsForm):
    sections = {
        phrase("Agency"): ("name", "acronym"),
        phrase("Where its messages come from"): (
            *("bulletin_name", "sender_email", "reply_email", "fax_number", "other_fax_numbers"),
            *("fax_id", "gts_centre", "wis2_centre"),
        ),
        phrase("Contact for technical questions"): PERSON,
        phrase("The provider's own addresses, for tests"): ("methods", "voice"),
    }

    bulletin_name = _text(phrase("Name in bulletins"), 69, required=True)
    sender_email = AddressField(Channel.EMAIL, label=phrase("Sending address"), required=True)
    reply_email = AddressField(Channel.EMAIL, label=phrase("Reply address"), required=True)
    fax_number = AddressField(Channel.FAX, label=phrase("Fax number"))
    other_fax_numbers = NumbersField(label=phrase("Other lines that faxes may come from"))
    fax_id = _text(phrase("Fax ID code"), 60)
    gts_centre = AddressField(Channel.GTS, label=phrase("GTS location indicator"))
    wis2_centre = AddressField(Channel.MQTT, label=phrase("WIS2 centre identifier"), max_length=60)


FORMS: dict[str, type[DetailsForm]] = {
    Function.TWFP: FocalPointForm,
    Function.TNC: NationalContactForm,
    Function.PROVIDER: ProviderForm,
}


class ScanForm(forms.Form):
    scan = AttachmentField(
        label=phrase("Signed form"), endings=SCANS, help_text=phrase("A PDF or a picture.")
    )


class DecisionForm(forms.Form):
    decision = forms.ChoiceField(
        label=phrase("Decision"), choices=[(word, word) for word in ("approve", "return", "reject")]
    )
    version = forms.IntegerField(widget=forms.HiddenInput)
    came_through = forms.ChoiceField(
        label=phrase("Official channel that it came through"),
        choices=[("", phrase("Choose…")), *OfficialChannel.choices],
        required=False,
    )
    scan = AttachmentField(label=phrase("Signed form"), endings=SCANS, required=False)
    validated_by = forms.ChoiceField(
        label=phrase("Validated by"),
        choices=[("", phrase("Choose…")), *OfficialChannel.choices[:-1]],
        required=False,
    )
    validation = AttachmentField(
        label=phrase("Letter of validation"), endings=SCANS, required=False
    )
    note = _text(
        phrase("Note to the agency"), 2000, rows=2, help_text=phrase("Needed to return or reject.")
    )
