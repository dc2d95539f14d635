"""Several people share one draft. Each page changes only what was changed on that page."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from evaluation.models import Answer
from evaluation.questionnaires.definitions import Kind, Question
from evaluation.questionnaires.hooks import Known

ROW_KEY = re.compile(r"[0-9a-z]{1,24}")


@dataclass(frozen=True, kw_only=True)
class Edit:
    typed: Mapping[str, str] = field(default_factory=dict)
    seen: Mapping[str, str] | None = None  # What the page showed. None: whatever is there now.
    page: str = ""  # The same for every save from one opened page.
    turn: int = 0  # Counts that page's saves, which may arrive out of order.


def question_at(answer: Answer, name: str, known: Mapping[str, Known]) -> Question | None:
    """The question that a respondent may answer under this name, if there is one."""
    key, *place = name.split(".")
    question = next((each for each in answer.round.definition.questions if each.key == key), None)
    if question and len(place) == 2 and ROW_KEY.fullmatch(place[0]):
        if question.fixed and not any(each.startswith(f"{key}.{place[0]}.") for each in known):
            return None
        question = next((each for each in question.columns if each.key == place[1]), None)
    elif place:
        return None
    return None if question is None or question.fixed or question.kind is Kind.ROWS else question


def merge(answer: Answer, edit: Edit, known: Mapping[str, Known]) -> dict[str, str]:
    """Change the draft in memory. Return a colleague's values that stood in the way, and stay."""
    clashes = {}
    for name, typed in edit.typed.items():
        question = question_at(answer, name, known)
        if question is None or question.kind is Kind.FILE:
            continue
        offered = known[name].value if name in known else ""
        present = answer.entered.get(name, offered)
        seen = present if edit.seen is None else edit.seen.get(name, "")
        page, turn = answer.writers.get(name, (None, 0))
        is_own = page == edit.page
        is_untouched = typed == seen and not (is_own and name in answer.entered)
        if is_untouched or typed == present or (is_own and turn > edit.turn):
            continue
        if page is not None and not is_own and present != seen:
            clashes[name] = present
            continue
        answer.writers[name] = (edit.page, edit.turn)
        answer.entered[name] = typed
        if typed == offered:
            del answer.entered[name]
    return clashes
