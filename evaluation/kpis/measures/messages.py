"""KPIs 9, 14 and 15: cancelled bulletins, the time to reach the centres, and the regular tests."""

from common.phrases import phrase
from evaluation.kpis.facts import Facts, Sending
from evaluation.kpis.results import Case, Result, figure, measured, not_available, summed_up

_NO_BULLETIN = phrase("No live bulletin was issued.")


def measure(facts: Facts) -> list[Result]:
    cases = [_delivery(each) for each in facts.sendings if each.minutes]
    unsent = phrase("No bulletin's sending to a national centre has ended.")
    return [
        _cancelled(facts),
        summed_up("14", cases, if_none=unsent if facts.sendings else _NO_BULLETIN),
    ]


def tests(facts: Facts) -> Result:
    owed = max(len(facts.tests), facts.tests_owed)
    if not owed:
        return not_available("15", phrase("No regular test is on record, or has yet fallen due."))
    cases = [
        Case(
            trace=each.trace,
            detail=phrase("Held.") if each.was_held else phrase("Missed."),
            met=each.was_held,
        )
        for each in facts.tests
    ]
    held = sum(each.was_held for each in facts.tests)
    return figure(
        "15", 100 * held / owed, cases, phrase("{held} held, of {owed} due.", held=held, owed=owed)
    )


def _cancelled(facts: Facts) -> Result:
    if not facts.sendings:
        return not_available("9", _NO_BULLETIN)
    cases = [
        measured("9", each.trace, each.withdraws, phrase("Cancelled as false or incorrect."))
        for each in facts.sendings
        if each.withdraws
    ]
    issued = len(facts.sendings) - len(cases)
    total = sum(each.withdraws for each in facts.sendings)
    return figure("9", total, cases, phrase("Exchange bulletins issued: {count}.", count=issued))


def _delivery(sending: Sending) -> Case:
    times = {name: minutes for name, minutes in sending.minutes.items() if minutes is not None}
    if missed := sorted(sending.minutes.keys() - times.keys()):
        detail = phrase("Never reached: {names}.", names=", ".join(missed))
        return Case(trace=sending.trace, detail=detail, met=False)
    last = max(times, key=times.__getitem__)
    detail = phrase("The last of {count} was {last}.", count=len(times), last=last)
    return measured("14", sending.trace, times[last], detail)
