"""The page on which a draft is filled in, and the reply to its saving itself."""

import secrets
from datetime import datetime

import msgspec
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string

from common import languages
from common.phrases import Words, joined, phrase
from common.templatetags.utc import utc_clock
from evaluation.models import Answer
from evaluation.questionnaires import fields
from evaluation.questionnaires.definitions import Kind
from evaluation.questionnaires.hooks import Remark, Weight
from evaluation.questionnaires.layout import Sheet
from evaluation.questionnaires.merging import question_at
from evaluation.questionnaires.sheets import draft_sheet, known_for
from evaluation.questionnaires.views.posting import PageState, Result


def form_page(request: HttpRequest, answer: Answer, now: datetime, result: Result) -> HttpResponse:
    edit, known = result.edit, known_for(answer)
    before = edit.seen or {}
    # What could not be saved is shown again. It is put on the answer only in memory.
    unsaved = {
        name: typed
        for name, typed in edit.typed.items()
        if (name in result.clashes or not (result.is_saved or typed == before.get(name)))
        and (question := question_at(answer, name, known))
        and question.kind is not Kind.FILE
    }
    answer.entered |= unsaved
    spare = f"{int(now.timestamp()):011}{secrets.token_hex(3)}"  # Sorts after the older rows.
    sheet = draft_sheet(answer, known, spare, now=now)
    _remark(sheet, result, phrase("Change it to theirs, or save again to keep yours."))
    panels = fields.panels(sheet, request.GET.get("at", ""))
    seen = {slot.name: slot.typed for slot in fields.inputs(panels)}
    seen |= {name: result.clashes.get(name, before.get(name, "")) for name in unsaved.keys() & seen}
    state = PageState(edit.page or secrets.token_hex(6), edit.turn, seen)
    context = {
        "answer": answer,
        "round": answer.round,
        "is_open": answer.round.is_open(now),
        "panels": panels,
        "state": msgspec.json.encode(state).decode(),
        "result": result,
        "obstacles": sheet.obstacles if result.is_held_back or result.clashes else [],
        "base": request.path,
    }
    return render(request, "evaluation/questionnaires/form.html", context)


def autosave_reply(
    request: HttpRequest, answer: Answer, now: datetime, result: Result
) -> JsonResponse:
    problems = list(result.errors)
    slots = {}
    if result.is_saved:
        # Without a spare row, an empty row of the page is not laid out and so has no remarks.
        sheet = draft_sheet(answer, now=now)
        _remark(sheet, result, phrase("Press “Save draft” to decide."))
        for slot in fields.editable(sheet):
            context = {"slot": slot, "base": request.path}
            notes = render_to_string("evaluation/questionnaires/notes.html", context, request)
            slots[slot.name] = {"value": slot.typed, "notes": notes.strip()}
    if result.clashes:
        problems.append(
            phrase("A colleague has changed an answer that you changed too. See the note.")
        )
    with languages.of_reader(request):
        status = " ".join(map(str, problems)) or str(
            phrase("Draft saved at {time}.", time=utc_clock(now))
        )
    reply = {
        "is_saved": result.is_saved,
        "has_problem": bool(problems),
        "status": status,
        "slots": slots,
    }
    return JsonResponse(reply)


def _remark(sheet: Sheet, result: Result, advice: Words) -> None:
    for slot in sheet.slots.values():
        if not slot.typed and not result.is_held_back:
            # Nobody is told off for a question that they have not reached.
            slot.remarks = [each for each in slot.remarks if each.weight is not Weight.ERROR]
        if (theirs := result.clashes.get(slot.name)) is not None:
            if options := slot.question.options:
                theirs = "; ".join(options.get(each, each) for each in theirs.split(","))
            text = (
                phrase(
                    "A colleague has meanwhile changed this to “{theirs}”, so yours is not saved.",
                    theirs=theirs,
                )
                if theirs
                else phrase("A colleague has meanwhile emptied this, so yours is not saved.")
            )
            slot.remarks.append(Remark(slot.name, Weight.ERROR, joined(" ", [text, advice])))
