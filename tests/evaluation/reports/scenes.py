"""A test that has been held, and its report at some point of its review."""

import msgspec
from django.utils import timezone

from evaluation.cte_forms.submitting import answer_as_prefilled
from evaluation.reports import review
from evaluation.reports.cte.subject import write
from tests.exercises.scenes import launched


def held(registry, **changes):
    """The French focal point is co-chair. Greece's standby mailbox bounced."""
    test = launched(registry, **{"co_chairs": [registry.french]} | changes)
    for delivery in test.bulletin.message.deliveries.all():
        if delivery.address == "standby@noa.example":
            delivery.state, delivery.problem = "failed", "550 standby@noa.example is unknown"
        else:
            delivery.state, delivery.sent_at = "sent", test.ts0
        delivery.attempts = 1
        delivery.save()
        outcome = "sent" if delivery.sent_at else "permanent"
        delivery.log.create(started_at=test.ts0, finished_at=test.ts0, outcome=outcome)
    return test


def answer(test, agency, **changes):
    return answer_as_prefilled(test, agency, None, timezone.now(), **changes)


def drafted(registry, **changes):
    return write(held(registry, **changes), registry.operator, timezone.now())


def act(version, user, action, reason=""):
    review.act(version, user, action, timezone.now(), reason=reason)


def publish(registry, version):
    for action in ("submit", "pass_on", "approve", "publish"):
        act(version, registry.secretariat, action)
    return version


def words(version):
    return msgspec.json.encode(version.document).decode().replace("\xa0", " ")
