from tests.evaluation.figures.scenes import imported
from tests.twp_portal.access import MEMBERS, ORGANISERS, OVERSEERS, TAKING_PART

ADMITTED = {
    "GET tests/{test}/figures/": TAKING_PART,
    "GET tests/{test}/figures.xlsx": TAKING_PART,
    "GET tests/{test}/figures/{figure}/": TAKING_PART,
    "POST tests/{test}/remove/": ORGANISERS,
    "GET tests/import/": OVERSEERS,
    "GET tests/trends/": MEMBERS,
    "GET tests/trends/{country}/": MEMBERS,
    "GET api/v1/tests/{test}/figures/": TAKING_PART,
    "GET api/v1/indicators/": MEMBERS,
    "GET api/v1/countries/{country}/tests/": MEMBERS,
}


def objects(registry):
    return {"test": imported(registry).pk, "figure": "email-latency", "country": "GR"}
