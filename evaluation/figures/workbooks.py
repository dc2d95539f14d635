"""A test's figures and rows as a spreadsheet."""

from common.tables.writing import Format, Sheet, Value, write_tables
from evaluation.figures.tree import Count, Results, Spread

_FIGURE = (
    *("Figure", "Number", "Out of", "Per cent"),
    *("Minimum (s)", "Median (s)", "Mean (s)", "Maximum (s)", "Basis", "Key"),
)


def workbook(results: Results) -> bytes:
    """An empty cell is no information."""
    sheets = (_channels, _indicators, _figures, _countries, _agencies, _rows, _about)
    return write_tables([sheet(results) for sheet in sheets], Format.XLSX)


def _channels(results: Results) -> Sheet:
    header = ("Channel", "Recipients", "Delivered", "Reported", "Received", *_FIGURE[4:8])
    rows: list[list[Value]] = [
        [
            each.label,
            *(n.value for n in (each.recipients, each.delivered, each.reported, each.received)),
            *each.latency.statistics,
            str(each.latency.basis),
            results.test.label,
        ]
        for each in results.channels
    ]
    return Sheet("Channels", [(*header, "Basis of the latency", "Test"), *rows])


def _indicators(results: Results) -> Sheet:
    rows: list[list[Value]] = []
    for each in results.indicators:
        lines = [_figure(figure) for figure in each.figures] or [["The channel was not used"]]
        rows += [[each.group, each.title, *line] for line in lines]
    return Sheet("Indicators", [("Group", "Indicator", *_FIGURE), *rows])


def _figures(results: Results) -> Sheet:
    return Sheet("All figures", [_FIGURE, *map(_figure, results.figures.values())])


def _figure(figure: Count | Spread) -> list[Value]:
    numbers: list[Value]
    if isinstance(figure, Spread):
        numbers = [len(figure.seconds), None, None, *figure.statistics]
    elif figure.of == 0:
        numbers = [None] * 7
    else:
        percent = None if figure.percent is None else round(figure.percent, 1)
        numbers = [figure.value, figure.of, percent, *[None] * 4]
    return [figure.label, *numbers, str(figure.basis), figure.key]


def _countries(results: Results) -> Sheet:
    header = (
        *("Country", "Code", "Addresses", "Delivered", "Reported", "Received", "Questionnaire"),
        *("First message", "Its channel", "Its latency (s)", "Basis"),
    )
    rows = [
        (
            *(each.name, each.code, each.addresses, each.delivered, each.reported, each.received),
            *(each.answered, each.first_at, each.first_channel_label, each.first_s),
            str(each.basis),
        )
        for each in results.countries
    ]
    return Sheet("Countries", [header, *rows])


def _agencies(results: Results) -> Sheet:
    header = (
        *("Country", "Agency", "TWFP", "TNC", "Acknowledged", "Questionnaire", "Returned"),
        *("Computers synchronised", "Fax machine synchronised"),
        *(("Opened the bulletin", "Lodged a test status") if results.website else ()),
    )
    rows = [
        (
            *(each.country, each.agency, each.is_twfp, each.is_tnc, each.acknowledged_at),
            *(each.answered, each.answered_at, each.computers_synchronised, each.fax_synchronised),
            *((each.visited_at, each.status_at) if results.website else ()),
        )
        for each in results.agencies
    ]
    return Sheet("Agencies", [header, *rows])


def _rows(results: Results) -> Sheet:
    header = (
        *("Country", "Agency", "Channel", "Address", "Delivery", "Attempts", "Handed over"),
        *("Sent at", "Reception", "Received at (TS1)", "Read at (TS2)", "Latency (s)", "Basis"),
        *("Left out because", "Problem"),
    )
    rows = [
        (
            *(row.country, row.agency, row.channel_label, row.address, row.delivery_label),
            *(row.attempts, row.handed_over_at, row.sent_at, row.reception_label, row.received_at),
            *(row.read_at, row.latency_s, str(row.reception_basis), row.doubt, row.problem),
        )
        for row in results.rows
    ]
    return Sheet("Rows", [header, *rows])


def _about(results: Results) -> Sheet:
    test = results.test
    rows: list[tuple[str, Value]] = [
        ("Test", test.label),
        ("Provider", test.provider),
        ("Kind", test.kind),
        ("Origin", test.origin),
        ("TS0", test.ts0),
        ("TSE", results.tse),
    ]
    return Sheet("About", rows)
