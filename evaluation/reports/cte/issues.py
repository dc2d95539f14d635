"""The issues that the data raise for the task team. docs/reports.md lists the rules."""

from collections.abc import Callable, Iterable

from contacts.channels import NETWORKS
from evaluation.figures.durations import duration
from evaluation.figures.plausibility import VERY_LATE
from evaluation.figures.rows import Row
from evaluation.reports.cte.facts import Facts
from evaluation.reports.cte.phrases import channel_name, counted, listed, share
from evaluation.reports.document import Text

SLOW_SECONDS = 300
WORSE_FACTOR, WORSE_SECONDS = 2, 60


def propose(facts: Facts) -> list[Text]:
    return [
        Text(key=key, title=title, text=text)
        for key, (title, rule) in RULES.items()
        if (text := rule(facts))
    ]


def _addresses(rows: Iterable[Row]) -> str:
    names: dict[str, list[str]] = {}
    for row in rows:
        names.setdefault(channel_name(row.channel), []).append(row.label)
    return "; ".join(f"by {channel}, {listed(each)}" for channel, each in names.items())


def _unreached(facts: Facts) -> str:
    results = facts.results
    possible = {row.country_code for row in results.rows if _may_have_arrived(row)}
    names = [
        each.name for each in results.countries if each.addresses and each.code not in possible
    ]
    return listed(names) and (
        f"The message failed, or was reported missing, at every address in {listed(names)}. "
        "A real warning would not have arrived. These links should be mended and tested again "
        "before the next test."
    )


def _may_have_arrived(row: Row) -> bool:
    return (row.delivered or row.is_pending) if row.received is None else row.received


def _undelivered(facts: Facts) -> str:
    rows = [r for r in facts.results.rows if not (r.delivered or r.is_pending or r.received)]
    return _addresses(rows) and (
        f"{counted(len(rows), 'message')} could not be delivered: {_addresses(rows)}. "
        "The addresses should be checked, and then tried again in a small-scale test."
    )


def _not_received(facts: Facts) -> str:
    rows = [row for row in facts.results.rows if row.delivered and row.received is False]
    return _addresses(rows) and (
        f"{counted(len(rows), 'message')} left the provider without error but did not reach the "
        f"recipient: {_addresses(rows)}. Spam filters, fax machines and GTS routing on the "
        "recipient's side are the first places to look."
    )


def _slow(facts: Facts) -> str:
    slow = [each for each in facts.results.countries if (each.first_s or 0) > SLOW_SECONDS]
    names = listed(f"{each.name} ({duration(each.first_s)})" for each in slow)
    return names and (
        f"The first message took more than {duration(SLOW_SECONDS)} to reach {names}. "
        "A tsunami can reach a nearby coast within minutes, so the cause should be found."
    )


def _very_late(facts: Facts) -> str:
    limit = VERY_LATE.total_seconds()
    rows = [row for row in facts.results.rows if (row.latency_from_hand_over_s or 0) > limit]
    return _addresses(rows) and (
        f"{counted(len(rows), 'message')} arrived more than {duration(limit)} after the hand-over: "
        f"{_addresses(rows)}. Such times count in the latencies and can outweigh the rest, so "
        "each should be checked with the agency."
    )


def _slower(facts: Facts) -> str:
    found = []
    for channel in facts.results.channels if facts.earlier else ():
        before = facts.earlier[-1].channel(channel.channel)
        then, now = before.latency.median_s if before else None, channel.latency.median_s
        if then is not None and now and now >= max(WORSE_FACTOR * then, then + WORSE_SECONDS):
            name = channel_name(channel.channel)
            found.append(f"from {duration(then)} to {duration(now)} by {name}")
    return listed(found) and (
        f"Since “{facts.earlier[-1].test.label}”, the median latency has risen {listed(found)}."
    )


def _fax_queue(facts: Facts) -> str:
    longest = facts.results.fax.delivery_time.max_s if facts.results.fax else None
    if longest is None or longest <= SLOW_SECONDS:
        return ""
    return (
        f"The last successful fax call began {duration(longest)} after the hand-over. The number "
        "of lines, the order of the calls and the wait before a new attempt should be reviewed."
    )


def _silent(facts: Facts) -> str:
    if facts.is_interim:
        return ""
    response = facts.results.response
    names = [each.label for each in facts.results.agencies if not each.answered]
    if not response.agencies_answered.value:
        return listed(names) and (
            "No agency returned the questionnaire, so little is known of the message's reception. "
            "The task team may wish to ask why."
        )
    return listed(names) and (
        f"{counted(len(names), 'agency', 'agencies')} did not return the questionnaire: "
        f"{listed(names)}. The secretariat may wish to write to the Member States concerned."
    )


def _off_the_website(facts: Facts) -> str:
    asked = [each for each in facts.results.agencies if each.is_asked_to_visit]
    absent = listed(each.label for each in asked if not each.visited_at)
    silent = listed(each.label for each in asked if not each.status_at)
    if facts.is_interim or not (absent or silent):
        return ""
    sentences = [
        absent and f"The test bulletin was not opened by {absent}.",
        silent and f"No test status was lodged by {silent}.",
        "Each centre should check that its duty staff can sign in, and know what to do there.",
    ]
    return " ".join(filter(None, sentences))


def _no_alternate(facts: Facts) -> str:
    results = facts.results
    names = [each.name for each in results.countries if each.addresses == 1]
    is_whole = sum(each.channel not in NETWORKS for each in results.channels) > 1
    if not (names and is_whole):
        return ""
    return (
        f"Only one address was on the list for {listed(names)}. "
        "A second channel would keep one fault from cutting a country off."
    )


def _clocks(facts: Facts) -> str:
    results = facts.results
    kinds = {"computers": results.computers_synchronised, "fax machine": results.fax_synchronised}
    found = [
        f"the {name} at {share(each.no, 'agency that answered', 'agencies that answered')}"
        for name, each in kinds.items()
        if each.no.value
    ]
    return listed(found) and (
        f"Clocks were not synchronised on {' and on '.join(found)}. "
        "The times that these agencies reported may be out by minutes."
    )


def _doubtful(facts: Facts) -> str:
    rows = facts.results.doubtful_rows
    return _addresses(rows) and (
        f"{counted(len(rows), 'reported time')} came before the sending or looked like local time "
        f"({_addresses(rows)}). Recipients should be reminded to give times in UTC."
    )


def _contacts(facts: Facts) -> str:
    names = listed(each.agency for each in facts.differences)
    return names and (
        f"The registry differed from the details given by {names}. Member States should be "
        "encouraged to report a change when it happens, and not wait for a test."
    )


def _faulty(facts: Facts) -> str:
    return listed(facts.faulty) and (
        f"{listed(facts.faulty)} reported a message that was incomplete or faulty, or that came "
        "from an unexpected sender. The questionnaires give the details."
    )


def _misunderstood(facts: Facts) -> str:
    return listed(facts.misunderstood) and (
        f"The message was not understood at {listed(facts.misunderstood)}. "
        "Its wording, or the training of duty staff, may need attention."
    )


# The gravest first.
RULES: dict[str, tuple[str, Callable[[Facts], str]]] = {
    "unreached": ("Countries that were not reached", _unreached),
    "undelivered": ("Messages that could not be delivered", _undelivered),
    "not-received": ("Messages delivered but not received", _not_received),
    "slow": ("Late first messages", _slow),
    "very-late": ("Messages that arrived very late", _very_late),
    "slower": ("Channels that have become slower", _slower),
    "fax-queue": ("Time taken to send the faxes", _fax_queue),
    "faulty": ("Faults in the message", _faulty),
    "misunderstood": ("Messages that were not understood", _misunderstood),
    "website": ("Centres that did not use the website", _off_the_website),
    "silent": ("Questionnaires that were not returned", _silent),
    "no-alternate": ("Countries with a single address", _no_alternate),
    "contacts": ("Contact details that were out of date", _contacts),
    "clocks": ("Clocks that were not synchronised", _clocks),
    "doubtful": ("Times in doubt", _doubtful),
}
