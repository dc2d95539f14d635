"""From a year's facts to its 21 results. Nothing here touches the database or the clock."""

from common.phrases import Words, phrase
from evaluation.kpis.facts import Facts
from evaluation.kpis.measures import earthquakes, messages, service, waves
from evaluation.kpis.results import Result, not_available
from evaluation.kpis.targets import KPIS

NOT_ON_RECORD = phrase("The portal has no record of this provider's live bulletins in this year.")


def evaluate(facts: Facts) -> tuple[Result, ...]:
    found = [messages.tests(facts), *service.measure(facts)]
    if facts.on_record:
        found += [*earthquakes.measure(facts), *waves.measure(facts), *messages.measure(facts)]
    return in_order(found, otherwise=NOT_ON_RECORD)


def in_order(found: list[Result], *, otherwise: Words) -> tuple[Result, ...]:
    by_key = {each.kpi.key: each for each in found}
    return tuple(by_key.get(key) or not_available(key, otherwise) for key in KPIS)
