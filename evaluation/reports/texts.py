"""A report's editable texts: what the data propose, with people's edits laid over it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone

from common import audit
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts.models import User
from evaluation.models import Report, ReportEdit
from evaluation.reports.document import Text
from evaluation.reports.subjects import Material, check_works_on, subject_of


@dataclass(frozen=True, kw_only=True)
class Wording:
    """A text as a person wants it. With no key, it is a new issue."""

    key: str = ""
    title: str
    text: str
    is_left_out: bool = False


@dataclass(frozen=True, kw_only=True)
class Passage(Wording):
    is_issue: bool = True
    proposal: Text | None = None
    is_edited: bool = False
    is_outdated: bool = False  # The data now propose something else than when it was edited.


def passages(report: Report, material: Material) -> list[Passage]:
    edits = {edit.key: edit for edit in report.edits.all()}
    proposals = {proposal.key: proposal for proposal in material.proposals()}
    return [_passage(key, proposals.get(key), edits.get(key)) for key in proposals | edits]


def in_force(report: Report, material: Material) -> list[Text]:
    return [
        Text(key=each.key, title=each.title, text=each.text, is_issue=each.is_issue)
        for each in passages(report, material)
        if each.text and not each.is_left_out
    ]


@transaction.atomic
def edit(
    report: Report, user: User, wordings: Sequence[Wording], *, revision: int | None = None
) -> None:
    """``revision`` is the report's when the person began. An empty text undoes its edit."""
    check_works_on(report, user)
    report.lock()
    if revision not in (None, report.revision):
        raise RuleError(
            phrase(
                "Someone else has edited these texts meanwhile. Open this page in another tab to "
                "read their version, and enter your changes there."
            )
        )
    subject = subject_of(report)
    material = subject.gather(timezone.now())
    present = {each.key: each for each in passages(report, material)}
    if changed := list(_store(report, wordings, present, material)):
        report.revision += 1
        report.save(update_fields=["revision"])
        detail = "; ".join(changed)
        audit.record(user, "report.edited", report, detail=detail, agency_id=subject.agency_id)


def check_readable_by_all(material: Material, where: str, text: str) -> None:
    if found := material.private_details(text):
        raise InputError(
            phrase(
                "“{where}” holds {found}. Every participant will read the report, so name the "
                "agency and the channel, and no address or number.",
                where=where,
                found=found[0],
            )
        )


def _store(
    report: Report, wordings: Sequence[Wording], present: dict[str, Passage], material: Material
) -> Iterator[str]:
    for n, wanted in enumerate(wordings):
        old = present.get(wanted.key)
        proposal = old.proposal if old else None
        title, text = wanted.title.strip(), wanted.text.replace("\r\n", "\n").strip()
        new = (title, text, wanted.is_left_out)
        if new == (old.title, old.text, old.is_left_out) if old else not text:
            continue
        if not text or (proposal and new == (proposal.title, proposal.text, False)):
            report.edits.filter(key=wanted.key).delete()
        elif not title:
            raise InputError(
                phrase("Give a heading to the issue that begins “{text}”.", text=text[:40])
            )
        else:
            check_readable_by_all(material, title, f"{title}\n{text}")
            report.edits.update_or_create(
                key=wanted.key or f"added-{report.revision}-{n}",
                defaults={
                    "title": title,
                    "text": text,
                    "is_left_out": wanted.is_left_out,
                    "proposed": proposal.text if proposal else "",
                },
            )
        yield title or wanted.key


def _passage(key: str, proposal: Text | None, edit: ReportEdit | None) -> Passage:
    source = edit or proposal
    assert source is not None
    return Passage(
        key=key,
        title=source.title,
        text=source.text,
        is_left_out=bool(edit and edit.is_left_out),
        is_issue=proposal is None or proposal.is_issue,
        proposal=proposal,
        is_edited=edit is not None,
        is_outdated=edit is not None and edit.proposed != (proposal.text if proposal else ""),
    )
