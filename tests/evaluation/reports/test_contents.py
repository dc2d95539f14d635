import io
import json
from dataclasses import replace
from datetime import timedelta

import openpyxl
import pytest
from django.utils import timezone

from evaluation.reports.cte import composing, issues
from evaluation.reports.cte.facts import Facts
from evaluation.reports.cte.privacy import Screen
from evaluation.reports.cte.subject import write
from exercises.regions import NEAM
from tests.evaluation.figures.scenes import evaluated, imported, table
from tests.evaluation.reports.scenes import answer, drafted, held, publish, words

QUICK = "Greece,NOA,email,08:31,08:32"


def facts(*lines, **changes):
    nothing = ("earlier", "letters", "messages", "differences", "faulty", "misunderstood")
    values = {name: [] for name in nothing} | {"unlisted": {}, "provider_answers": {}}
    values |= dict.fromkeys(["earlier_issues", "frozen_at", "answers_due_at"])
    values |= dict.fromkeys(["provider_name", "region", "kind"], "X")
    return Facts(results=evaluated(table(*lines)), practice=NEAM, **values | changes)


@pytest.mark.parametrize(
    ("lines", "raised"),
    [
        ([QUICK], set()),
        (["Greece,NOA,email,08:31,08:36"], set()),
        (["Greece,NOA,email,08:31,08:36:01"], {"slow"}),
        (["Greece,NOA,email,08:31,10:32"], {"doubtful"}),
        (["Greece,NOA,email,08:31,not received"], {"unreached", "not-received"}),
        ([QUICK, "Greece,NOA,fax,unsent,"], {"undelivered"}),
        ([QUICK, "Malta,CPD,fax,08:31,08:32"], {"no-alternate"}),
        ([QUICK, "Malta,CPD,email,08:31,"], {"silent"}),
    ],
)
def test_issues_are_raised_by_their_rules_and_silence_is_no_failure(lines, raised):
    assert {each.key for each in issues.propose(facts(*lines))} == raised


def test_a_channel_that_has_become_slower_is_an_issue():
    later = replace(facts("Greece,NOA,email,08:31,08:34"), earlier=[facts(QUICK).results])

    assert "risen from 1 min to 3 min by e-mail" in issues.propose(later)[0].text


def test_the_summary_is_worked_out_and_figures_and_tables_are_numbered_in_order():
    lines = (QUICK, "France,CENALT,email,08:31,08:39", "Malta,CPD,fax,unsent,")
    sections = composing.compose(facts(*lines), []).sections
    blocks = [block for section in sections for block in section.blocks]
    said = " ".join(b.text for b in sections[0].blocks if b.kind == "paragraph").replace(
        "\xa0", " "
    )

    assert "3 agencies in 3 countries, by e-mail and fax" in said
    assert "2 of 3 messages (67%)" in said
    assert "1 had the message within 5 min. The longest wait was 8 min" in said
    for kind in ("figure", "table"):
        numbers = [block.number for block in blocks if block.kind == kind]
        assert numbers == list(range(1, max(numbers) + 1))


def test_nothing_in_a_version_names_an_address_or_a_contact(registry):
    test = held(registry)
    moved = {"duty@noa.example": {"right_address": "desk@noa.example"}}
    answer(test, registry.noa, receptions=moved, contact_name="Hidden Name", comments="Private.")
    story = "We rang +44 20 7946 0101 about standby@noa.example."
    answer(test, registry.provider.agency, story=story, contact_name="Hidden Name")
    version = write(test, registry.operator, timezone.now())
    book = openpyxl.load_workbook(io.BytesIO(version.workbook.content))
    cells = [list(sheet.values) for sheet in book]
    everything = words(version) + json.dumps([version.figures, version.texts]) + str(cells)

    for secret in ("noa.example", "cenalt.example", "0101", "Hidden Name", "Private."):
        assert secret not in everything
    assert "We rang [withheld] about [withheld]." in everything
    assert '["NOA (Greece)","E-mail address","Changed"' in everything
    assert "Alternate 1" in str(cells)


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Ring 0044 (20) 7946-0101.", ["0044 (20) 7946-0101"]),
        ("It went to https://hook.example/a.", ["https://hook.example/a"]),
        ("Reply to WATCH@alpha.example or +44 20 7946 0000.", []),
        ("On 2026-05-19 08:00:00 12 faxes went, WEMM40 ZZZZ 190830, UTC+02:00.", []),
    ],
)
def test_the_screen_tells_private_details_from_times_and_the_providers_own(text, found):
    screen = Screen({"https://hook.example/a", "ZZZZ"}, ["watch@alpha.example", "+442079460000"])

    assert screen.find(text) == found


def test_earlier_tests_stand_beside_it_as_published_but_never_a_simulated_one(registry):
    now = timezone.now()
    old = write(imported(registry), registry.operator, now)
    winter = drafted(registry, title="Winter test", scheduled_at=now - timedelta(days=5))
    publish(registry, winter)
    answer(winter.report.test, registry.noa, understood=True)
    held(registry, title="Rehearsal", origin="simulated", scheduled_at=now - timedelta(days=2))
    said = words(drafted(registry))

    assert "beside those of “CTE of 2012” and “Winter test”" in said
    assert '["Agencies that returned the questionnaire","3/3 (100%)","0/3 (0%)","0/3 (0%)"]' in said
    assert '["Messages that could not be delivered","Arises again"]' in said
    assert "held outside the portal" in words(old)
    assert "cpd.example" not in words(old) + json.dumps(old.figures)
