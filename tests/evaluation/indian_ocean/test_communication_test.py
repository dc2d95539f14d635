import re
from datetime import timedelta

import time_machine
from dateutil.relativedelta import relativedelta
from django.utils import timezone

from contacts.models import Address
from evaluation.figures.results import results_of
from evaluation.figures.trends import trends
from evaluation.reports.cte.subject import write
from exercises import launching, regularity, scheduling, timeline
from exercises.timeline import StepKey
from tests.evaluation.reports.scenes import words
from tests.exercises.scenes import addressees, day, planned, statuses
from tests.fixtures.registry import page_client

OF_NEAM = re.compile("NEAM|TT-CTTE|Enlarged|[Cc]o-chair|Mediterranean")


def test_a_provider_with_fewer_than_two_regular_tests_in_the_year_is_told(ocean):
    now = timezone.now().replace(month=2, day=1)
    planned(ocean, now=now)
    planned(ocean, now=now, kind="routine")
    assert regularity.shortage(ocean.provider, now).planned == 1
    assert "must hold 2 regular" in page_client(ocean.operator).get("/").text

    planned(ocean, now=now, scheduled_at=now + timedelta(days=200))

    assert regularity.shortage(ocean.provider, now) is None
    assert regularity.shortage(ocean.provider, now + timedelta(days=60))  # The first was missed.


def test_the_secretariat_cannot_give_a_regular_test_co_chairs(ocean):
    client, path = page_client(ocean.secretariat), "/tests/new/enlarged/"
    assert (
        f'"{ocean.provider.pk}" selected' in client.get(path, {"provider": ocean.provider.pk}).text
    )

    refused = client.post(path, {"provider": ocean.provider.pk, "co_chairs": ocean.operator.pk})

    assert "have no co-chairs" in refused.text


def test_the_regular_test_runs_from_its_manual_to_its_report(ocean):
    for n in (2, 3):
        value = f"duty{n}@lka.example"
        Address.objects.create(agency=ocean.lankan.agency, channel="email", value=value, rank=n)
    test = planned(ocean, documents_url="https://ioc.example/manual")
    at, months = test.scheduled_at, relativedelta(months=1)
    assert timeline.due_at(test, StepKey.MANUAL) <= at - months
    assert timeline.due_at(test, StepKey.PUBLICATION) <= at + 3 * months
    for days in (-31, -7):
        scheduling.run_due(day(test, days))
    assert statuses(test, ocean.operator, day(test, -7))[StepKey.MANUAL] == "done"
    letters = [each.message.text for each in test.letters.all()]
    assert ["lodge a test warning status" in each for each in letters] == [True, True]

    with time_machine.travel(at, tick=False) as clock:
        launching.launch(test, ocean.operator, at)
        assert "duty3@lka.example" in addressees(test.bulletin.message)
        centre = page_client(ocean.lankan)
        clock.shift(60)
        assert "asks your centre for two things" in centre.get("/").text
        centre.get(test.bulletin.get_absolute_url())
        clock.shift(60)
        centre.post(f"/events/{test.bulletin.event_id}/status/", {"status": "no_threat"})
        assert "asks your centre" not in centre.get("/").text
        operator = page_client(ocean.operator)
        pages = [operator.get(test.get_absolute_url() + end).text for end in ("", "figures/")]
        pages.append(operator.get("/tests/new/enlarged/").text)

    assert "Of 2 national centres, 1 visited and 1 lodged" in pages[0]
    assert statuses(test, ocean.lankan, day(test, 2))[StepKey.STATUS_REPORT] == "done"
    assert statuses(test, ocean.maldivian, day(test, 2))[StepKey.VISIT] == "missed"
    assert StepKey.VISIT not in statuses(test, ocean.observer, day(test, 2))
    results = results_of(test)
    assert str(results.website.visited) == "1 of 2 (50%)"
    assert (results.website.time_to_visit.max_s, results.website.time_to_report.max_s) == (60, 120)
    assert "visits" in [each.key for each in trends([results])]
    report = words(write(test, ocean.operator, day(test, 10)))
    assert "No test status was lodged by MDV (Maldives)" in report
    assert "Only acknowledged or lodged a status" in report
    assert "NOTIFICATION" in report
    assert not OF_NEAM.findall(" ".join([*letters, *pages, report]))
