"""The counts that the CTE2 Report states, from rows made to its description.

Its table of times is illegible but for the GTS column, which is used as printed. Which country
had which row is not known, so they are dealt out in turn.
"""

from itertools import cycle

import msgspec
import pytest

from evaluation.figures.tree import Results
from tests.evaluation.figures.scenes import HEADER, evaluated, table

COUNTRIES = (  # noqa: SIM905
    "BE BG CV HR CY DK EG EE FI FR DE GR IE IL IT LB MT MC NL NO PL PT RO RU SI ES SE SY TR UA GB"
).split()
GTS_MINUTES = (43, 31, 32, 31, 31, 36, 33, 32, 32, 35, 33, 36)


@pytest.fixture(scope="module")
def cte2():
    mails = ["08:31,08:32,"] * 47 + ["08:31,NOT RECEIVED,"] + ["08:31,,"] * 14
    faxes = [
        *["08:35,08:36,1"] * 32,
        "08:38,NOT RECEIVED,1",
        *["08:50,NOT RECEIVED,2"] * 2,
        *["08:50,,2"] * 9,
        *["UNSENT,,3"] * 7,
    ]
    gts = [f"08:31,08:{minute}," for minute in GTS_MINUTES]
    synchronised = ["yes"] * 12 + ["no"] * 9 + [""] * 10
    lines = [
        f"{code},Centre,{channel},{cells},{answer}"
        for channel, rows in {"MAIL": mails, "FAX": faxes, "GTS": gts}.items()
        for cells, (code, answer) in zip(rows, cycle(zip(COUNTRIES, synchronised, strict=True)))
    ]
    return evaluated(table(*lines, header=f"{HEADER},attempts,synchronised"))


def test_e_mail_success_is_that_of_watch_operations(cte2):
    mail = cte2.channel("email")

    assert str(mail.delivered) == "62 of 62 (100%)"
    assert str(mail.reported) == "48 of 62 (77%)"
    assert str(mail.no_information) == "14 of 62 (23%)"
    assert str(mail.received) == "47 of 48 (98%)"
    assert str(mail.not_received) == "1 of 48 (2%)"


def test_faxes_are_counted_by_attempt_and_rounded_rightly(cte2):
    assert [str(count) for count in cte2.fax.attempts] == [
        "33 of 51 (65%)",
        "11 of 51 (22%)",  # The Report prints 21%.
        "0 of 51 (0%)",
        "7 of 51 (14%)",
    ]
    fax = cte2.channel("fax")
    assert (fax.delivered.value, fax.received.value, fax.not_received.value) == (44, 32, 3)


def test_the_gts_reached_twelve_countries_in_about_three_minutes(cte2):
    gts = cte2.channel("gts")

    assert str(gts.countries_received) == "12 of 31 (39%)"
    assert gts.latency.statistics == (0, 90, 165, 720)


def test_a_missing_answer_on_synchronisation_is_not_a_no(cte2):
    assert [count.value for count in cte2.computers_synchronised.counts] == [12, 9, 0, 10]
    assert str(cte2.fax_synchronised.yes) == "no information"


def test_all_sixteen_indicators_have_figures_that_open_onto_rows(cte2):
    assert len(cte2.indicators) == 16
    assert all(indicator.figures for indicator in cte2.indicators)
    [lost] = cte2.behind(cte2.figures["email-not-received"])
    assert (lost.channel, lost.received) == ("email", False)


def test_the_results_survive_json(cte2):
    assert msgspec.json.decode(msgspec.json.encode(cte2), type=Results) == cte2
