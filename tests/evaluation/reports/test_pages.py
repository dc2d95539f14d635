import lxml.html
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from evaluation.reports import review, versions
from tests.evaluation.reports.scenes import answer, drafted, held, publish
from tests.fixtures.registry import api_client, page_client


def test_a_report_is_drafted_reviewed_and_published_in_the_browser(registry):
    test = held(registry, title="Test <b>one</b>")
    operator, chair, secretariat, greek = map(
        page_client, (registry.operator, registry.french, registry.secretariat, registry.greek)
    )
    assert "Draft the report" in operator.get(test.get_absolute_url()).text
    url = operator.post(f"/tests/{test.pk}/report/").url
    assert operator.post(f"/tests/{test.pk}/report/").url == url
    operator.post(f"{url}step/", {"action": "submit"})
    assert "waits for you to review it" in chair.get("/to-do/").text
    chair.post(f"{url}comment/", {"section": "issues", "text": "<i>Too harsh.</i>"})
    refused = chair.post(f"{url}step/", {"action": "publish", "reason": "My long note."}).text
    assert "not possible now" in refused
    assert "My long note." in refused
    chair.post(f"{url}step/", {"action": "pass_on"})

    page = lxml.html.fromstring(secretariat.get(url).text)
    assert page.xpath("//*[@id='issues']//*[@class='said']/text()") == ["<i>Too harsh.</i>"]
    assert greek.get(url).status_code == 404
    for action in ("approve", "publish"):
        secretariat.post(f"{url}step/", {"action": action})
    read = greek.get(url).text
    assert "Participation by country" in read
    assert "Too harsh" not in read
    assert "<b>one</b>" not in read
    assert greek.get(f"{url}xlsx/").content.startswith(b"PK")


def test_saving_the_texts_stores_only_changes_and_refuses_an_address(registry):
    report, client = drafted(registry).report, page_client(registry.operator)
    url = f"{report.get_absolute_url()}texts/"
    typed = dict(lxml.html.fromstring(client.get(url).text).xpath("//main//form")[0].form_values())
    typed = {name: value.replace("\n", "\r\n") for name, value in typed.items()}
    answer(report.test, registry.noa, understood=True)  # A proposal changes meanwhile.

    assert client.post(url, typed).status_code == 302
    assert not report.edits.exists()
    refused = client.post(url, typed | {"form-0-text": "Mend standby@noa.example soon."}).text
    assert "holds standby@noa.example" in refused
    assert "Mend standby@noa.example soon." in refused
    client.post(url, typed | {"form-0-text": "Mend it soon."})
    assert [(edit.key, edit.text) for edit in report.edits.all()] == [
        ("undelivered", "Mend it soon.")
    ]


def test_rest_gives_a_participant_the_frozen_figures_of_published_versions_only(registry):
    version = publish(registry, drafted(registry))
    versions.make(version.report, registry.operator, timezone.now(), correction="Soon.")
    client = api_client(registry.greek)

    assert [each["id"] for each in client.get("/api/v1/report-versions/").data["results"]] == [
        version.pk
    ]
    figures = client.get(f"/api/v1/report-versions/{version.pk}/").json()["figures"]
    assert figures["channels"][0]["delivered"]["value"] == 3
    assert {row["address"] for row in figures["rows"]} == {"Primary", "Alternate 1"}


def test_the_list_and_a_version_make_no_more_queries_as_they_grow(registry):
    version, client = drafted(registry), page_client(registry.secretariat)

    def grow_and_count(times):
        for _ in range(times):
            review.comment(version, registry.french, "summary", "Good.", timezone.now())
        drafted(registry)
        with CaptureQueriesContext(connection) as queries:
            assert client.get("/reports/").status_code == 200
            assert client.get(version.get_absolute_url()).status_code == 200
        return len(queries)

    assert grow_and_count(1) == grow_and_count(9)
