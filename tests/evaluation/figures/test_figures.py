import io
from dataclasses import replace
from datetime import timedelta
from xml.etree import ElementTree

import pytest
from python_calamine import CalamineWorkbook

from evaluation.figures import charts
from evaluation.figures.durations import duration
from evaluation.figures.evaluating import evaluate
from evaluation.figures.trends import country_record, trends
from evaluation.figures.workbooks import workbook
from tests.evaluation.figures.scenes import HEADER, TABLE, TS0, evaluated, table


def test_silence_gives_no_latency_and_no_failure():
    mail = evaluated(table("GR,NOA,email,08:31,")).channel("email")

    assert mail.latency.statistics == (None,) * 4
    assert (mail.received.percent, mail.not_received.value) == (None, 0)
    assert str(mail.received) == str(mail.latency) == "no information"


def test_a_doubtful_time_counts_as_received_but_is_listed_and_left_out():
    results = evaluated(TABLE)

    assert results.channel("email").received.value == 3
    assert results.channel("email").latency.statistics == (60, 180, 180, 300)
    assert [row.agency for row in results.doubtful_rows] == ["CPD"]
    assert [each.first_s for each in results.countries] == [300, 60, None]


def test_fax_latency_is_given_from_the_call_and_from_the_hand_over():
    header = f"{HEADER},handed over,finished"
    results = evaluated(table("GR,NOA,fax,08:40,08:42,08:32,08:40:47", header=header))

    assert results.channel("fax").latency.seconds == (120,)
    assert results.fax.latency_from_hand_over.seconds == (600,)
    assert results.fax.delivery_time.seconds == (480,)
    assert results.fax.transmission_time.seconds == (47,)
    assert [each.key for each in results.fax.attempts] == ["fax-attempt-unknown", "fax-never"]


def test_a_country_s_first_message_is_the_earliest_at_any_of_its_agencies():
    results = evaluated(
        table("GR,NOA,email,08:31,08:39", "GR,GSCP,gts,08:32,08:34", ",JRC,email,08:31,08:31")
    )

    [greece] = results.countries
    assert (greece.first_channel, greece.first_s) == ("gts", 180)
    assert [count.value for count in results.first_messages.by_channel] == [0, 1]


def test_response_is_counted_by_agency_and_by_country_from_ts0():
    lines = (
        "GR,NOA,email,08:31,,2012-05-22 13:30",
        "GR,GSCP,email,08:31,,",
        "MT,CPD,email,08:31,,",
    )
    response = evaluated(table(*lines, header=f"{HEADER},replied")).response

    assert str(response.agencies_answered) == "1 of 3 (33%)"
    assert str(response.countries_answered) == "1 of 2 (50%)"
    assert response.time_to_reply.seconds == (5 * 3600,)
    assert str(response.acknowledged) == "no information"


@pytest.mark.parametrize(
    ("seconds", "words"),
    [(0, "0 s"), (0.42, "0.4 s"), (59.7, "1 min"), (165, "2 min 45 s"), (86390, "1 d")],
)
def test_durations_read_naturally(seconds, words):
    assert duration(seconds) == words


def test_a_trend_has_a_gap_where_a_test_gives_no_information():
    tables = (TABLE, table("GR,NOA,email,08:31,"), table("GR,NOA,gts,08:31,08:33"))
    series = [evaluated(data, TS0 + timedelta(days=31 * n)) for n, data in enumerate(tables)]

    trend = next(each for each in trends(series) if each.key == "email-latency")

    assert [point.value for point in trend.points] == [180, None, None]
    assert "May 2012: 3 min. Jun 2012: no information. Jul 2012: not tested." in trend.chart
    assert [entry.country.first_s for entry in country_record(series, "GR")] == [60, None, 120]


def test_charts_are_well_formed_say_what_they_show_and_keep_text_as_text():
    results = evaluated(table("<b>&,NOA,email,08:31,08:32", "FR,CENALT,fax,08:31,08:31"))
    drawn = [
        charts.first_message_chart(results),
        charts.latency_chart(results.channel("email").latency),
        charts.overview_chart(results),
        charts.counts_chart("Attempts", results.fax.attempts),
    ]

    labels = [ElementTree.fromstring(chart).get("aria-label") for chart in drawn]

    assert "<b>&: 1 min, E-mail." in labels[0]
    assert "10 s to 1 min: 0. 1 min to 2 min: 1." in labels[1]
    assert not any("<b>" in chart or "style" in chart for chart in drawn)


def test_a_test_with_no_rows_has_no_charts():
    results = evaluate(evaluated(TABLE).test, [], [])

    assert charts.overview_chart(results) == charts.first_message_chart(results) == ""
    assert charts.reply_chart(results.response.time_to_reply) == ""


def test_the_workbook_holds_the_same_figures_and_says_simulated():
    results = evaluated(TABLE.replace(b"CPD", b"=1+1"))
    results = replace(results, test=replace(results.test, origin="simulated"))

    book = CalamineWorkbook.from_filelike(io.BytesIO(workbook(results)))

    _, mail, fax = book.get_sheet_by_name("Channels").to_python()
    assert mail == ["E-mail", 3, 3, 3, 3, 60, 180, 180, 300, "reported", "CTE (simulated)"]
    assert fax[1:9] == [2, 1, 1, 0, "", "", "", ""]
    assert book.get_sheet_by_name("Rows").to_python()[-1][1] == "=1+1"
