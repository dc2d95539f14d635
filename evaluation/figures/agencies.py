"""Who took part, who replied and how soon, and whose clocks were set."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime

from common.phrases import noop
from evaluation.figures.labels import labelled
from evaluation.figures.rows import AgencyRow, Basis, Row, seconds_between
from evaluation.figures.tally import Tally
from evaluation.figures.tree import (
    Count,
    CountryRow,
    Over,
    Participation,
    Response,
    Synchronisation,
    Website,
)


def participation(
    rows: Sequence[Row], agencies: Tally[AgencyRow], countries: Tally[CountryRow]
) -> Participation:
    known = agencies.where(lambda agency: agency.is_twfp is not None)
    addresses = Tally.of(Over.ROWS, rows, lambda row: row.sending_basis)
    return Participation(
        countries=countries.total("countries", noop("Countries")),
        agencies=agencies.total("agencies", noop("Agencies")),
        twfps=known.share(
            "twfps", noop("Tsunami Warning Focal Points"), lambda agency: agency.is_twfp
        ),
        tncs=known.share("tncs", noop("Tsunami National Contacts"), lambda agency: agency.is_tnc),
        messages=addresses.share("messages", noop("Messages delivered"), lambda row: row.delivered),
    )


def response(
    agencies: Tally[AgencyRow], countries: Tally[CountryRow], ts0: datetime | None
) -> Response:
    # An imported table has no acknowledgements, which is not to say that nobody gave one.
    watched = agencies.where(lambda agency: agencies.basis(agency) is Basis.MEASURED)
    return Response(
        agencies_answered=agencies.share(
            "agencies-answered",
            noop("Agencies that returned the questionnaire"),
            lambda a: a.answered,
        ),
        countries_answered=countries.share(
            "countries-answered",
            noop("Countries that returned a questionnaire"),
            lambda c: c.answered,
        ),
        acknowledged=watched.share(
            "acknowledged",
            noop("Agencies that acknowledged"),
            lambda agency: agency.acknowledged_at,
        ),
        never_replied=agencies.share(
            "never-replied",
            noop("Agencies with no reply"),
            lambda a: not (a.answered or a.replied_at),
        ),
        time_to_acknowledge=agencies.spread(
            "time-to-acknowledge",
            noop("Time to acknowledge"),
            lambda agency: seconds_between(ts0, agency.acknowledged_at),
        ),
        time_to_answer=agencies.spread(
            "time-to-answer",
            noop("Time to return the questionnaire"),
            lambda agency: seconds_between(ts0, agency.answered_at),
        ),
        time_to_reply=agencies.spread(
            "time-to-reply",
            noop("Time to the first reply"),
            lambda agency: seconds_between(ts0, agency.replied_at),
        ),
    )


def website(agencies: Tally[AgencyRow], ts0: datetime | None) -> Website | None:
    asked = agencies.where(lambda agency: agency.is_asked_to_visit)
    if not asked.items:
        return None
    return Website(
        visited=asked.share(
            "visited", noop("Centres that opened the bulletin"), lambda a: a.visited_at
        ),
        reported=asked.share(
            "status", noop("Centres that lodged a test status"), lambda a: a.status_at
        ),
        time_to_visit=asked.spread(
            "time-to-visit", noop("Time to open it"), lambda a: seconds_between(ts0, a.visited_at)
        ),
        time_to_report=asked.spread(
            "time-to-status", noop("Time to lodge one"), lambda a: seconds_between(ts0, a.status_at)
        ),
    )


def synchronisation(
    agencies: Tally[AgencyRow], key: str, answer_of: Callable[[AgencyRow], str]
) -> Synchronisation:
    asked = agencies.where(lambda agency: agency.answered).on(lambda agency: Basis.REPORTED)

    def count(answer: str) -> Count:
        return asked.share(
            *labelled(f"{key}-{answer or 'no-answer'}"), lambda a: answer_of(a) == answer
        )

    no_answer = count("")
    counts = [
        count("yes"),
        count("no"),
        count("unknown"),
    ]
    if no_answer.value == no_answer.of:  # Nobody said, which is not the same as 0%.
        counts = [replace(each, of=0, basis=Basis.NONE) for each in counts]
    return Synchronisation(yes=counts[0], no=counts[1], unknown=counts[2], no_answer=no_answer)
