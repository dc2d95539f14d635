"""The registry's providers are not of the Indian Ocean, so only the secretariat supplies data."""

from datetime import timedelta

from django.utils import timezone

from bulletins.models import Bulletin
from contacts.models import Region
from evaluation.models.post_event import PostEventAssessment
from evaluation.models.service_notices import Outage
from evaluation.service_notices import announcing
from tests.bulletins.scenes import alert
from tests.fixtures.registry import make_provider
from tests.twp_portal.access import CONCERNED, MEMBERS, OPERATOR, OPERATORS, SECRETARIAT

ADMITTED = {
    "GET kpis/": MEMBERS,
    "GET kpis/{year}/": MEMBERS,
    "GET kpis/{year}/kpis.{ending}": MEMBERS,
    "GET kpis/{year}/{measured}/": MEMBERS,
    "GET kpis/{year}/{measured}/kpis.{ending}": MEMBERS,
    "GET kpis/{year}/enter/": SECRETARIAT,
    "GET kpis/sources/": SECRETARIAT,
    "GET api/v1/kpis/{year}/": MEMBERS,
    "GET service-notices/": MEMBERS,
    "GET service-notices/new/": OPERATORS,
    "GET service-notices/{notice}/": CONCERNED,
    "POST service-notices/outages/{outage}/dismiss/": OPERATORS,
    "GET api/v1/service-notices/": MEMBERS,
    "POST api/v1/service-notices/": OPERATORS,
    "POST api/v1/service-notices/{notice}/steps/": OPERATOR,
    "GET assessments/": MEMBERS,
    "POST assessments/events/{event}/": SECRETARIAT,
    "GET assessments/{assessment}/": SECRETARIAT,
    "POST assessments/{assessment}/report/": SECRETARIAT,
    "GET api/v1/assessments/": MEMBERS,
}


def objects(registry):
    now = timezone.now()
    measured = make_provider("MEASURED", Region.IOTWMS)
    change = announcing.Particulars(
        kind="minor_change", title="A", description="B", starts_at=now + timedelta(days=40)
    )
    assessment = PostEventAssessment.objects.create(
        name="An event", origin_time=now, latitude=0, longitude=90, proposed_at=now
    )
    bulletin = Bulletin.objects.issued().first() or alert(registry)
    return {
        "year": now.year,
        "ending": "xlsx",
        "measured": measured.pk,
        "notice": announcing.announce(registry.operator, change, now).pk,
        "outage": Outage.objects.create(cause="silent", began_at=now, ended_at=now).pk,
        "event": bulletin.event_id,
        "assessment": assessment.pk,
    }
