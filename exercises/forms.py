from collections.abc import Collection
from typing import Any

from django import forms
from django.db.models import QuerySet

from common.attachments import AttachmentField
from common.fields import UtcField
from common.models import Attachment
from common.phrases import phrase
from contacts.forms.choosing import AgenciesField, PeopleField
from contacts.models import Agency, Provider, User
from dissemination.channels import configured_channels
from exercises.models import CommunicationTest
from exercises.regions import practice_of

Kind = CommunicationTest.Kind

TIME_HELP = "As in 2030-04-17 11:00."


class SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class SeveralFilesField(AttachmentField):
    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        clean_one = super().clean
        return [clean_one(each, initial) for each in data or ()]


class ParticularsForm(forms.Form):
    """The fields that both planning and amending have."""

    title = forms.CharField(label=phrase("Title"), max_length=120)
    repeat = forms.ChoiceField(
        label=phrase("Repeat"),
        choices=[("", phrase("Once only")), *CommunicationTest.Repeat.choices],
        required=False,
    )
    launches_itself = forms.BooleanField(
        label=phrase("Launch it by itself at that time, in my name"),
        required=False,
        help_text=phrase(
            "Otherwise it waits for an operator. It never launches during a live alert."
        ),
    )
    co_chairs = PeopleField(
        User.objects.none(),
        label=phrase("The task team's co-chairs"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    attachments = SeveralFilesField(
        label=phrase("Files to attach to the announcement"),
        required=False,
        widget=SeveralFilesInput,
        help_text=phrase("The test manual and the performance indicators, say. 7 MB in all."),
    )
    documents_url = forms.URLField(
        label=phrase("Where the manual can be downloaded"),
        required=False,
        max_length=200,
        assume_scheme="https",
    )

    def __init__(self, user: User, kind: str, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.offer("co_chairs", self.people(user))
        if kind != Kind.ROUTINE:
            self.drop("repeat", "launches_itself", "is_announced")
        if user.provider is None:
            self.drop("launches_itself")

    @staticmethod
    def people(user: User, also: Collection[int] = ()) -> QuerySet[User]:
        known = User.objects.filter(is_active=True, agency__in=Agency.objects.detailed_for(user))
        return (known | User.objects.filter(pk__in=also)).order_by("agency", "username")

    def offer(self, name: str, rows: QuerySet[Any]) -> None:
        field = self.fields[name]
        if isinstance(field, forms.ModelChoiceField):
            field.queryset = rows

    def follow(self, provider: Provider) -> None:
        practice = practice_of(provider)
        if not practice.has_co_chairs:
            self.drop("co_chairs")
        if field := self.fields.get("scheduled_at"):
            field.help_text = phrase(
                "{time_help} {time_hint}", time_help=TIME_HELP, time_hint=practice.time_hint
            )

    def drop(self, *names: str) -> None:
        for name in names:
            self.fields.pop(name, None)


class PlanForm(ParticularsForm):
    provider = forms.ModelChoiceField(
        Provider.objects.select_related("agency"), label=phrase("Provider")
    )
    scheduled_at = UtcField(label=phrase("Date and time (UTC)"), help_text=TIME_HELP)
    is_announced = forms.BooleanField(
        label=phrase("Announce it a week before"),
        required=False,
        initial=True,
        help_text=phrase("Otherwise recipients see nothing of it until the message is sent."),
    )
    channels = forms.MultipleChoiceField(
        label=phrase("Channels"),
        choices=lambda: [(each.value, each.label) for each in configured_channels()],
        widget=forms.CheckboxSelectMultiple,
    )
    agencies = AgenciesField(
        Agency.objects.none(), label=phrase("Agencies"), widget=forms.CheckboxSelectMultiple
    )

    field_order = ["provider", "title", "scheduled_at", "channels", "agencies", "is_announced"]

    def __init__(
        self, user: User, kind: str, provider: Provider | None, *args: Any, **kwargs: Any
    ) -> None:
        super().__init__(user, kind, *args, **kwargs)
        if provider:
            self.drop("provider")
            self.follow(provider)
        if kind == Kind.SMALL:
            self.offer("agencies", Agency.objects.filter(subscriptions__provider=provider))
        else:
            self.drop("channels", "agencies")

    def clean(self) -> None:
        provider = self.cleaned_data.get("provider")
        chairs = self.cleaned_data.get("co_chairs")
        if provider and chairs and not practice_of(provider).has_co_chairs:
            problem = phrase("The tests of {provider} have no co-chairs.", provider=provider)
            self.add_error("co_chairs", problem)


class AmendForm(ParticularsForm):
    detached = forms.ModelMultipleChoiceField(
        Attachment.objects.none(),
        label=phrase("Remove these files"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )

    def __init__(self, user: User, test: CommunicationTest, *args: Any) -> None:
        co_chairs = list(test.co_chairs.values_list("pk", flat=True))
        initial = {
            "title": test.title,
            "repeat": test.repeat,
            "launches_itself": test.launcher_id is not None,
            "co_chairs": co_chairs,
            "documents_url": test.documents_url,
        }
        super().__init__(user, test.kind, *args, initial=initial)
        self.offer("co_chairs", self.people(user, co_chairs))
        if not co_chairs:
            self.follow(test.provider)
        self.offer("detached", test.attachments.all())
        if not test.attachments.exists():
            self.drop("detached")
        if not test.is_pending:
            self.drop("repeat", "launches_itself")
        if not (test.is_pending and test.is_announced):
            self.drop("attachments", "detached", "documents_url")


class MoveForm(forms.Form):
    to = UtcField(label=phrase("New date and time (UTC)"), help_text=TIME_HELP)
    reason = forms.CharField(label=phrase("Reason"), max_length=300, required=False)


class CancelForm(forms.Form):
    reason = forms.CharField(label=phrase("Reason"), max_length=300, required=False)
    ends_series = forms.BooleanField(label=phrase("End the series too"), required=False)

    def __init__(self, test: CommunicationTest, *args: Any) -> None:
        super().__init__(*args)
        if not test.repeat:
            del self.fields["ends_series"]
