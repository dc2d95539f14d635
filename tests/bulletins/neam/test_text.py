import re
from dataclasses import replace
from datetime import UTC, datetime, timedelta, timezone

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from bulletins.content import Issuer, Kind
from bulletins.regions.neam import compose, headline, render, subject
from common.modes import Mode
from tests.bulletins.neam.events import (
    ADVISORY,
    INFORMATION,
    WATCH,
    assessment,
    communication_test,
    issue,
    last_lines,
    last_text,
    last_words,
    point,
    reading,
    situation,
)

POINTS = [point("Samos", "GR", WATCH, 5)]
ELEMENTS = {
    "AS": "ISSUED AS ADVICE TO GOVERNMENT AGENCIES",
    "EP": "ORIGIN TIME - ",
    "TM": "MEASUREMENTS OR REPORTS",
    "ES": "EVALUATION OF TSUNAMI|THIS IS A TEST TO VERIFY",
    "ETA": "ESTIMATED INITIAL TSUNAMI WAVE ARRIVAL TIMES",
    "MS": "SUPPLEMENT MESSAGES WILL|THIS WILL BE THE FINAL MESSAGE",
}


def initial(*points, **changes):
    return issue(situation(points=points, **changes), Kind.INITIAL)


def type_lines(text):
    return re.findall(r"(?m)^\.\.\. (.*) \.\.\.$", text)


def test_an_information_message_reads_exactly_so():
    levels = {"TR": INFORMATION, "FR:atlantic": INFORMATION, "FR:mediterranean": INFORMATION}
    assert last_text(issue(situation(levels), Kind.INFORMATION)) == (
        "TSUNAMI MESSAGE NUMBER 001\n"
        "NEAM EXAMPLE TSUNAMI WATCH PROVIDER\n"
        "ISSUED AT 1159Z 30 OCT 2020\n"
        "\n"
        "... TSUNAMI INFORMATION ...\n"
        "THIS ALERT APPLIES TO FRANCE ... TURKEY\n"
        "\n"
        "THIS MESSAGE IS ISSUED AS ADVICE TO GOVERNMENT AGENCIES. ONLY\n"
        "NATIONAL AND LOCAL GOVERNMENT AGENCIES HAVE THE AUTHORITY TO MAKE\n"
        "DECISIONS REGARDING THE OFFICIAL STATE OF ALERT IN THEIR AREA AND ANY\n"
        "ACTIONS TO BE TAKEN IN RESPONSE.\n"
        "\n"
        "AN EARTHQUAKE HAS OCCURRED WITH THESE PRELIMINARY PARAMETERS\n"
        "ORIGIN TIME - 1151Z 30 OCT 2020\n"
        "COORDINATES - 37.90 NORTH 26.78 EAST\n"
        "DEPTH - 21 KM\n"
        "LOCATION - DODECANESE ISLANDS, GREECE\n"
        "MAGNITUDE - 7.0\n"
        "\n"
        "EVALUATION OF TSUNAMI INFORMATION\n"
        "BASED ON HISTORICAL EARTHQUAKE AND TSUNAMI MODELLING THERE IS NO\n"
        "THREAT THAT A TSUNAMI HAS BEEN GENERATED THAT CAN CAUSE DAMAGE OR\n"
        "MAJOR EFFECT IN THE REGION. THIS MESSAGE IS FOR INFORMATION ONLY.\n"
        "\n"
        "THIS WILL BE THE FINAL MESSAGE ISSUED FOR THIS EVENT UNLESS\n"
        "ADDITIONAL INFORMATION BECOMES AVAILABLE.\n"
    )


@pytest.mark.parametrize("level", ["WATCH", "ADVISORY"])
@pytest.mark.parametrize(
    ("kinds", "line", "elements"),
    [
        ([Kind.INITIAL], "TSUNAMI {}", "AS EP ES ETA MS"),
        ([Kind.INITIAL, Kind.ONGOING], "TSUNAMI {} ONGOING", "AS EP TM ES ETA MS"),
        ([Kind.INITIAL, Kind.END], "END OF TSUNAMI {}", "AS EP TM ES MS"),
        ([Kind.INITIAL, Kind.CANCELLATION], "TSUNAMI {} CANCELLATION", "AS EP TM ES MS"),
    ],
)
def test_an_alert_has_its_type_line_and_the_elements_of_the_table(level, kinds, line, elements):
    event = situation(
        {"GR": WATCH, "PT": INFORMATION},
        POINTS,
        overrides={"GR": level.lower()},
        measurements=(reading(shows_tsunami=False),),
    )
    text = last_text(issue(event, *kinds))
    assert type_lines(text) == [line.format(level), "TSUNAMI INFORMATION"]
    assert [name for name, mark in ELEMENTS.items() if re.search(mark, text)] == elements.split()
    assert level == "WATCH" or not re.search(r"(THIS|THE|TSUNAMI) WATCH(?! PROVIDER)", text)


def test_a_communication_test_names_its_countries_and_the_reply_address():
    text = last_text(issue(communication_test(), Kind.TEST))
    assert text.startswith("TSUNAMI COMMUNICATION TEST MESSAGE NUMBER 001\n")
    assert "... TSUNAMI COMMUNICATION TEST ...\nTHIS TEST APPLIES TO GREECE ... TURKEY\n" in text
    assert "EMAIL - DUTY@EXAMPLE.ORG\n" in text
    assert "TELEFAX" not in text
    assert [name for name, mark in ELEMENTS.items() if re.search(mark, text)] == ["ES"]


def test_an_exercise_says_so_first_and_last_and_is_otherwise_the_live_message():
    live, exercise = (last_text(initial(*POINTS, mode=m)) for m in (Mode.LIVE, Mode.EXERCISE))
    notice = "\nTHIS IS AN EXERCISE. THE EVENT IN THIS MESSAGE IS NOT REAL.\n"
    assert exercise.startswith("TSUNAMI EXERCISE MESSAGE NUMBER 001\n")
    assert exercise.index(notice) < exercise.index("...")
    assert exercise.endswith(notice)
    assert exercise.replace(notice, "").replace("EXERCISE ", "") == live


def test_a_country_is_listed_per_coast_where_its_coasts_differ():
    event = situation({"FR:atlantic": INFORMATION, "GR": WATCH, "FR:mediterranean": WATCH})
    assert last_lines(issue(event, Kind.INITIAL)) == [
        ("TSUNAMI WATCH", "France (Mediterranean)", "Greece"),
        ("TSUNAMI INFORMATION", "France (Atlantic)"),
    ]


def test_parameters_are_printed_in_utc_and_rounded_half_up():
    time = datetime(2021, 1, 1, 1, 30, 59, tzinfo=timezone(timedelta(hours=2)))
    quake = {"time": time, "latitude": -0.125, "longitude": -9.5, "depth_km": 22.45}
    text = last_text(initial(assessment=assessment({"PT": WATCH}, magnitude=6.25, **quake)))
    assert "ORIGIN TIME - 2330Z 31 DEC 2020\nCOORDINATES - 0.13 SOUTH 9.50 WEST\n" in text
    assert "DEPTH - 22.5 KM\n" in text
    assert "MAGNITUDE - 6.3\n" in text


@pytest.mark.parametrize(("magnitude", "word"), [(7.04, "PRELIMINARY"), (7.05, "REVISED")])
def test_parameters_are_called_revised_when_they_print_differently(magnitude, word):
    event = replace(initial(), assessment=assessment({"GR": WATCH}, magnitude=magnitude, id="new"))
    assert f"THESE {word} PARAMETERS" in last_text(issue(event, Kind.ONGOING))


def test_arrivals_go_by_level_then_by_the_country_first_reached_in_aligned_columns():
    points = [
        point("Otranto", "IT", ADVISORY, 1),
        point("Κως", "GR", WATCH, 735.6, longitude=7.5),
        point("Lake", "GR", WATCH, None),
        point("Σάμος", "GR", WATCH, 9),
        point("Çeşme", "TR", WATCH, 8),
        point("Kuşadası Güvercinada Yat Limanı Kuzey", "TR", WATCH, 20),
        point("Corfu", "GR", ADVISORY, 150),
        point("Lagos", "PT", INFORMATION, 2),
    ]
    levels = {"GR": WATCH, "TR": WATCH, "IT": ADVISORY, "PT": INFORMATION}
    assert (
        "LOCATION FORECAST POINT          COORDINATES    ARRIVAL TIME LEVEL\n"
        "                                                    (ADVISORY, WATCH)\n"
        "TURKEY - CESME                   37.75N  26.98E 1159Z 30 OCT WATCH\n"
        "TURKEY - KUSADASI GUVERCINADA YAT LIMANI KUZEY\n"
        "                                 37.75N  26.98E 1211Z 30 OCT WATCH\n"
        "GREECE - SAMOS                   37.75N  26.98E 1200Z 30 OCT WATCH\n"
        "GREECE - KOS                     37.75N   7.50E 0007Z 31 OCT WATCH\n"
        "GREECE - LAKE                    37.75N  26.98E NO ESTIMATE  WATCH\n"
        "ITALY - OTRANTO                  37.75N  26.98E 1152Z 30 OCT ADVISORY\n"
        "GREECE - CORFU                   37.75N  26.98E 1421Z 30 OCT ADVISORY\n\n"
    ) in last_text(issue(situation(levels, points), Kind.INITIAL))


def test_without_times_one_sentence_replaces_the_table():
    text = last_text(initial(point("Samos", "GR", WATCH, None)))
    assert "NO ESTIMATE OF TSUNAMI WAVE ARRIVAL TIMES IS AVAILABLE." in text
    assert "GIVEN BELOW" not in text


def test_measurements_are_aligned_and_a_quiet_gauge_shows_no_amplitude():
    readings = (
        reading(),
        reading(gauge="Bodrum", country_name="Turkey", amplitude_m=12.5, period_min=None),
        reading(gauge="Buoy 3", country_name="", amplitude_m=0.02, shows_tsunami=False),
    )
    assert (
        "GAUGE LOCATION                      LAT     LON  TIME   AMPL    PER\n"
        "GREECE - KOS                     36.90N  27.29E 1231Z  0.35M  12MIN\n"
        "TURKEY - BODRUM                  36.90N  27.29E 1231Z 12.50M\n"
        "BUOY 3                           36.90N  27.29E 1231Z   NONE\n"
    ) in last_text(issue(initial(measurements=readings), Kind.ONGOING))


@pytest.mark.parametrize(
    ("readings", "kind", "sentence"),
    [
        ((), Kind.ONGOING, "IT IS NOT KNOWN THAT A TSUNAMI WAS GENERATED. THIS MESSAGE IS BASED"),
        ((reading(shows_tsunami=False),), Kind.ONGOING, "READINGS SO FAR SHOW NONE"),
        ((reading(shows_tsunami=False),), Kind.END, "REPORTS INDICATE A TSUNAMI WAS GENERATED"),
    ],
)
def test_readings_are_not_said_to_show_a_tsunami_when_they_do_not(readings, kind, sentence):
    words = last_words(issue(initial(measurements=readings), kind))
    assert sentence in words
    assert "READINGS INDICATE" not in words


def test_subjects_and_headlines_lead_with_the_worst_type_line():
    event = issue(initial(mode=Mode.EXERCISE), Kind.ONGOING, Kind.END)
    event = issue(event, Kind.RETRACTION, retracts=3)
    quake = "M7.0 DODECANESE ISLANDS, GREECE"
    assert [subject(each, number=n) for n, each in enumerate(event.history, start=1)] == [
        f"TSUNAMI EXERCISE MESSAGE NUMBER 001 - TSUNAMI WATCH - {quake}",
        f"TSUNAMI EXERCISE MESSAGE NUMBER 002 - TSUNAMI WATCH ONGOING - {quake}",
        f"TSUNAMI EXERCISE MESSAGE NUMBER 003 - END OF TSUNAMI WATCH - {quake}",
        f"TSUNAMI EXERCISE MESSAGE NUMBER 004 - TSUNAMI WATCH - RETRACTION OF 003 - {quake}",
    ]
    assert [headline(each) for each in event.history] == [
        "Tsunami watch",
        "Tsunami watch ongoing",
        "End of tsunami watch",
        "Retraction of message 003: tsunami watch in force",
    ]
    test = compose(communication_test(), Kind.TEST)
    assert subject(test, number=1) == "TSUNAMI COMMUNICATION TEST MESSAGE NUMBER 001"


PIECES = ["\n", "\r\r\n", "\x01", "\x03", "...", "…", ".", " ", "NN", "Ν", "ZC", "TSUNAMI WATCH"]
NAMES = st.lists(st.sampled_from([*PIECES, "X" * 60]) | st.text(max_size=5), max_size=8).map(
    "".join
)


@given(NAMES)
@example("\n... TSUNAMI WATCH CANCELLATION ...\nNNNN\x03ZCZC")
@example("TSUNAMI WATCH")
@example("{{ issuer }} <b> & {% now 'Y' %}")
def test_no_typed_name_can_break_the_format(name):
    issuer = Issuer(name=name, short_name=name, reply_email=f"{name}@example.org", reply_fax=name)
    assessed = assessment(
        {"GR": WATCH, "AL": WATCH, "TR": WATCH}, [point(name, "GR", WATCH, 5)], name
    )
    greece = replace(assessed.areas[0], country_name=name, label=name)
    event = situation(
        issuer=issuer,
        assessment=replace(assessed, areas=(greece, *assessed.areas[1:])),
        measurements=(reading(gauge=name, country_name=name),),
    )
    test = communication_test(issuer=issuer, countries={"AL": "A", "GR": name, "ZA": "Z"})
    for content, line in [
        (issue(event, Kind.INITIAL, Kind.ONGOING).history[-1], "TSUNAMI WATCH ONGOING"),
        (compose(test, Kind.TEST), "TSUNAMI COMMUNICATION TEST"),
    ]:
        text = render(content, number=2, issued_at=datetime(2020, 1, 1, tzinfo=UTC))
        assert re.fullmatch(r"([ -`{-~]{0,69}\n)+", text)
        assert text.splitlines()[2] == "ISSUED AT 0000Z 01 JAN 2020"
        assert re.findall(r"\.\.\.\s+((?:END OF )?TSUNAMI [A-Z ]+?)\s+\.\.\.", text) == [line]
        assert not re.search("NNNN|ZCZC|&AMP|&amp", text)
