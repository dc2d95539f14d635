"""What stands of an event's bulletins, in any region."""

from collections.abc import Sequence

from bulletins.content import Content, Situation


def standing(history: Sequence[Content]) -> tuple[Content, ...]:
    """Return the bulletins that no retraction has withdrawn, without the retractions."""
    return tuple(history[number - 1] for number in standing_numbers(history))


def standing_numbers(history: Sequence[Content]) -> tuple[int, ...]:
    # A retraction can itself be retracted, so what stood after each number is kept.
    after: list[tuple[int, ...]] = [()]
    for number, content in enumerate(history, start=1):
        after.append(after[content.retracts - 1] if content.retracts else (*after[-1], number))
    return after[-1]


def tsunami_observed(situation: Situation) -> bool:
    return any(measurement.shows_tsunami for measurement in situation.measurements) or any(
        content.confirmed for content in standing(situation.history)
    )
