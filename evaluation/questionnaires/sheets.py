"""An answer as it stands: the draft that its agency sees, and what was submitted."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import datetime, timedelta

from common.errors import InputError
from common.phrases import noop, phrase
from evaluation.models import Answer
from evaluation.questionnaires.catalogue import hooks_of
from evaluation.questionnaires.definitions import Kind
from evaluation.questionnaires.hooks import Known, Remark, Weight
from evaluation.questionnaires.layout import Sheet
from evaluation.questionnaires.values import understand

LAST_ANSWER = noop("your agency's last answer")
CLOCKS_DIFFER_BY = timedelta(minutes=2)


def known_for(answer: Answer) -> dict[str, Known]:
    return _standing(answer) | dict(hooks_of(answer.round.form).known(answer))


def values_of(answer: Answer, known: Mapping[str, Known]) -> dict[str, str]:
    return {name: each.value for name, each in known.items()} | dict(answer.entered)


def draft_sheet(
    answer: Answer,
    known: Mapping[str, Known] | None = None,
    spare: str = "",
    *,
    now: datetime | None = None,
) -> Sheet:
    """With ``now``, a time that must be past and is still to come is an error."""
    known = known_for(answer) if known is None else known
    sheet = _lay_out(answer, values_of(answer, known), known, spare)
    spare_names = f".{spare}."
    for slot in sheet.asked:
        if slot.question.required and not slot.typed and spare_names not in slot.name:
            slot.remarks.append(Remark(slot.name, Weight.ERROR, phrase("This needs an answer.")))
        if now and slot.question.past and slot.moment and slot.moment > now + CLOCKS_DIFFER_BY:
            text = phrase(
                "{shown} is in the future. It is now {now}.",
                shown=slot.shown,
                now=f"{now:%H:%M:%S UTC, %d %b %Y}",
            )
            slot.remarks.append(Remark(slot.name, Weight.ERROR, text))
    for remark in hooks_of(answer.round.form).review(answer, sheet):
        slot = sheet[remark.name]
        if remark.weight is Weight.QUERY and slot.obstacles and not remark.suggestion:
            continue  # It is held back already, and this offers no way out.
        if remark.weight is Weight.QUERY and answer.confirmed.get(slot.name) == slot.typed:
            text = phrase("{text} Your agency has confirmed it.", text=remark.text)
            remark = replace(remark, weight=Weight.NOTE, text=text)
        slot.remarks.append(remark)
    return sheet


def submitted_sheet(answer: Answer) -> Sheet:
    """It depends on nothing that can change afterwards."""
    known = {name: Known(*pair) for name, pair in answer.known.items()}
    sheet = _lay_out(answer, answer.given, known)
    for name, doubt in answer.doubts.items():
        sheet[name].remarks.append(Remark(name, Weight.WARNING, doubt))
    return sheet


def _lay_out(
    answer: Answer, values: Mapping[str, str], known: Mapping[str, Known], spare: str = ""
) -> Sheet:
    sheet = Sheet(answer.round.definition, values, answer.round.reference_time, spare)
    for slot in sheet.slots.values():
        if slot.typed and slot.name in known and known[slot.name].value == slot.typed:
            slot.source, slot.words = known[slot.name].source, known[slot.name].words
    if files := [s for s in sheet.slots.values() if s.question.kind is Kind.FILE and s.typed]:
        names = {str(file.pk): file.name for file in answer.files.all()}
        for slot in files:
            slot.file_name = names[slot.typed]
    return sheet


def _standing(answer: Answer) -> dict[str, Known]:
    """Answers from the last round, as far as this round's version of the form can take them."""
    earlier = Answer.objects.submitted().filter(
        agency=answer.agency_id,
        round__form=answer.round.form,
        round__opened_at__lt=answer.round.opened_at,
    )
    last = earlier.order_by("round__opened_at").values_list("given", flat=True).last() or {}
    standing = {}
    for question in answer.round.definition.questions:
        if question.standing and (typed := last.get(question.key)):
            try:
                understand(question, typed, answer.round.reference_time)
            except InputError:
                continue
            standing[question.key] = Known(typed, LAST_ANSWER)
    return standing
