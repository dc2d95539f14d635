from tests.evaluation.figures.scenes import imported
from tests.twp_portal.access import MEMBERS, OPERATOR, OPERATORS, SECRETARIAT

TAKING_PART = OPERATOR | SECRETARIAT | {"greek", "viewer", "french"}

ADMITTED = {
    "GET tests/{test}/figures/": TAKING_PART,
    "GET tests/{test}/figures.xlsx": TAKING_PART,
    "GET tests/{test}/figures/{figure}/": TAKING_PART,
    "POST tests/{test}/remove/": OPERATOR | SECRETARIAT,
    "GET tests/import/": OPERATORS | SECRETARIAT,
    "GET tests/trends/": MEMBERS,
    "GET tests/trends/{country}/": MEMBERS,
    "GET api/v1/tests/{test}/figures/": TAKING_PART,
    "GET api/v1/indicators/": MEMBERS,
    "GET api/v1/countries/{country}/tests/": MEMBERS,
}


def objects(registry):
    return {"test": imported(registry).pk, "figure": "email-latency", "country": "GR"}
