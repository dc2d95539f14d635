"""From rows to results."""

from collections.abc import Iterable
from dataclasses import replace

from common.phrases import noop
from contacts.channels import Channel
from evaluation.figures.agencies import participation, response, synchronisation, website
from evaluation.figures.channels import channel_figures, fax_figures
from evaluation.figures.countries import country_rows, first_messages
from evaluation.figures.indicators import indicators
from evaluation.figures.rows import AgencyRow, Basis, Party, Row
from evaluation.figures.tally import Tally
from evaluation.figures.tree import Heading, Over, Results


def evaluate(test: Heading, all_rows: Iterable[Row], all_agencies: Iterable[AgencyRow]) -> Results:
    order = Channel.values
    rows = tuple(sorted(all_rows, key=lambda row: (_place(row), order.index(row.channel))))
    agencies = tuple(sorted(all_agencies, key=_place))
    countries = country_rows(rows, agencies)
    channels = channel_figures(rows)

    basis = Basis.REPORTED if test.origin == "imported" else Basis.MEASURED
    agency_tally = Tally.of(Over.AGENCIES, agencies, lambda agency: basis)
    country_tally = Tally.of(Over.COUNTRIES, countries, lambda country: basis)
    doubtful = Tally.of(Over.ROWS, rows, lambda row: row.reception_basis).where(lambda r: r.doubt)
    ends = filter(None, (row.finished_at or row.sent_at for row in rows))
    results = Results(
        test=test,
        tse=None if any(row.is_pending for row in rows) else max(ends, default=None),
        rows=rows,
        agencies=agencies,
        countries=countries,
        participation=participation(rows, agency_tally, country_tally),
        channels=channels,
        fax=fax_figures(rows),
        first_messages=first_messages(countries, [each.channel for each in channels]),
        response=response(agency_tally, country_tally, test.ts0),
        website=website(agency_tally, test.ts0),
        computers_synchronised=synchronisation(
            agency_tally, "computers", lambda agency: agency.computers_synchronised
        ),
        fax_synchronised=synchronisation(
            agency_tally, "machines", lambda agency: agency.fax_synchronised
        ),
        left_out=doubtful.total("left-out", noop("Times in doubt, left out of the latencies")),
    )
    return replace(results, indicators=indicators(results))


def _place(party: Party) -> tuple[bool, str, str]:
    """Alphabetical by country, with international bodies last."""
    return not party.country, party.country.casefold(), party.agency.casefold()
