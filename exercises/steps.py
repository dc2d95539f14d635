"""Each kind of test's steps. ``regions`` says which apply where.

They follow the CTE Manual's §2, §7, §8 and Annex XV, and the IOTWMS Service Definition's §49.
"""

from dataclasses import dataclass, replace
from enum import Enum, StrEnum, auto

from django.db import models

from common.phrases import Words, phrase
from contacts.channels import Channel


class StepKey(StrEnum):
    MANUAL = auto()
    FIRST_ANNOUNCEMENT = auto()
    CONTACT_UPDATES = auto()
    PROVIDER_DETAILS = auto()
    LIST_FROZEN = auto()
    CONTACT_LIST = auto()
    SECOND_ANNOUNCEMENT = auto()
    CONFIRMATION = auto()
    PROVIDER_CLOCKS = auto()
    FAX_SERVER = auto()
    RECIPIENT_CLOCKS = auto()
    FORWARDING = auto()
    TEST = auto()
    SENDING_TIMES = auto()
    READING = auto()
    VISIT = auto()
    STATUS_REPORT = auto()
    PROVIDER_GTS_LOGS = auto()
    RECIPIENT_GTS_LOGS = auto()
    QUESTIONNAIRES = auto()
    DRAFT_REPORT = auto()
    CO_CHAIR_COMMENTS = auto()
    REVISED_REPORT = auto()
    SECRETARIAT_COMMENTS = auto()
    APPROVAL = auto()
    PUBLICATION = auto()
    INDICATORS = auto()


class Party(models.TextChoices):
    PROVIDER = "provider", phrase("Provider")
    RECIPIENTS = "recipients", phrase("Recipients")
    SECRETARIAT = "secretariat", phrase("Secretariat")
    CO_CHAIRS = "co_chairs", phrase("Co-chairs")


class Way(Enum):
    AUTOMATIC = auto()  # The portal does it, on the party's behalf.
    OBSERVED = auto()  # The party does it in the portal, which therefore knows.
    BY_HAND = auto()  # It happens elsewhere, so the party ticks it.


@dataclass(frozen=True)
class Step:
    key: StepKey
    day: int  # Counted from the test.
    party: Party
    way: Way
    text: Words
    is_optional: bool = False
    channel: Channel | None = None  # It falls away from a test without this channel.


def _provider(key: StepKey, day: int, way: Way, text: Words) -> Step:
    return Step(key, day, Party.PROVIDER, way, text)


def _recipients(key: StepKey, day: int, way: Way, text: Words) -> Step:
    return Step(key, day, Party.RECIPIENTS, way, text)


def _secretariat(key: StepKey, day: int, way: Way, text: Words) -> Step:
    return Step(key, day, Party.SECRETARIAT, way, text)


def _co_chairs(key: StepKey, day: int, way: Way, text: Words) -> Step:
    return Step(key, day, Party.CO_CHAIRS, way, text)


_BEFORE = (
    _provider(
        StepKey.PROVIDER_CLOCKS, 0, Way.BY_HAND, phrase("Synchronise the sending systems' clocks")
    ),
    Step(
        StepKey.FAX_SERVER,
        0,
        Party.PROVIDER,
        Way.BY_HAND,
        phrase("Check that the fax server has eight lines and tries each number three times"),
        channel=Channel.FAX,
    ),
    _recipients(
        StepKey.RECIPIENT_CLOCKS, 0, Way.BY_HAND, phrase("Synchronise computers and fax machines")
    ),
    Step(
        StepKey.FORWARDING,
        0,
        Party.RECIPIENTS,
        Way.BY_HAND,
        phrase("Have fax and GTS messages passed on to the duty officer automatically"),
        is_optional=True,
    ),
)
_THE_TEST = (
    _provider(StepKey.TEST, 0, Way.OBSERVED, phrase("Send the test message")),
    _provider(StepKey.SENDING_TIMES, 1, Way.OBSERVED, phrase("Finish sending on every channel")),
    _recipients(
        StepKey.READING, 1, Way.OBSERVED, phrase("Acknowledge the message once it has been read")
    ),
    _recipients(StepKey.QUESTIONNAIRES, 7, Way.OBSERVED, phrase("Answer the questionnaire")),
)
_GTS_LOGS = Step(
    StepKey.PROVIDER_GTS_LOGS,
    7,
    Party.PROVIDER,
    Way.BY_HAND,
    phrase("Get the GTS logs from the national meteorological service"),
    channel=Channel.GTS,
)
_LOGS = (
    _GTS_LOGS,
    replace(_GTS_LOGS, key=StepKey.RECIPIENT_GTS_LOGS, party=Party.RECIPIENTS, is_optional=True),
)
_DRAFT = _provider(
    StepKey.DRAFT_REPORT, 28, Way.OBSERVED, phrase("Send the co-chairs a draft report")
)
_APPROVAL = _co_chairs(StepKey.APPROVAL, 84, Way.OBSERVED, phrase("Approve the report"))

ENLARGED = (
    _secretariat(
        StepKey.FIRST_ANNOUNCEMENT, -28, Way.AUTOMATIC, phrase("Send the first announcement")
    ),
    _recipients(
        StepKey.CONTACT_UPDATES, -7, Way.BY_HAND, phrase("Check and update contact details")
    ),
    _provider(
        StepKey.PROVIDER_DETAILS, -7, Way.BY_HAND, phrase("Check the addresses it will send from")
    ),
    _secretariat(StepKey.LIST_FROZEN, -7, Way.AUTOMATIC, phrase("Freeze the list of recipients")),
    _secretariat(
        StepKey.CONTACT_LIST, -7, Way.AUTOMATIC, phrase("Send it to the provider and co-chairs")
    ),
    _provider(
        StepKey.SECOND_ANNOUNCEMENT, -7, Way.AUTOMATIC, phrase("Send the second announcement")
    ),
    _recipients(StepKey.CONFIRMATION, 0, Way.OBSERVED, phrase("Confirm the second announcement")),
    *_BEFORE,
    *_THE_TEST,
    *_LOGS,
    _DRAFT,
    _co_chairs(StepKey.CO_CHAIR_COMMENTS, 42, Way.OBSERVED, phrase("Comment on the draft")),
    replace(
        _provider(
            StepKey.REVISED_REPORT, 56, Way.OBSERVED, phrase("Revise the report, if asked to")
        ),
        is_optional=True,
    ),
    _secretariat(StepKey.SECRETARIAT_COMMENTS, 70, Way.OBSERVED, phrase("Comment on the report")),
    _APPROVAL,
    _secretariat(StepKey.PUBLICATION, 114, Way.OBSERVED, phrase("Publish the report")),
    _co_chairs(StepKey.INDICATORS, 114, Way.BY_HAND, phrase("Review the performance indicators")),
)
SMALL = (
    _provider(
        StepKey.FIRST_ANNOUNCEMENT, -10, Way.AUTOMATIC, phrase("Announce the test and who is in it")
    ),
    *_BEFORE,
    *_THE_TEST,
    *_LOGS,
    replace(_DRAFT, day=15),
    replace(_APPROVAL, day=30),
)
# The Manual leaves routine tests to each provider's own procedures.
UNANNOUNCED = (*_THE_TEST, replace(_DRAFT, day=15, is_optional=True, text=phrase("Write a report")))
ROUTINE = (
    _provider(StepKey.FIRST_ANNOUNCEMENT, -7, Way.AUTOMATIC, phrase("Announce the test")),
    *UNANNOUNCED,
)


def with_website(steps: tuple[Step, ...]) -> tuple[Step, ...]:
    after = 1 + [step.key for step in steps].index(StepKey.READING)
    return (
        *steps[:after],
        _recipients(
            StepKey.VISIT, 1, Way.OBSERVED, phrase("Open the test bulletin on the website")
        ),
        _recipients(StepKey.STATUS_REPORT, 1, Way.OBSERVED, phrase("Lodge a test warning status")),
        *steps[after:],
    )


_CLOCKS = tuple(step for step in _BEFORE if step.key.endswith("_clocks"))
_DRAFT_TO_SECRETARIAT = replace(_DRAFT, text=phrase("Send the secretariat a draft report"))
_SECRETARIAT_APPROVAL = replace(_APPROVAL, party=Party.SECRETARIAT)

# 31 days are at least a month, and 89 at most three, whatever the date.
REGULAR = with_website(
    (
        _provider(
            StepKey.MANUAL, -31, Way.BY_HAND, phrase("Issue the test manual, with the secretariat")
        ),
        _secretariat(StepKey.FIRST_ANNOUNCEMENT, -31, Way.AUTOMATIC, phrase("Announce the test")),
        _recipients(
            StepKey.CONTACT_UPDATES, -7, Way.BY_HAND, phrase("Check contact details and sign-in")
        ),
        _secretariat(
            StepKey.LIST_FROZEN, -7, Way.AUTOMATIC, phrase("Freeze the list of recipients")
        ),
        _provider(
            StepKey.SECOND_ANNOUNCEMENT, -7, Way.AUTOMATIC, phrase("Send the second announcement")
        ),
        _recipients(
            StepKey.CONFIRMATION, 0, Way.OBSERVED, phrase("Confirm the second announcement")
        ),
        *_CLOCKS,
        *_THE_TEST,
        replace(_DRAFT_TO_SECRETARIAT, day=42),
        replace(_SECRETARIAT_APPROVAL, day=75),
        _secretariat(StepKey.PUBLICATION, 89, Way.OBSERVED, phrase("Publish the report")),
    )
)
FOLLOW_UP = (
    SMALL[0],
    *_CLOCKS,
    *_THE_TEST,
    replace(_DRAFT_TO_SECRETARIAT, day=15),
    replace(_SECRETARIAT_APPROVAL, day=30),
)
