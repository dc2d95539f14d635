"""Tables of receptions, and tests made from them."""

from datetime import UTC, datetime

from django.utils import timezone

from evaluation.figures.evaluating import evaluate
from evaluation.figures.imported.importing import PastTest, import_test
from evaluation.figures.imported.reading import read_receipts
from evaluation.figures.tree import Heading

TS0 = datetime(2012, 5, 22, 8, 30, tzinfo=UTC)
HEADER = "country,agency,channel,sent,received"
TABLE = f"""{HEADER},address
Greece,NOA,email,08:31,08:32,duty@noa.example
Greece,NOA,fax,08:35,not received,+442079460123
France,CENALT,email,08:31,08:36,duty@cenalt.example
France,CENALT,fax,unsent,,+442079460124
Malta,CPD,email,08:31,10:33,duty@cpd.example
""".encode()


def table(*lines, header=HEADER):
    return "\n".join((header, *lines)).encode()


def evaluated(data, ts0=TS0):
    found = read_receipts(data, ts0=ts0)
    assert found.problems == []
    heading = Heading(id=1, title="CTE", provider="X", kind="enlarged", origin="imported", ts0=ts0)
    return evaluate(heading, found.rows, found.agencies)


def past(registry, **changes):
    values = {"title": "CTE of 2012", "kind": "enlarged", "ts0": TS0, "table": TABLE}
    return PastTest(provider=registry.provider, **values | changes)


def imported(registry, **changes):
    return import_test(registry.operator, past(registry, **changes), timezone.now())
