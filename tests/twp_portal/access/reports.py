from django.utils import timezone

from evaluation.reports import versions
from evaluation.reports.cte.subject import write
from tests.evaluation.figures.scenes import TS0, imported
from tests.evaluation.reports.scenes import publish
from tests.twp_portal.access import MEMBERS, ORGANISERS, TAKING_PART

TEAM = ORGANISERS | {"french"}  # The co-chair.

ADMITTED = {
    "POST tests/{reported}/report/": ORGANISERS,
    "GET reports/": MEMBERS,
    "GET reports/{report}/": TAKING_PART,
    "GET reports/{report}/texts/": TEAM,
    **{
        f"GET {path}": readers
        for version, readers in {"{published}": TAKING_PART, "{unpublished}": TEAM}.items()
        for path in (
            *(f"reports/versions/{version}/{end}" for end in ("", "progress/", "pdf/", "xlsx/")),
            *(f"api/v1/report-versions/{version}/{end}" for end in ("", "pdf/", "xlsx/")),
        )
    },
    **{
        f"POST reports/versions/{{published}}/{end}/": TEAM
        for end in ("print", "step", "comment", "renew")
    },
    "GET api/v1/report-versions/": MEMBERS,
}


def objects(registry):
    test = imported(registry, title="Reported", ts0=TS0.replace(day=23))
    test.co_chairs.add(registry.french)
    version = publish(registry, write(test, registry.operator, timezone.now()))
    draft = versions.make(version.report, registry.operator, timezone.now(), correction="A slip.")
    return {
        "reported": test.pk,
        "report": version.report_id,
        "published": version.pk,
        "unpublished": draft.pk,
    }
