from datetime import timedelta

import pytest

from bulletins.regions.neam import TypeLine
from tests.bulletins.incoming.messages import ORIGIN, ROW, items, mailed, neam, read, under


def test_a_country_gets_the_worst_level_of_its_coasts():
    message = read(neam())
    quake, [point] = message.earthquake, message.points

    assert message.levels == {"FR": "watch", "GR": "watch", "IE": "information"}
    assert [(area.name, area.level) for area in message.areas if area.country == "FR"] == [
        ("FRANCE (MEDITERRANEAN)", "watch"),
        ("FRANCE (ATLANTIC)", "information"),
    ]
    assert (message.mode, message.number, message.warnings) == ("live", 1, ())
    assert (quake.time, quake.latitude, quake.longitude) == (ORIGIN, 37.9, 26.78)
    assert (quake.depth_km, quake.magnitude, quake.region) == (21, 7, "DODECANESE ISLANDS")
    assert (point.country, point.name, point.arrival) == (
        "GR",
        "KOS",
        ORIGIN + timedelta(minutes=19),
    )


@pytest.mark.parametrize(
    ("line", "level"),
    list(
        zip(
            TypeLine, [*["watch"] * 2, *["advisory"] * 2, *["information"] * 5, "none"], strict=True
        )
    ),
)
def test_all_ten_type_lines_are_read(line, level):
    [area] = read(neam(levels=under(line, "MALTA"))).areas

    assert (area.country, area.level, area.wording) == ("MT", level, line)


@pytest.mark.parametrize(
    "slip",
    [
        lambda text: " ".join(text.split()),
        lambda text: text.replace("\n", "\n\n"),
        lambda text: text.replace(" - ", " \N{EN DASH} ").replace("...", "…"),
        lambda text: text.replace(" ... ", "...").replace("WATCH ...", "WATCH..."),
        lambda text: text.replace("... TSUNAMI WATCH ...", "TSUNAMI WATCH"),
        lambda text: text.replace("1157Z", "1157").replace("OCT WATCH", "OCT W"),
        lambda text: text.replace("1151Z 30 OCT 2020", "1151 UTC FRI OCT 30 2020"),
        lambda text: text.replace("1151Z 30 OCT 2020", "2020-10-30 14:51 +03:00"),
        lambda text: text.replace("DEPTH - 21 KM", "DEPTH -21KM").replace("- 7.0", "-7,0"),
        lambda text: text.replace("GREECE - KOS", "KOS - GREECE"),
        lambda text: text.replace("1210Z 30 OCT", "30/10 12:10 UTC"),
        str.lower,
    ],
)
def test_a_slip_of_layout_changes_nothing(slip):
    assert read(slip(neam())) == read(neam())


@pytest.mark.parametrize(
    ("names", "codes"),
    [
        ("... ABC(BELGIUM)... DEF(GERMANY... IM (PORTUGAL)", ["BE", "DE", "PT"]),
        ("FRANCE (RIVIERA, CORSICA...) ... BOSNIA AND\nHERZEGOVINA ...", ["BA", "FR"]),
        ('XY "Z"(RUSSIAN FEDERATION) .... GAZA STRIP', ["PS", "RU"]),
        ("ITALY, MALTA AND TUNISIA.", ["IT", "MT", "TN"]),
    ],
)
def test_lists_are_read_however_they_are_written(names, codes):
    message = read(neam(levels=under("TSUNAMI WATCH", names)))

    assert (list(message.levels), message.warnings) == (codes, ())


def test_a_misspelt_country_is_mended_aloud_and_a_doubtful_one_is_not_guessed():
    levels = under("TSUNAMI WATCH", "PORUGAL ... IELAND ... IOC (UNESCO)")
    message = read(neam(levels=levels, rows=ROW.replace("GREECE - KOS", "PORUGAL - LAGOS")))

    assert (message.levels, message.points[0].country) == ({"PT": "watch"}, "PT")
    assert message.warnings == (
        "“PORUGAL” is read as Portugal.",
        "“IELAND” is not known as a country.",
        "“IOC (UNESCO)” is not known as a country.",
    )


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("... TSUNAMI INFORMATION", "... TSUNAMI WARNING", "none of the ten type lines"),
        ("... TSUNAMI INFORMATION ...", "", "has no type line"),
        ("1157Z 30 OCT 2020", "1157Z 30 OC", "time of issue is missing"),
        ("1157Z 30 OCT 2020", "30 OCT 2020 13:57 EET", "cannot be read as UTC"),
        ("37.90 NORTH", "97.90 NORTH", "latitude 97.9 is impossible"),
        ("DEPTH - 21 KM", "", "depth is missing"),
        ("1210Z 30 OCT", "SOON", "row of “GREECE - KOS” cannot be read"),
        ("1210Z 30 OCT", "2510Z 30 OCT", "arrival time at KOS cannot be read"),
    ],
)
def test_a_damaged_part_is_a_warning_and_the_rest_stands(old, new, warning):
    message = read(neam().replace(old, new))

    assert [each for each in message.warnings if warning in each]
    assert message.levels["GR"] == "watch"
    assert message.levels.get("IE") != "watch"


@pytest.mark.parametrize(
    ("data", "mode"),
    [
        (neam(title="TSUNAMI EXERCISE MESSAGE"), "exercise"),
        (neam(title="TSUNAMI EXCERCISE MESSAGE"), "exercise"),
        (neam(title="TSUNAMI COMMUNICATION TEST MESSAGE"), "test"),
        (neam(title="TEST...TSUNAMI MESSAGE"), "test"),
        (neam(levels=under("TSUNAMI COMMUNICATION TEST", "MALTA")), "test"),
        (f"NEAMWave 17\n{neam()}", "exercise"),
        (f"{neam()}\n*** Exercise ***", "exercise"),
        (f"{neam()}\nThis is only\na test.", "test"),
        (mailed(neam(), "Exercise: first message"), "exercise"),
        (mailed("For today's drill.", attachment=neam()), "exercise"),
        (mailed(f"{neam()}\nPlease exercise caution."), "live"),
        (neam(rows=ROW.replace("KOS", "TEST BAY")), "live"),
    ],
)
def test_any_mark_of_an_exercise_or_test_outweighs_a_live_title(data, mode):
    assert read(data).mode == mode


def test_a_signature_that_advertises_an_exercise_does_not_silence_an_alert():
    message = read(f"{neam()}\n-- \nJoin us for NEAMWave 30")

    assert message.mode == "live"
    assert "mentions “NEAMWAVE”" in message.warnings[0]


def test_an_unknown_title_is_not_taken_for_live():
    [item] = items(neam(title="TSUNAMI TRAINING MESSAGE"))

    assert (item.message, item.mode) == (None, None)
    assert "no telling whether it is real" in item.problem
