"""A version's way from draft to publication (CTE Manual, §7 and §8)."""

from dataclasses import dataclass
from datetime import datetime

from django.core.exceptions import PermissionDenied
from django.db import models, transaction

from common import audit
from common.errors import InputError, RuleError
from common.phrases import later, lowered, phrase
from contacts import notices
from contacts.models import User
from evaluation.models import ReportVersion, ReviewComment
from evaluation.reports import rendering
from evaluation.reports.subjects import (
    Path,
    Subject,
    check_works_on,
    obstacle_to,
    subject_of,
    worked_on_as,
)
from exercises.timeline import Party, StepKey

State = ReportVersion.State


class Action(models.TextChoices):
    SUBMIT = "submit", phrase("Submit for review")
    WITHDRAW = "withdraw", phrase("Withdraw from review")
    PASS_ON = "pass_on", phrase("Approve and pass to the secretariat")
    APPROVE = "approve", phrase("Approve")
    RETURN = "return", phrase("Return to its authors")
    PUBLISH = "publish", phrase("Publish")


@dataclass(frozen=True)
class Transition:
    source: State
    action: Action
    target: State
    party: Party  # The secretariat can always act in its place.
    ticks: tuple[StepKey, ...] = ()
    paths: tuple[Path, ...] = tuple(Path)


_DRAFT, _CO_CHAIRS, _SECRETARIAT = State.DRAFT, State.WITH_CO_CHAIRS, State.WITH_SECRETARIAT
_SENT, _APPROVED = (StepKey.DRAFT_REPORT,), (StepKey.APPROVAL,)
_CHAIRS_SAID, _SECRETARIAT_SAID = (StepKey.CO_CHAIR_COMMENTS,), (StepKey.SECRETARIAT_COMMENTS,)
_CHAIRED, _UNCHAIRED = (Path.BOTH, Path.CO_CHAIRS), (Path.SECRETARIAT,)
_SHORT, _LONG = (Path.CO_CHAIRS,), (Path.BOTH, Path.SECRETARIAT)

# fmt: off
TRANSITIONS = tuple(Transition(*row) for row in (
    (_DRAFT,         Action.SUBMIT,   _CO_CHAIRS,      Party.PROVIDER,    _SENT, _CHAIRED),
    (_DRAFT,         Action.SUBMIT,   _SECRETARIAT,    Party.PROVIDER,    _SENT, _UNCHAIRED),
    (_CO_CHAIRS,     Action.PASS_ON,  _SECRETARIAT,    Party.CO_CHAIRS,   _CHAIRS_SAID, _LONG),
    (_CO_CHAIRS,     Action.APPROVE,  State.APPROVED,  Party.CO_CHAIRS,   _APPROVED, _SHORT),
    (_CO_CHAIRS,     Action.RETURN,   State.RETURNED,  Party.CO_CHAIRS,   _CHAIRS_SAID),
    (_CO_CHAIRS,     Action.WITHDRAW, _DRAFT,          Party.PROVIDER),
    (_SECRETARIAT,   Action.APPROVE,  State.APPROVED,  Party.SECRETARIAT,
                                                       _SECRETARIAT_SAID + _APPROVED),
    (_SECRETARIAT,   Action.RETURN,   State.RETURNED,  Party.SECRETARIAT, _SECRETARIAT_SAID),
    (_SECRETARIAT,   Action.WITHDRAW, _DRAFT,          Party.PROVIDER),
    (State.APPROVED, Action.PUBLISH,  State.PUBLISHED, Party.SECRETARIAT, (StepKey.PUBLICATION,)),
    (State.APPROVED, Action.RETURN,   State.RETURNED,  Party.SECRETARIAT),
))
# fmt: on

_DEEDS = {
    Action.SUBMIT: "Submitted",
    Action.WITHDRAW: "Withdrawn",
    Action.PASS_ON: "Passed to the secretariat",
    Action.APPROVE: "Approved",
    Action.RETURN: "Returned",
    Action.PUBLISH: "Published",
}
# Whose turn it is in each state, and the steps whose deadline applies: the first that there is.
_TURNS = {
    State.DRAFT: (Party.PROVIDER, _SENT),
    State.RETURNED: (Party.PROVIDER, (StepKey.REVISED_REPORT,)),
    State.WITH_CO_CHAIRS: (Party.CO_CHAIRS, _CHAIRS_SAID + _APPROVED),
    State.WITH_SECRETARIAT: (Party.SECRETARIAT, _SECRETARIAT_SAID + _APPROVED),
    State.APPROVED: (Party.SECRETARIAT, (StepKey.PUBLICATION,)),
}


def open_to(version: ReportVersion, user: User) -> list[Action]:
    subject = subject_of(version.report)
    parties = subject.parties_of(user)
    return [
        each.action
        for each in _leaving(version, subject)
        if parties & {each.party, Party.SECRETARIAT}
    ]


@transaction.atomic
def act(
    version: ReportVersion, user: User, action: Action, now: datetime, *, reason: str = ""
) -> None:
    report, subject = version.report, subject_of(version.report)
    check_works_on(report, user)
    report.lock()
    version.refresh_from_db(fields=["state", "state_since"])
    transition = next((each for each in _leaving(version, subject) if each.action == action), None)
    if transition is None:
        raise RuleError(
            phrase(
                "“{action}” is not possible now. The state of version {number} is: {state}.",
                action=Action(action).label,
                number=version.number,
                state=lowered(later(version.get_state_display)),
            )
        )
    if action not in open_to(version, user):
        raise PermissionDenied(
            phrase("It is the turn of the {party}.", party=lowered(transition.party.label))
        )
    if action == Action.RETURN and not reason.strip():
        raise InputError(phrase("Say why the report is returned."))
    if action == Action.SUBMIT and version.revision != report.revision:
        raise RuleError(
            phrase(
                "The texts were edited after version {number} was made. Make a new version.",
                number=version.number,
            )
        )
    if action not in (Action.RETURN, Action.WITHDRAW) and (obstacle := obstacle_to(version)):
        raise RuleError(phrase("{obstacle} Only a new version can go forward.", obstacle=obstacle))

    version.state, version.state_since = transition.target, now
    report.versions.filter(pk=version.pk).update(state=version.state, state_since=now)
    step = version.steps.create(
        state=version.state,
        deed=_DEEDS[action],
        reason=reason.strip(),
        created_by=user,
        created_at=now,
    )
    is_revised = action == Action.SUBMIT and report.versions.filter(state=State.RETURNED).exists()
    for key in transition.ticks + (StepKey.REVISED_REPORT,) * is_revised:
        subject.tick(key, user, now)
    audit.record(user, f"report.{action}", version, detail=step.reason, agency_id=subject.agency_id)
    if version.is_published:
        rendering.request(version, now)
    notices.send(
        "report_step",
        {"version": version, "step": step, "due_at": due_at(version)},
        (
            addressee
            for party in _concerned(transition)
            for addressee in subject.addressees(party)
            if addressee.address != user.email
        ),
    )


@transaction.atomic
def comment(
    version: ReportVersion, user: User, section: str, text: str, now: datetime
) -> ReviewComment:
    """Comments are for those who work on the report. They are never published."""
    check_works_on(version.report, user)
    title = next((each.title for each in version.document.sections if each.key == section), None)
    if title is None:
        raise InputError(phrase("This version has no section “{section}”.", section=section))
    if not text.strip():
        raise InputError(phrase("The comment is empty."))
    agency_id = subject_of(version.report).agency_id
    audit.record(user, "report.commented", version, detail=title, agency_id=agency_id)
    return version.comments.create(
        section=section, text=text.strip(), created_by=user, created_at=now
    )


def due_at(version: ReportVersion) -> datetime | None:
    """The timeline's deadline for whoever's turn it is. A correction has none."""
    if version.correction or version.state not in _TURNS:
        return None
    deadlines = map(subject_of(version.report).due_at, _TURNS[State(version.state)][1])
    return next(filter(None, deadlines), None)


def waiting_for(user: User) -> list[ReportVersion]:
    latest = ReportVersion.objects.latest_of_each()
    mine = models.Q(pk__in=())
    # Home pages ask every few seconds, and mostly nothing is under review.
    for state in set(latest.filter(state__in=_TURNS).values_list("state", flat=True)):
        party, _ = _TURNS[State(state)]
        mine |= models.Q(state=state, report__in=worked_on_as(user, party))
    found = latest.filter(mine).brief()
    return list(found.select_related("report").order_by("state_since"))


def _leaving(version: ReportVersion, subject: Subject) -> list[Transition]:
    path = subject.path
    return [each for each in TRANSITIONS if each.source == version.state and path in each.paths]


def _concerned(transition: Transition) -> list[Party]:
    """The provider always, and reviewers once the version has come as far as them."""
    if transition.target == State.PUBLISHED:
        return list(Party)
    early = {transition.source, transition.target} <= {_DRAFT, _CO_CHAIRS, State.RETURNED}
    return [Party.PROVIDER, Party.CO_CHAIRS, *[Party.SECRETARIAT] * (not early)]
