import re
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from common.errors import InputError, RuleError
from dissemination.models import Message
from evaluation.figures.imported.importing import import_test, remove_import
from evaluation.figures.results import results_of
from exercises import small_scale
from exercises.models import CommunicationTest
from tests.evaluation.figures.scenes import TABLE, TS0, evaluated, imported, past, table
from tests.exercises.scenes import planned
from tests.fixtures.registry import api_client, page_client


def test_an_import_is_previewed_and_then_gives_the_table_s_figures(registry):
    client = page_client(registry.operator)
    typed = {"title": "CTE2", "provider": registry.provider.pk, "kind": "enlarged", "ts0": TS0}

    preview = client.post("/tests/import/", typed | {"file": SimpleUploadedFile("t.csv", TABLE)})
    assert "by name only:</b> CPD (Malta)" in preview.text
    assert not CommunicationTest.objects.exists()

    carried = re.search(r'name="carried" value="([^"]+)"', preview.text)[1]
    client.post("/tests/import/", typed | {"carried": carried, "confirm": ""})
    again = client.post("/tests/import/", typed | {"carried": carried, "confirm": ""})

    assert results_of(CommunicationTest.objects.get()).figures == evaluated(TABLE).figures
    assert "already holds" in again.text
    assert not Message.objects.exists()


@pytest.mark.parametrize(
    ("changes", "error", "cause"),
    [
        ({"table": TABLE + b"Atlantis,X,email,08:31,,"}, InputError, "Row 7: The country"),
        ({"table": TABLE + b"Malta,X,email,08:31,soon,"}, InputError, "Row 7: The received"),
        ({"table": table("GR,NOA,email,2013-05-22 08:31,")}, InputError, "does not go with"),
        ({"ts0": TS0.replace(year=2999)}, RuleError, "future"),
    ],
)
def test_one_fault_keeps_the_whole_table_out(registry, changes, error, cause):
    with pytest.raises(error, match=cause):
        imported(registry, **changes)

    assert not CommunicationTest.objects.exists()


def test_a_provider_imports_and_removes_only_its_own_imported_tests(registry):
    with pytest.raises(PermissionDenied):
        import_test(registry.other_operator, past(registry), timezone.now())
    test, other = imported(registry), planned(registry)
    with pytest.raises(RuleError, match="Only an imported"):
        remove_import(registry.operator, other)

    page_client(registry.operator).post(f"/tests/{test.pk}/remove/")

    assert list(CommunicationTest.objects.all()) == [other]


def test_an_imported_test_s_failures_are_proposed_for_a_small_scale_test(registry):
    test = imported(registry)
    proposal = small_scale.propose(test, test.ts0)

    assert (proposal.agencies, proposal.channels) == ([registry.cenalt, registry.noa], ["fax"])


def test_every_figure_on_the_page_opens_onto_its_rows(registry):
    test, client = imported(registry), page_client(registry.operator)

    page = client.get(f"/tests/{test.pk}/figures/").text
    links = set(re.findall(rf'href="(/tests/{test.pk}/figures/[\w-]+/)"', page))
    opened = {link.split("/")[-2]: client.get(link) for link in links}

    assert "Left out: 10:33:00 is about 2 hours after" in page
    assert {answer.status_code for answer in opened.values()} == {200}
    assert "duty@noa.example" in opened["email-latency"].text
    assert "duty@cpd.example" not in opened["email-latency"].text
    assert "CENALT (France)" in opened["agencies-answered"].text
    assert "Greece" in opened["first-latency"].text


def test_a_participant_sees_its_own_rows_and_a_co_chair_all(registry):
    test = imported(registry)
    pages = [f"/tests/{test.pk}/figures/{end}" for end in ("", "email-recipients/")]
    routes = [f"/api/v1/tests/{test.pk}/figures/", "/api/v1/indicators/"]

    def seen_by(user):
        client, rest = page_client(user), api_client(user)
        texts = [client.get(url).text for url in (*pages, "/tests/trends/GR/", "/tests/trends/FR/")]
        texts += [rest.get(url).text for url in (*routes, "/api/v1/countries/FR/tests/")]
        return [set(re.findall(r"duty@(\w+)", text)) for text in texts]

    assert seen_by(registry.greek) == [{"noa"}, {"noa"}, {"noa"}, set(), {"noa"}, set(), set()]
    test.co_chairs.add(registry.greek)
    assert seen_by(registry.greek)[3:5] == [{"cenalt"}, {"noa", "cenalt", "cpd"}]


def test_trends_follow_the_tests_in_order_on_the_page_and_by_rest(registry):
    later = table("GR,NOA,email,08:31,08:31:20")
    imported(registry, title="Later", ts0=TS0 + timedelta(days=365), table=later, kind="small")
    imported(registry)
    client = page_client(registry.secretariat)

    assert "May 2012: 3 min. May 2013: 20 s." in client.get("/tests/trends/").text
    assert "May 2013" not in client.get("/tests/trends/?kind=enlarged").text
    assert "May 2012: 1 min. May 2013: 20 s." in client.get("/tests/trends/GR/").text
    listed = api_client(registry.secretariat).get("/api/v1/indicators/").json()["results"]
    assert [each["test"]["title"] for each in listed] == ["Later", "CTE of 2012"]
