from dataclasses import replace

import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bulletins.content import Content, Kind
from bulletins.levels import Level
from bulletins.regions.neam import TypeLine, compose, next_kinds, statements
from common.errors import RuleError
from common.modes import Mode
from tests.bulletins.neam.events import (
    ADVISORY,
    INFORMATION,
    ISSUER,
    NONE,
    WATCH,
    assessment,
    communication_test,
    in_force,
    issue,
    last_lines,
    last_text,
    last_words,
    point,
    reading,
    situation,
)

INITIAL, ONGOING, END, CANCELLATION = Kind.INITIAL, Kind.ONGOING, Kind.END, Kind.CANCELLATION
NO_THREAT = {"GR": INFORMATION, "IT": INFORMATION, "PT": INFORMATION}
NO_MESSAGE = {"GR": NONE, "IT": NONE, "PT": NONE}


def alert(**changes):
    return replace(issue(situation(), INITIAL), **changes)


@pytest.mark.parametrize(
    ("event", "kinds"),
    [
        (situation(NO_MESSAGE), ()),
        (situation(assessment=None), ()),
        (situation(NO_THREAT), (Kind.INFORMATION,)),
        (issue(situation(NO_THREAT), Kind.INFORMATION), ()),
        (situation(), (INITIAL,)),
        (alert(), (ONGOING, END, CANCELLATION)),
        (alert(measurements=(reading(shows_tsunami=False),)), (ONGOING, END, CANCELLATION)),
        (alert(measurements=(reading(),)), (ONGOING, END)),
        (
            replace(issue(alert(measurements=(reading(),)), ONGOING), measurements=()),
            (ONGOING, END),
        ),
        (alert(assessment=assessment(NO_MESSAGE)), (CANCELLATION, END)),
        (alert(overrides=NO_THREAT, measurements=(reading(),)), (END,)),
        (issue(alert(), END), ()),
        (issue(alert(), CANCELLATION), ()),
        (communication_test(), (Kind.TEST,)),
        (issue(communication_test(), Kind.TEST), ()),
    ],
)
def test_only_the_legal_steps_are_offered_and_the_others_are_refused(event, kinds):
    assert next_kinds(event) == kinds
    for kind in set(Kind) - {*kinds, Kind.RETRACTION}:
        with pytest.raises(RuleError, match="cannot be issued now"):
            compose(event, kind)


def test_a_refusal_says_why_and_what_is_possible():
    with pytest.raises(RuleError, match=r"observed\. Choose “Supplement” or “End of alert”\."):
        compose(alert(measurements=(reading(),)), CANCELLATION)


def test_a_test_needs_a_reply_address():
    with pytest.raises(RuleError, match="where to reply"):
        compose(communication_test(issuer=replace(ISSUER, reply_email="")), Kind.TEST)


@pytest.mark.parametrize("closing", [END, CANCELLATION])
def test_a_closed_alert_starts_again_only_where_a_level_rises(closing):
    closed = issue(alert(), closing)
    assert next_kinds(replace(closed, overrides={"GR": ADVISORY})) == ()
    again = issue(replace(closed, assessment=assessment({"GR": WATCH, "IT": WATCH})), INITIAL)
    assert last_lines(again) == [("TSUNAMI WATCH", "Italy"), ("TSUNAMI INFORMATION", "Greece")]
    lowered = issue(replace(again, assessment=closed.assessment), ONGOING)
    assert in_force(lowered) == {"GR": INFORMATION, "IT": ADVISORY, "PT": INFORMATION}
    assert next_kinds(issue(lowered, closing)) == ()


def test_a_first_alert_gives_the_readings_that_it_rests_on():
    words = last_words(issue(situation(measurements=(reading(),)), INITIAL))
    assert "SEA LEVEL READINGS INDICATE" in words
    assert "GREECE - KOS 36.90N 27.29E 1231Z 0.35M 12MIN" in words


def test_information_is_followed_by_an_alert_if_the_earthquake_grows():
    event = issue(situation(NO_THREAT), Kind.INFORMATION)
    event = issue(replace(event, assessment=assessment({"GR": WATCH}, magnitude=7.4)), INITIAL)
    assert last_text(event).startswith("TSUNAMI MESSAGE NUMBER 002\n")
    assert "WITH THESE REVISED PARAMETERS" in last_text(event)


def test_an_override_works_where_the_matrix_gives_no_message():
    event = issue(situation(NO_MESSAGE, overrides={"IT": ADVISORY}), INITIAL)
    assert in_force(event) == {"GR": INFORMATION, "IT": ADVISORY, "PT": INFORMATION}


@pytest.mark.parametrize(
    ("level", "listed"),
    [(WATCH, [WATCH, WATCH]), (ADVISORY, [ADVISORY]), (INFORMATION, []), (NONE, [])],
)
def test_points_follow_an_override_of_their_area(level, listed):
    points = [point("Otranto", "IT", ADVISORY, 60), point("Genova", "IT", INFORMATION, 200)]
    content = compose(situation(points=points, overrides={"IT": level}), INITIAL)
    assert [each.level for each in content.points] == listed


def test_a_lowered_area_caps_its_points_and_raises_none():
    points = [point("Samos", "GR", WATCH, 5), point("Corfu", "GR", INFORMATION, 150)]
    content = compose(situation(points=points, overrides={"GR": ADVISORY}), INITIAL)
    assert [(each.name, each.level) for each in content.points] == [("Samos", ADVISORY)]


def test_each_change_of_level_is_told_to_its_area():
    first = {
        "CY": WATCH,
        "GR": WATCH,
        "IT": ADVISORY,
        "MT": ADVISORY,
        "TR": WATCH,
        "EG": INFORMATION,
    }
    changes = {"CY": ADVISORY, "IT": WATCH, "MT": INFORMATION, "EG": ADVISORY, "TR": NONE}
    event = issue(replace(issue(situation(first), INITIAL), overrides=changes), ONGOING)
    assert last_lines(event) == [
        ("TSUNAMI WATCH", "Italy"),
        ("TSUNAMI WATCH ONGOING", "Greece"),
        ("TSUNAMI ADVISORY", "Cyprus", "Egypt"),
        ("TSUNAMI WATCH CANCELLATION", "Turkey"),
        ("TSUNAMI ADVISORY CANCELLATION", "Malta"),
    ]
    assert (
        "CHANGES SINCE THE LAST MESSAGE\n"
        "THE ADVISORY IS RAISED TO A WATCH FOR ITALY\n"
        "THE WATCH IS LOWERED TO AN ADVISORY FOR CYPRUS\n"
        "THE ADVISORY NOW APPLIES TO EGYPT\n"
        "THE WATCH NO LONGER APPLIES TO TURKEY\n"
        "THE ADVISORY NO LONGER APPLIES TO MALTA\n"
    ) in last_text(event)


def test_after_a_tsunami_a_dropped_area_gets_an_end_and_not_a_cancellation():
    event = issue(alert(measurements=(reading(),), overrides={"IT": INFORMATION}), ONGOING)
    assert ("END OF TSUNAMI ADVISORY", "Italy") in last_lines(event)


def test_an_area_that_a_new_assessment_lacks_is_told_so_once():
    event = issue(alert(assessment=assessment({"GR": WATCH})), ONGOING)
    assert ("TSUNAMI ADVISORY CANCELLATION", "Italy") in last_lines(event)
    assert in_force(issue(event, ONGOING)) == {"GR": WATCH}


@pytest.mark.parametrize("closing", [END, CANCELLATION])
def test_closing_after_a_revision_claims_no_readings(closing):
    words = last_words(issue(alert(assessment=assessment(NO_MESSAGE, magnitude=5.2)), closing))
    assert "A NEW EVALUATION OF THE EARTHQUAKE NO LONGER CALLS FOR AN ALERT" in words
    assert "READINGS" not in words
    assert "WAS GENERATED" not in words


@pytest.mark.parametrize("mode", [Mode.LIVE, Mode.EXERCISE])
def test_retracting_the_first_message_cancels_every_alert_and_allows_a_new_start(mode):
    event = issue(situation(mode=mode, measurements=(reading(),)), INITIAL, ONGOING)
    event = issue(event, Kind.RETRACTION, retracts=1)
    assert last_lines(event) == [
        ("TSUNAMI WATCH CANCELLATION", "Greece"),
        ("TSUNAMI ADVISORY CANCELLATION", "Italy"),
        ("TSUNAMI INFORMATION", "Portugal"),
    ]
    words = last_words(event)
    assert "MESSAGES NUMBER 001 TO 002 WERE ISSUED IN ERROR AND ARE WITHDRAWN" in words
    assert "NO TSUNAMI ALERT FROM THIS CENTER IS IN EFFECT" in words
    assert "HAS OCCURRED" not in words
    assert next_kinds(event) == (INITIAL,)


@pytest.mark.parametrize("closing", [END, CANCELLATION])
def test_retracting_a_closing_message_restores_the_alert(closing):
    event = issue(situation(points=[point("Samos", "GR", WATCH, 5)]), INITIAL, closing)
    event = issue(event, Kind.RETRACTION, retracts=2)
    assert last_lines(event)[:2] == [("TSUNAMI WATCH", "Greece"), ("TSUNAMI ADVISORY", "Italy")]
    words = last_words(event)
    assert "MESSAGE NUMBER 002 WAS ISSUED IN ERROR" in words
    assert "GREECE - SAMOS" in words
    assert "WILL REMAIN IN EFFECT" in words
    assert next_kinds(event) == (ONGOING, END, CANCELLATION)


def test_a_retraction_can_be_retracted():
    event = issue(issue(alert(), Kind.RETRACTION, retracts=1), Kind.RETRACTION, retracts=2)
    assert in_force(event) == in_force(alert())


def test_retracted_information_is_not_repeated():
    event = issue(issue(situation(NO_THREAT), Kind.INFORMATION), Kind.RETRACTION, retracts=1)
    assert last_lines(event) == [("TSUNAMI INFORMATION", "Greece", "Italy", "Portugal")]
    assert "THERE IS NO THREAT" not in last_words(event)


def test_a_test_can_be_retracted_and_sent_again():
    event = issue(issue(communication_test(), Kind.TEST), Kind.RETRACTION, retracts=1)
    assert last_lines(event) == [("TSUNAMI COMMUNICATION TEST", "Greece", "Turkey")]
    assert "ISSUED IN ERROR AND IS WITHDRAWN. NO RESPONSE IS NEEDED." in last_words(event)
    assert next_kinds(event) == (Kind.TEST,)


@pytest.mark.parametrize(
    ("event", "kind", "number", "message"),
    [
        (situation(), Kind.RETRACTION, 1, "Nothing has been issued"),
        (alert(), Kind.RETRACTION, None, "The last one issued is 001"),
        (alert(), Kind.RETRACTION, 0, "The last one issued is 001"),
        (alert(), Kind.RETRACTION, 2, "The last one issued is 001"),
        (alert(), ONGOING, 1, "Only a retraction"),
    ],
)
def test_only_an_issued_number_can_be_retracted(event, kind, number, message):
    with pytest.raises(RuleError, match=message):
        compose(event, kind, retracts=number)


KEYS = st.sampled_from(["FR:atlantic", "FR:mediterranean", "GR", "IT"])
STEPS = st.fixed_dictionaries(
    {},
    optional={
        "assessment": st.dictionaries(KEYS, st.sampled_from(Level), min_size=1).map(assessment),
        "overrides": st.dictionaries(KEYS, st.sampled_from(Level), max_size=2),
        "measurements": st.sampled_from([(), (reading(),), (reading(shows_tsunami=False),)]),
    },
)


def alerts(content):
    return {area.key: area.level for area in content.areas if area.level.is_alert}


@given(st.lists(st.tuples(STEPS, st.integers(0, 50), st.integers(0, 4)), min_size=3, max_size=10))
def test_any_legal_sequence_keeps_every_area_informed(steps):
    event, after = situation(), [{}]
    for changes, choice, dice in steps:
        event = replace(event, **changes)
        kinds = next_kinds(event)
        assert kinds or not after[-1], "an alert can always be continued or closed"
        if event.history and (dice == 0 or not kinds):
            number = choice % len(event.history) + 1
            event = issue(event, Kind.RETRACTION, retracts=number)
            assert alerts(event.history[-1]) == after[number - 1]
            assert "READINGS" not in last_words(event)
        elif kinds:
            event = issue(event, kinds[choice % len(kinds)])
        else:
            continue
        content, words = event.history[-1], last_words(event)
        lines = {area.key: each.type_line for each in statements(content) for area in each.areas}
        assert len(lines) == len(content.areas)
        assert all(lines[key] != TypeLine.INFORMATION for key in after[-1])
        assert all(level.upper() in lines[key] for key, level in alerts(content).items())
        assert ("WILL REMAIN IN EFFECT" in words) == bool(alerts(content))
        assert content.confirmed or "INDICATE A TSUNAMI WAS" not in words
        assert not (content.kind == CANCELLATION and content.confirmed)
        assert msgspec.json.decode(msgspec.json.encode(content), type=Content) == content
        after.append(alerts(content))
