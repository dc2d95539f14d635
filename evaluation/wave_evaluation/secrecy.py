"""Keeps what is for official use only out of the texts that every participant will read."""

import re
from collections.abc import Iterable, Iterator

from common.errors import InputError
from common.phrases import phrase
from evaluation.questionnaires.definitions import Kind
from evaluation.questionnaires.sheets import submitted_sheet
from evaluation.reports.cte.privacy import Screen
from evaluation.wave_evaluation.asking import answers_in
from exercises.models.wave_exercises import WaveExercise

QUOTATION = 7  # So many words in a row are a quotation, and no coincidence.

_WORD = re.compile(r"\w+")
_ADDRESSES = Screen(listed=(), public=())


class Secrets:
    """Finds addresses and quotations. Only the authors can keep a paraphrase discreet."""

    def __init__(self, restricted: Iterable[str], shared: Iterable[str] = ()) -> None:
        self._phrases = {words for text in restricted for words, _ in _phrases(text)}
        self._phrases -= {words for text in shared for words, _ in _phrases(text)}

    @classmethod
    def of(cls, exercise: WaveExercise) -> "Secrets":
        texts: dict[bool, list[str]] = {False: [], True: []}
        for answer in answers_in(exercise).submitted().prefetch_related("round", "files"):
            texts[answer.is_shared] += [
                slot.text
                for slot in submitted_sheet(answer).asked
                if slot.question.kind in (Kind.TEXT, Kind.PARAGRAPH) and not slot.source
            ]
        # The team's own notes are the team's to quote.
        for debrief in exercise.debriefs.exclude(country=None):
            texts[debrief.is_shared] += debrief.notes.values()
        return cls(restricted=texts[False], shared=texts[True])

    def find(self, text: str) -> list[str]:
        quoted = (f"words for official use only (“{text[at]}”)" for at in self._quotations(text))
        return [*quoted, *_ADDRESSES.find(text)]

    def check(self, text: str) -> None:
        if found := self.find(text):
            raise InputError(
                phrase(
                    "This holds {found}. Every participant will read it in the report, so put it "
                    "in general terms.",
                    found=found[0],
                )
            )

    def cover(self, text: str) -> str:
        for at in reversed(self._quotations(text)):
            text = f"{text[: at.start]}[withheld]{text[at.stop :]}"
        return _ADDRESSES.cover(text)

    def _quotations(self, text: str) -> list[slice]:
        found: list[slice] = []
        for words, at in _phrases(text):
            if words in self._phrases:
                start = found.pop().start if found and at.start < found[-1].stop else at.start
                found.append(slice(start, at.stop))
        return found


def _phrases(text: str) -> Iterator[tuple[tuple[str, ...], slice]]:
    words = list(_WORD.finditer(text))
    for n in range(len(words) - QUOTATION + 1):
        run = words[n : n + QUOTATION]
        yield tuple(each[0].casefold() for each in run), slice(run[0].start(), run[-1].end())
