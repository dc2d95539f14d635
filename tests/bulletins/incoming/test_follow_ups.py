from datetime import timedelta

import pytest
from django.utils import timezone

from bulletins.incoming import attaching, comparing
from tests.bulletins.incoming.messages import neam, under
from tests.bulletins.incoming.scenes import enter, recent
from tests.bulletins.scenes import open_samos


def end(minutes_ago=10, **parts):
    parts = {"number": 2, "levels": under("END OF TSUNAMI WATCH", "GREECE")} | parts
    text = neam(origin=timezone.now() - timedelta(minutes=minutes_ago), **parts)
    return text.partition("AN EARTHQUAKE")[0]


def test_a_follow_up_without_an_earthquake_is_the_latest_word_even_if_entered_first(registry):
    user, event = registry.operator, open_samos(registry)
    second, first = enter(user, end()), enter(user, recent())

    for comparison in comparing.for_event(event, user), comparing.for_message(second, user):
        latest = comparison.positions[-1]
        assert (latest.number, latest.levels) == (2, {"GR": "information"})
    assert attaching.events_of(second, user) == [event]

    attaching.place(second, event, user, attached=False)

    assert comparing.for_event(event, user).messages == [first]
    assert attaching.events_of(second, user) == []


@pytest.mark.parametrize(
    "other",
    [
        {"provider": "DELTA"},
        {"title": "TSUNAMI EXERCISE MESSAGE"},
        {"number": 1, "minutes_ago": 0},
        {"minutes_ago": 60},
        {"minutes_ago": -25 * 60},
    ],
)
def test_it_needs_the_provider_the_mode_a_higher_number_and_a_time_soon_after(registry, other):
    user, event = registry.operator, open_samos(registry)
    first, stray = enter(user, recent()), enter(user, end(**other))

    assert comparing.for_event(event, user).messages == [first]
    assert attaching.events_of(stray, user) == []


def test_between_two_standing_watches_a_person_must_choose(registry):
    user, event = registry.operator, open_samos(registry)
    for text in recent(), recent(90):
        enter(user, text)
    second = enter(user, end())
    assert attaching.events_of(second, user) == []

    enter(user, end(80))
    assert attaching.events_of(second, user) == [event]
