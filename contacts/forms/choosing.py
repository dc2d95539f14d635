"""Fields for choosing among hundreds of agencies or people, which they list from a few columns."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.forms.models import ModelChoiceIterator

from contacts.country_names import in_reader_language
from contacts.models.agencies import short_name


class _Agencies(ModelChoiceIterator):  # type: ignore[type-arg]
    def __iter__(self) -> Iterator[Any]:
        if self.field.empty_label is not None:
            yield "", self.field.empty_label
        for pk, acronym, country in self.queryset.values_list("pk", "acronym", "country__name"):
            yield pk, _agency(acronym, country)


class _People(ModelChoiceIterator):  # type: ignore[type-arg]
    def __iter__(self) -> Iterator[Any]:
        names = "first_name", "last_name", "username", "agency__acronym", "agency__country__name"
        for pk, first, last, username, acronym, country in self.queryset.values_list("pk", *names):
            person = f"{first} {last}".strip() or username
            yield pk, f"{person}, {_agency(acronym, country)}" if acronym else person


def _agency(acronym: str, country: str | None) -> str:
    return short_name(acronym, country and in_reader_language(country))


class AgencyField(forms.ModelChoiceField):  # type: ignore[type-arg]
    iterator = _Agencies


class AgenciesField(forms.ModelMultipleChoiceField):  # type: ignore[type-arg]
    iterator = _Agencies


class PeopleField(forms.ModelMultipleChoiceField):  # type: ignore[type-arg]
    iterator = _People
