"""What the form's page sends, and carrying it out."""

from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Annotated

import msgspec
from django.http import HttpRequest

from common.errors import InputError, RuleError
from common.phrases import Words, phrase, words_of
from contacts.models import User
from evaluation.models import Answer
from evaluation.questionnaires import answering
from evaluation.questionnaires.merging import Edit
from evaluation.questionnaires.values import tidy


class PageState(msgspec.Struct):
    """Travels in the form's hidden field ``_state``. No question's key starts with ``_``."""

    page: Annotated[str, msgspec.Meta(pattern=r"^[0-9a-f]{12}\Z")]
    turn: Annotated[int, msgspec.Meta(ge=0, le=1_000_000)]
    seen: dict[str, str]


@dataclass
class Result:
    edit: Edit = field(default_factory=Edit)
    is_saved: bool = False
    clashes: dict[str, str] = field(default_factory=dict)
    errors: list[Words] = field(default_factory=list)
    is_held_back: bool = False  # Saved, but something must be put right before submitting.
    at: str = ""  # Where the person was working.


def carry_out(request: HttpRequest, answer: Answer, user: User | None, now: datetime) -> Result:
    """Every button first saves what was typed."""
    posted, result = request.POST, Result()
    action = posted.get("_action")
    result.edit = _edit(request)
    result.at = posted.get("_add", "")
    if "_use" in posted:
        result.at, _, value = posted["_use"].partition("=")
        result.edit = replace(result.edit, typed={**result.edit.typed, result.at: tidy(value)})
    try:
        if action == "reopen":
            answering.reopen(answer, user, now)
        result.clashes = answering.save(answer, result.edit, now)
        result.is_saved = True
        if "_keep" in posted:
            result.at, _, value = posted["_keep"].partition("=")
            answering.confirm(answer, result.at, tidy(value), now)
        if "_detach" in posted:
            answering.detach(answer, posted["_detach"], now)
        _attach_each(request, answer, now, result)
        if action == "submit" and not (result.clashes or result.errors):
            _submit(answer, user, now, result)
    except (InputError, RuleError) as error:
        result.errors.append(words_of(error))
    answer.refresh_from_db()
    return result


def _edit(request: HttpRequest) -> Edit:
    if "_state" not in request.POST:
        return Edit()
    try:
        state = msgspec.json.decode(request.POST["_state"], type=PageState)
    except msgspec.DecodeError:
        raise InputError(
            phrase("The form arrived damaged, so nothing was saved. Open it again.")
        ) from None
    typed = {name: tidy(",".join(request.POST.getlist(name))) for name in state.seen}
    return Edit(typed=typed, seen=state.seen, page=state.page, turn=state.turn)


def _attach_each(request: HttpRequest, answer: Answer, now: datetime, result: Result) -> None:
    for name in request.FILES:
        try:
            answering.attach(answer, name, request.FILES.getlist(name)[0], now)
        except InputError as error:
            result.errors.append(words_of(error))


def _submit(answer: Answer, user: User | None, now: datetime, result: Result) -> None:
    try:
        answering.submit(answer, user, now)
    except InputError:
        result.is_held_back = True
