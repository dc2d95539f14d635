import pytest

from contacts.models import ChangeRequest, Function
from tests.contacts.scenes import approve, mail, propose, scan
from tests.fixtures.registry import api_client

URL = "/api/v1/change-requests/"


def test_a_change_is_proposed_and_approved(registry):
    changes = {"methods": mail("new@noa.example"), "voice": ["0044 20 7946 0000"]}
    body = {"form": Function.TWFP, "agency": registry.noa.pk, "changes": changes}
    proposed = api_client(registry.greek).post(URL, body).json()
    decision = {"decision": "approve", "version": 1, "came_through": "foreign_minister"}

    decided = api_client(registry.secretariat).post(
        f"{URL}{proposed['id']}/decision/", decision | {"scan": scan()}, format="multipart"
    )

    assert (proposed["state"], decided.json()["state"]) == ("submitted", "approved")
    stored = registry.noa.addresses.values_list("value", flat=True)
    assert set(stored) == {"new@noa.example", "+442079460000"}


@pytest.mark.parametrize(
    "changes",
    [{"colour": 1}, {"methods": "x"}, {"methods": [1]}, {"voice": [{}, "x"]}, {"name": None}],
)
def test_a_wrong_change_is_refused(registry, changes):
    body = {"form": Function.TWFP, "agency": registry.noa.pk, "changes": changes}

    assert "changes" in api_client(registry.greek).post(URL, body).json()


@pytest.mark.parametrize("target", ["agency", "country"])
def test_nobody_proposes_for_another_country(registry, target):
    others = {"agency": registry.noa.pk, "country": "GR"}
    body = {"form": Function.TWFP, target: others[target], "changes": {"place": "x"}}

    assert api_client(registry.french).post(URL, body).status_code == 404


@pytest.mark.parametrize(
    "changes",
    [
        {"shares_details": "no"},
        {"has_gts": 1},
        {"place": ["a"]},
        {"comments": None},
        {"voice": [2079460000]},
        {"methods": [*mail("a@noa.example"), {"channel": "email", "value": "b@noa.example"}]},
    ],
    ids=str,
)
def test_a_value_of_the_wrong_type_is_refused_by_name(registry, changes):
    body = {"form": Function.TWFP, "agency": registry.noa.pk, "changes": changes}

    answer = api_client(registry.greek).post(URL, body)

    assert (answer.status_code, answer.json()["changes"].keys()) == (400, changes.keys())


def test_an_agency_gives_its_lists_as_a_request_takes_them(registry):
    fax = {"channel": "fax", "address": "+442079460001"}
    lists = {"methods": [fax, *mail("a@noa.example")], "voice": ["+442079460102", "+442079460101"]}
    approve(propose(registry.greek, **lists), registry.secretariat)

    agency = api_client(registry.greek).get(f"/api/v1/agencies/{registry.noa.pk}/").json()

    assert {name: agency[name] for name in lists} == lists


def test_a_returned_request_says_why_and_is_corrected(registry):
    client = api_client(registry.greek)
    url = f"{URL}{propose(registry.greek, place='Creta', has_gts=True).pk}/"
    correction = {"changes": {"place": "Crete"}}
    assert client.post(f"{url}correct/", correction).status_code == 409
    approve(propose(registry.greek, place="Rhodes"), registry.secretariat)
    decision = {"decision": "return", "version": 1, "note": "Which island?"}
    api_client(registry.secretariat).post(f"{url}decision/", decision)

    returned = client.get(url).json()
    corrected = client.post(f"{url}correct/", correction).json()

    assert [step["note"] for step in returned["steps"]] == ["", "Which island?"]
    assert "has changed in the registry" in returned["clashes"][0]
    assert (corrected["state"], corrected["version"], corrected["clashes"]) == ("submitted", 2, [])
    assert (corrected["after"]["place"], corrected["after"]["has_gts"]) == ("Crete", True)


def test_lists_are_filtered_and_a_country_code_may_be_in_lower_case(registry):
    client = api_client(registry.secretariat)
    approve(propose(registry.greek, place="Crete"), registry.secretariat)
    body = {"form": Function.TNC, "country": "gr", "changes": {"name": "New", "acronym": "NEW"}}
    assert client.post(URL, body).json()["country"] == "GR"

    def found(url, field):
        return [each[field] for each in client.get(url).json()["results"]]

    assert found("/api/v1/agencies/?country=ie", "acronym") == ["GSI", "MET"]
    assert found(f"{URL}?state=submitted", "id") == [ChangeRequest.objects.open().get().pk]
    assert client.get(f"{URL}?state=open").status_code == 400
    assert client.get("/api/v1/agencies/?country=Ireland").status_code == 400
