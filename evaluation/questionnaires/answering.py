"""Saving, submitting and reopening an answer. ``user`` is None through the signed link."""

from collections import Counter
from collections.abc import Mapping
from datetime import datetime

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from common import attachments, audit
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts.models import User
from evaluation.models import Answer, Round
from evaluation.questionnaires.catalogue import hooks_of
from evaluation.questionnaires.definitions import Kind
from evaluation.questionnaires.hooks import Known, Weight
from evaluation.questionnaires.merging import Edit, merge, question_at
from evaluation.questionnaires.sheets import draft_sheet, known_for, values_of

MOST_ROWS = 50
MOST_FILES = 40  # Counting those taken off again, which stay on record.
MOST_CHARACTERS = 500_000


@transaction.atomic
def save(answer: Answer, edit: Edit, now: datetime) -> dict[str, str]:
    """Keep what was typed, right or wrong. Return colleagues' values that were left in place."""
    _lock_draft(answer, now)
    known = known_for(answer)
    before = dict(answer.entered)
    clashes = merge(answer, edit, known)
    if answer.entered != before:
        _store(answer, known, now)
    return clashes


@transaction.atomic
def attach(answer: Answer, name: str, upload: "UploadedFile[bytes]", now: datetime) -> None:
    _lock_draft(answer, now)
    known = known_for(answer)
    question = question_at(answer, name, known)
    if question is None or question.kind is not Kind.FILE:
        raise InputError(phrase("That question takes no file."))
    if present := answer.entered.get(name):
        # A page that saves itself can send a file twice.
        if bytes(answer.files.get(pk=present).content) == upload.read():
            return
        raise InputError(
            phrase(
                "{upload} was not attached: a file is there. Take that off first.",
                upload=upload.name,
            )
        )
    if answer.files.count() >= MOST_FILES:
        raise InputError(
            phrase(
                "{upload} was not attached: an answer takes {most_files} files.",
                upload=upload.name,
                most_files=MOST_FILES,
            )
        )
    try:
        attachments.AttachmentField(endings=question.endings).clean(upload)
    except ValidationError as error:
        raise InputError(
            phrase(
                "{upload} was not attached. {messages}",
                upload=upload.name,
                messages=error.messages[0],
            )
        ) from None
    file = attachments.keep(upload)
    answer.files.add(file)
    answer.entered[name] = str(file.pk)
    _store(answer, known, now)


@transaction.atomic
def detach(answer: Answer, file_id: str, now: datetime) -> None:
    _lock_draft(answer, now)
    known = known_for(answer)
    for slot in draft_sheet(answer, known).slots.values():
        if slot.file_name and slot.typed == file_id:
            del answer.entered[slot.name]
    _store(answer, known, now)


@transaction.atomic
def confirm(answer: Answer, name: str, typed: str, now: datetime) -> None:
    """The respondent stands by a value that was queried."""
    _lock_draft(answer, now)
    if question_at(answer, name, known_for(answer)):
        answer.confirmed[name] = typed
        answer.save(update_fields=["confirmed"])


@transaction.atomic
def submit(
    answer: Answer, user: User | None, now: datetime, *, despite_queries: bool = False
) -> None:
    """With ``despite_queries``, values that are still queried go in as doubtful."""
    # One at a time, so that the last two answers cannot each miss that the other is in.
    rounds = Round.objects.filter(
        subject_type=answer.round.subject_type_id, subject_id=answer.round.subject_id
    )
    round_ids = list(rounds.select_for_update(no_key=True).values_list("pk", flat=True))
    _lock_draft(answer, now)
    known = known_for(answer)
    sheet = draft_sheet(answer, known, now=now)
    for slot in sheet.obstacles:
        for remark in slot.obstacles:
            if remark.weight is Weight.ERROR or not despite_queries:
                raise InputError(
                    phrase("{question}: {text}", question=slot.question.label, text=remark.text)
                )

    answer.given = {slot.name: slot.typed for slot in sheet.asked if slot.typed}
    answer.known = {name: (each.value, each.source) for name, each in known.items()}
    answer.doubts = {
        slot.name: str(remark.text)
        for slot in sheet.asked
        for remark in slot.remarks
        if remark.weight is Weight.QUERY or remark.is_lasting
    }
    answer.revised_at = now if answer.submitted_at else None
    answer.submitted_at = answer.submitted_at or now
    answer.submitted_by, answer.is_draft = user, False
    hooks = hooks_of(answer.round.form)
    answer.outcome = hooks.submitted(answer, sheet, user, now)
    answer.save()
    _audit(answer, user, "submitted")
    if not Answer.objects.filter(round__in=round_ids).owed().exists():
        hooks.completed(answer, now)


@transaction.atomic
def reopen(answer: Answer, user: User | None, now: datetime) -> None:
    """What was submitted still counts until the answer is submitted again."""
    _lock(answer, now)
    if not answer.is_draft:
        answer.is_draft = True
        answer.save(update_fields=["is_draft"])
        _audit(answer, user, "reopened")


@transaction.atomic
def share(answer: Answer, user: User, *, is_shared: bool) -> None:
    """An agency lifts the restriction on its answer, or puts it back, also after the close."""
    if not answer.round.marking or answer.submitted_at is None:
        raise RuleError(
            phrase("Only a submitted answer that is for official use only can be shared.")
        )
    answer.is_shared = is_shared
    answer.save(update_fields=["is_shared"])
    _audit(answer, user, "shared" if is_shared else "restricted")


def _store(answer: Answer, known: Mapping[str, Known], now: datetime) -> None:
    filled = (name for name, typed in values_of(answer, known).items() if typed and "." in name)
    rows = Counter(key for key, _ in {tuple(name.split(".")[:2]) for name in filled})
    if max(rows.values(), default=0) > MOST_ROWS:
        raise InputError(
            phrase("Nothing was saved: a list takes at most {most_rows} rows.", most_rows=MOST_ROWS)
        )
    if sum(map(len, answer.entered.values())) > MOST_CHARACTERS:
        raise InputError(phrase("Nothing was saved: this is too much text. Attach it as a file."))
    answer.saved_at = now
    answer.save(update_fields=["entered", "writers", "saved_at"])


def _lock(answer: Answer, now: datetime) -> None:
    answer.refresh_from_db(from_queryset=Answer.objects.select_for_update(no_key=True))
    if not answer.round.is_open(now):
        raise RuleError(
            phrase(
                "This questionnaire has closed. Ask {organiser} to open it.",
                organiser=answer.round.organiser,
            )
        )


def _lock_draft(answer: Answer, now: datetime) -> None:
    _lock(answer, now)
    if not answer.is_draft:
        raise RuleError(
            phrase("Your agency has already submitted this answer. Reopen it to change it.")
        )


def _audit(answer: Answer, user: User | None, verb: str) -> None:
    detail = "" if user else "By the signed link"
    audit.record(user, f"answer.{verb}", answer, detail=detail, agency_id=answer.agency_id)
