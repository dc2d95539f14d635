from datetime import UTC, datetime, time
from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.core.validators import RegexValidator
from django.db.models import Q, QuerySet

from common import languages
from common.models import AuditEntry
from common.phrases import phrase
from contacts.accounts import staff
from contacts.forms.choosing import AgencyField
from contacts.models import Agency, ApiToken, Scope, User


class RoleForm(forms.Form):
    role = forms.ChoiceField(label=phrase("Role"))
    is_manager = forms.BooleanField(
        label=phrase("Manager"),
        required=False,
        help_text=phrase("Invites staff, changes their accounts and reads the agency's audit log."),
    )

    def __init__(self, user: User, agency: Agency, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        roles = [(role.value, role.label) for role in staff.roles_to_give(user, agency)]
        self.fields["role"] = forms.ChoiceField(label=phrase("Role"), choices=roles)


class InvitationForm(RoleForm):
    email = forms.EmailField(label=phrase("E-mail address"), max_length=254)
    language = forms.ChoiceField(
        label=phrase("Language of the invitation"), choices=languages.offered, required=False
    )

    field_order = ["email", "role", "language"]

    def __init__(self, user: User, agency: Agency, *args: Any, **kwargs: Any) -> None:
        super().__init__(user, agency, *args, **kwargs)
        self.initial["language"] = agency.language


class AcceptanceForm(forms.Form):
    first_name = forms.CharField(label=phrase("Given name"), max_length=150, required=False)
    last_name = forms.CharField(label=phrase("Family name"), max_length=150)
    username = forms.CharField(
        label=phrase("Username"),
        max_length=40,
        # No @, so that a username can never be taken for someone's mailbox.
        validators=[
            RegexValidator(r"^[A-Za-z0-9._-]+\Z", phrase("Use only A–Z, digits and . _ -"))
        ],
        widget=forms.TextInput({"autocomplete": "username", "autocapitalize": "none"}),
    )
    password = forms.CharField(
        label=phrase("Password"),
        strip=False,
        help_text=phrase("At least 12 characters. A few unrelated words make a good one."),
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )
    again = forms.CharField(
        label=phrase("Type it again"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )

    def __init__(self, email: str, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.email = email

    def clean_password(self) -> str:
        password: str = self.cleaned_data["password"]
        names = {
            name: self.cleaned_data.get(name, "")
            for name in ("username", "first_name", "last_name")
        }
        validate_password(password, User(email=self.email, **names))
        return password

    def clean(self) -> None:
        password, again = self.cleaned_data.get("password"), self.cleaned_data.pop("again", None)
        if password and again and password != again:
            self.add_error("again", phrase("The two passwords differ."))


class TokenForm(forms.Form):
    name = forms.CharField(
        label=phrase("Name"), max_length=80, help_text=phrase("Which program will use it.")
    )
    scopes = forms.MultipleChoiceField(label=phrase("Scopes"))
    days = forms.IntegerField(
        label=phrase("Days until it expires"),
        min_value=1,
        max_value=ApiToken.MOST_DAYS,
        initial=365,
    )

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user
        self.fields["scopes"] = forms.MultipleChoiceField(
            label=phrase("What it may do"),
            choices=[(scope.value, scope.label) for scope in Scope.open_to(user)],
            initial=[Scope.READ],
            widget=forms.CheckboxSelectMultiple,
        )

    def clean_name(self) -> str:
        # This also keeps a reload of the page that shows a secret from making a second token.
        name: str = self.cleaned_data["name"]
        if self.user.tokens.usable().filter(name=name).exists():
            raise forms.ValidationError(phrase("You already have a token with this name."))
        return name


class AuditFilterForm(forms.Form):
    text = forms.CharField(label=phrase("Name or text"), required=False, max_length=200)
    topic = forms.ChoiceField(label=phrase("Topic"), required=False)
    agency = AgencyField(
        Agency.objects.all(),
        label=phrase("Agency"),
        required=False,
        empty_label=phrase("All"),
    )
    since = forms.DateField(
        label=phrase("From (UTC)"), required=False, widget=forms.DateInput({"type": "date"})
    )
    until = forms.DateField(
        label=phrase("To (UTC)"), required=False, widget=forms.DateInput({"type": "date"})
    )

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.visible = AuditEntry.objects.all()
        if not user.is_secretariat:
            self.visible = self.visible.filter(agency_id=user.agency_id)
            del self.fields["agency"]
        actions = self.visible.order_by().values_list("action", flat=True).distinct()
        topics = sorted({action.partition(".")[0] for action in actions})
        choices = [("", phrase("All")), *((topic, topic) for topic in topics)]
        self.fields["topic"] = forms.ChoiceField(
            label=phrase("Topic"), choices=choices, required=False
        )

    def entries(self) -> QuerySet[AuditEntry]:
        if not self.is_valid():
            return self.visible.none()
        found, asked = self.visible, self.cleaned_data
        if text := asked["text"]:
            found = found.filter(
                Q(actor__icontains=text) | Q(subject__icontains=text) | Q(detail__icontains=text)
            )
        if topic := asked["topic"]:
            found = found.filter(action__startswith=f"{topic}.")
        if agency := asked.get("agency"):
            found = found.filter(agency_id=agency.pk)
        if since := asked["since"]:
            found = found.filter(time__gte=datetime.combine(since, time.min, UTC))
        if until := asked["until"]:
            found = found.filter(time__lte=datetime.combine(until, time.max, UTC))
        return found
