from django.utils import timezone

from evaluation.reports import versions
from tests.evaluation.reports.scenes import drafted, publish
from tests.twp_portal.access import CONCERNED, MEMBERS, OPERATOR, SECRETARIAT

AUTHORS = OPERATOR | SECRETARIAT
TEAM = AUTHORS | {"french"}  # The co-chair.

ADMITTED = {
    "POST tests/{reported}/report/": AUTHORS,
    "GET reports/": MEMBERS,
    "GET reports/{report}/": CONCERNED,
    "GET reports/{report}/texts/": TEAM,
    **{
        f"GET {path}": readers
        for version, readers in {"{published}": CONCERNED, "{unpublished}": TEAM}.items()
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
    version = publish(registry, drafted(registry))
    draft = versions.make(version.report, registry.operator, timezone.now(), correction="A slip.")
    return {
        "reported": version.report.test_id,
        "report": version.report_id,
        "published": version.pk,
        "unpublished": draft.pk,
    }
