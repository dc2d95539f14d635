"""Which tests a trend or a country's record covers."""

from django import forms
from django.db.models import QuerySet

from common.phrases import phrase
from contacts.models import Provider, User
from evaluation.figures.results import concerning, evaluated_by, own_part, results_of
from evaluation.figures.tree import Results
from exercises.models import CommunicationTest

TESTS_ON_A_PAGE = 12  # Each one's results are worked out afresh.


class SelectionForm(forms.Form):
    provider = forms.ModelChoiceField(
        Provider.objects.select_related("agency"),
        label=phrase("Provider"),
        required=False,
        empty_label=phrase("All"),
    )
    kind = forms.ChoiceField(
        label=phrase("Kind"),
        choices=[("", phrase("All")), *CommunicationTest.Kind.choices],
        required=False,
    )

    def narrow(self, tests: QuerySet[CommunicationTest]) -> QuerySet[CommunicationTest]:
        """The newest first. A choice that is not valid selects nothing."""
        if not self.is_valid():
            return tests.none()
        chosen = {name: value for name, value in self.cleaned_data.items() if value}
        return newest_first(tests.filter(**chosen))


def newest_first(tests: QuerySet[CommunicationTest]) -> QuerySet[CommunicationTest]:
    return tests.select_related("provider__agency", "bulletin").order_by("-ts0", "-pk")


def tests_of_country(user: User, code: str) -> QuerySet[CommunicationTest]:
    """Those of which the user sees every row, and for their own country their agency's too."""
    is_own = user.agency is not None and user.agency.country_id == code
    tests = concerning(user) if is_own else evaluated_by(user)
    held = CommunicationTest.objects
    return newest_first(
        tests.filter(pk__in=held.filter(participants__agency__country=code).values("pk"))
        | tests.filter(pk__in=held.filter(imported_agencies__country_code=code).values("pk"))
    )


def series_for(user: User, newest: list[CommunicationTest]) -> list[Results]:
    """What the user may see of each test, the oldest first."""
    whole = set(evaluated_by(user).values_list("pk", flat=True))
    return [
        results_of(test) if test.pk in whole else own_part(test, user.agency_id)
        for test in reversed(newest)
    ]
