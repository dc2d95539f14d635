"""A registry that is too long for one page, and the fields that list all of it."""

import pytest
from django.utils import translation

from contacts.forms.choosing import AgenciesField, AgencyField, PeopleField
from contacts.models import Agency, User
from tests.bulletins.scenes import alert
from tests.fixtures.registry import page_client


@pytest.fixture
def short_pages(monkeypatch):
    monkeypatch.setattr("common.paging.USUAL_LINES", 1)


def pages_of(client, path):
    first = client.get(path)
    return [client.get(path, {"page": n}).text for n in first.context["page"].paginator.page_range]


@pytest.mark.parametrize("path", ["/registry/", "/registry/past/"])
def test_each_agency_is_on_one_page_and_each_page_leads_to_the_others(registry, short_pages, path):
    pages = pages_of(page_client(registry.secretariat), path)

    assert len(pages) >= 3
    for acronym in Agency.objects.exclude(acronym="IOC").values_list("acronym", flat=True):
        assert sum(f">{acronym}<" in page for page in pages) == 1, acronym
    assert all(f"?page={len(pages)}" in page for page in pages)


def test_a_short_registry_has_one_page(registry):
    assert "?page=" not in page_client(registry.greek).get("/registry/").text


def test_a_logged_call_leads_back_to_its_page_of_a_folded_board(registry, short_pages, monkeypatch):
    monkeypatch.setattr("bulletins.board.MOST_LISTED", 0)
    number = registry.noa.addresses.create(channel="voice", value="+447700900123", rank=9)
    client, path = page_client(registry.operator), f"/bulletins/{alert(registry).pk}/calls/"

    assert sum(number.value in page for page in pages_of(client, path)) == 1
    logged = client.post(f"{path}?page=2", {"address": number.pk, "reached": "false"})
    assert logged["Location"] == f"{path}?page=2"


@pytest.mark.parametrize("language", ["en", "fr"])
def test_choices_are_named_as_agencies_and_people_name_themselves(registry, language):
    User.objects.filter(pk=registry.greek.pk).update(first_name="Duty", last_name="Officer")
    agencies, people = Agency.objects.all(), User.objects.exclude(agency=None).order_by("pk")

    with translation.override(language):
        named = [(each.pk, str(each)) for each in agencies]
        assert list(AgenciesField(agencies).choices) == named
        assert list(AgencyField(agencies, empty_label="All").choices) == [("", "All"), *named]
        assert list(PeopleField(people).choices) == [
            (each.pk, f"{each}, {each.agency}") for each in people
        ]
