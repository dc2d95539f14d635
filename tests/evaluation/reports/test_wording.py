from datetime import timedelta

import msgspec
from django.utils import timezone

from evaluation.reports import versions
from evaluation.reports.cte import composing
from evaluation.reports.cte.facts import Sent
from tests.evaluation.figures.scenes import TS0
from tests.evaluation.reports.scenes import act, drafted, words
from tests.evaluation.reports.test_contents import QUICK, facts
from tests.fixtures.registry import page_client


def said(*lines, **changes):
    document = composing.compose(facts(*lines, **changes), [])
    return msgspec.json.encode(document).decode().replace("\xa0", " ")


def test_a_version_made_before_answers_are_due_is_interim_and_blames_nobody(registry):
    early = drafted(registry)
    late = versions.make(early.report, registry.operator, timezone.now() + timedelta(days=8))

    assert (early.document.mark, late.document.mark) == ("INTERIM", "")
    assert "Answers are due by" in words(early)
    for blame in ("were due", "not returned", "Did not reply"):
        assert blame not in words(early)
        assert blame in words(late)


def test_whoever_submits_or_publishes_an_interim_version_is_warned(registry):
    version, client = drafted(registry), page_client(registry.secretariat)
    assert "stays marked as interim" in client.get(version.get_absolute_url()).text

    for action in ("submit", "pass_on", "approve"):
        act(version, registry.secretariat, action)

    assert "stays marked as interim" in client.get(version.get_absolute_url()).text


def test_a_channel_is_measured_against_the_countries_that_it_addressed():
    text = said(QUICK, "Malta,CPD,email,08:31,08:32", "Malta,CPD,fax,08:31,08:33")

    assert "addressed on this channel, 1 of 1 (100%) confirmed" in text
    assert "Each of the 2 countries with a known time of reception had the message within" in text


def test_a_message_that_repeats_the_first_is_given_by_its_differences():
    body = "THIS IS A COMMUNICATION TEST AND NO ACTION IS NEEDED"
    messages = [Sent("By e-mail", body, TS0), Sent("By GTS", f"WEMM40 ZZZZ\n{body}", TS0)]

    text = said(QUICK, messages=messages)

    assert (text.count(body), text.count("WEMM40 ZZZZ")) == (1, 1)


def test_the_providers_problems_are_explained():
    answers = {"had_errors": ("Problems?", "Yes")}

    text = said(QUICK, "Greece,NOA,fax,unsent,", provider_answers=answers)

    assert "Yes. 1 message could not be delivered." in text


def test_a_trend_is_drawn_from_earlier_tests_of_any_kind():
    assert "last 3 tests, of any kind" in said(QUICK, history=(facts(QUICK).results,) * 2)
