"""What the provider's form and the recipients' have in common."""

from collections.abc import Iterator
from datetime import datetime

from common.phrases import Words, noop, phrase
from dissemination.models import Attempt, Delivery, Message
from evaluation.models import Answer
from evaluation.questionnaires.hooks import Hooks
from exercises import timeline
from exercises.models import CommunicationTest

LEDGER = noop("the delivery ledger")


def subject_of(answer: Answer) -> CommunicationTest:
    return CommunicationTest.objects.get(pk=answer.round.subject_id)


def message_of(answer: Answer) -> Message:
    return Message.objects.get(bulletin__communication_test=answer.round.subject_id)


def sent_at(delivery: Delivery) -> datetime | None:
    """When the attempt that succeeded began, which is what the report calls sent."""
    successes = (Attempt.Outcome.SENT, Attempt.Outcome.DELIVERED)
    began = (each.started_at for each in delivery.log.all() if each.outcome in successes)
    return next(began, delivery.sent_at)


class CommunicationTestHooks(Hooks):
    def receipt(self, answer: Answer) -> Iterator[Words]:
        for each in answer.outcome.get("differences", ()):
            said = f"{each['label']}: {each['reported'] or 'none'}"
            said += f" in place of {each['registered']}." if each["registered"] else "."
            if each["request_id"]:
                yield (
                    phrase(
                        "{said} This became request {request_id} to change the registry, which "
                        "stays as it is until the secretariat approves.",
                        said=said,
                        request_id=each["request_id"],
                    )
                )
            else:
                yield phrase(
                    "{said} This is noted for the report, and no change request was made.",
                    said=said,
                )

    def completed(self, answer: Answer, now: datetime) -> None:
        timeline.tick(subject_of(answer), timeline.StepKey.QUESTIONNAIRES, now=now)
