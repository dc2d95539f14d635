"""What the final report says (§8.5)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import msgspec

from evaluation.models import Answer
from evaluation.questionnaires.definitions import Kind
from evaluation.questionnaires.sheets import submitted_sheet
from evaluation.reports.cte.phrases import counted, listed
from evaluation.reports.document import Column, Document, Highlights, Item, Items, Outline, Text
from evaluation.reports.subjects import Content
from evaluation.wave_evaluation import debriefing, figures, findings, playing
from evaluation.wave_evaluation.facts import Facts
from evaluation.wave_evaluation.figures import Row, Tables
from evaluation.wave_evaluation.secrecy import Secrets


@dataclass(frozen=True)
class Review:
    facts: Facts

    @cached_property
    def secrets(self) -> Secrets:
        return Secrets.of(self.facts.exercise)

    def proposals(self) -> list[Text]:
        return findings.propose(self.facts)

    def private_details(self, text: str) -> list[str]:
        return self.secrets.find(text)

    def compose(self, texts: list[Text]) -> Content:
        facts, out = self.facts, Outline()
        tables = figures.tables(facts, texts, self.secrets)
        self._summary(out)
        for section in (
            playing.description,
            playing.participation,
            playing.phase_a,
            playing.phase_b,
            playing.phase_c,
        ):
            section(out, facts)
        self._returns(out)
        _lessons(out, texts)
        _improvements(out, tables)
        _objectives(out, tables, texts)
        self._shared(out)
        shared = {
            "shared_answers": [each.pk for each in facts.shared_answers],
            "shared_debriefs": [each.pk for each in facts.shared_debriefs],
        }
        plain = msgspec.to_builtins(tables) | shared
        return Content(self._with_cover(out), plain, figures.workbook(tables))

    def _summary(self, out: Outline) -> None:
        facts = self.facts
        sent = sum(len(run.sent) for run in facts.runs)
        met = sum(bool(verdict and verdict.is_met) for _, verdict in facts.verdicts)
        countries = {c.application.country_id for c in facts.choices if c.scenario in facts.played}
        out.section("summary", "Summary")
        out.add(
            Highlights(
                [
                    Item(f"{len(facts.played)} of {len(facts.scenarios)}", "scenarios played"),
                    Item(str(len(countries)), "countries took part"),
                    Item(str(sent), "messages sent"),
                    Item(f"{met} of {len(facts.verdicts)}", "objectives met"),
                ]
            )
        )
        fast = listed(run.name for run in facts.runs if run.run.is_fast)
        suspended = listed(run.name for run in facts.runs if run.suspensions)
        out.say(
            f"This report evaluates the exercise {facts.exercise}, in which every earthquake and "
            "tsunami was simulated.",
            "The exercise was cancelled." * facts.exercise.is_cancelled,
            fast and f"Played at high speed: {fast}.",
            suspended and f"Suspended for a real event: {suspended}.",
            f"It sets {counted(len(facts.improvements), 'improvement')}."
            if facts.improvements
            else "It sets no improvement.",
        )

    def _returns(self, out: Outline) -> None:
        out.section("questionnaires", "Questionnaires")
        out.say(
            "Answers and debrief notes are For Official Use Only. The exercise team may read them. "
            "This report gives only those that were shared, and no totals of the others, from "
            "which one answer might be worked out."
        )
        numbers = [Column(title, 12, True) for title in ("Asked", "Submitted", "Shared")]
        out.table(
            "Questionnaires returned",
            [Column("Scenario", 24), Column("Questionnaire"), *numbers],
            [(r.scenario, r.title, r.asked, r.submitted, r.shared) for r in self.facts.returns],
        )

    def _shared(self, out: Outline) -> None:
        columns = [Column("Question", 40), Column("Answer")]
        cover = self.secrets.cover
        if self.facts.shared_answers:
            out.section("answers", "Shared answers", is_annex=True)
        for answer in self.facts.shared_answers:
            said = [(question, cover(text)) for question, text in _said_in(answer)]
            title = f"{answer.agency}: {answer.round.title}"
            if said:
                out.table(title, columns, said)
            else:
                out.say(f"{title}. It gives no more than times or files, which are on its page.")
        if self.facts.shared_debriefs:
            out.section("debriefs", "Shared debriefs", is_annex=True)
        for debrief in self.facts.shared_debriefs:
            said = [(question, cover(text)) for question, text in debriefing.said_in(debrief)]
            out.table(f"{debrief}, {debrief.held_on:%d %b %Y}", columns, said)

    def _with_cover(self, out: Outline) -> Document:
        exercise, is_interim = self.facts.exercise, self.facts.is_interim
        days = dict.fromkeys(f"{day:%d %B %Y}" for day in (exercise.starts_on, exercise.ends_on))
        return Document(
            series=f"Tsunami warning system · {exercise.get_region_display()}",
            title=exercise.title,
            subtitle=f"{'Interim' if is_interim else 'Final'} evaluation report",
            particulars=[
                Item("Exercise", " to ".join(day.lstrip("0") for day in days)),
                Item("Providers", listed(str(each.provider) for each in self.facts.scenarios)),
            ],
            mark="INTERIM" * is_interim,
            is_interim=is_interim,
            notices=[
                *["This is an interim report: scenarios or answers are still to come."]
                * is_interim,
                "The names of countries and the map imply no opinion on any territory's status.",
                "Made with the TWP Portal, after section 8 of the NEAMWave Manual. It is no "
                "official publication of UNESCO or its Intergovernmental Oceanographic Commission.",
            ],
            sections=out.sections,
        )


def _lessons(out: Outline, texts: list[Text]) -> None:
    found = [Item(each.title, each.text) for each in texts if each.is_issue]
    practices = [Item("", each) for each in _paragraphs(texts, findings.PRACTICES)]
    for key, title, items in (
        ("findings", "Findings", found),
        (findings.PRACTICES, "Good practices", practices),
    ):
        out.section(key, title)
        if items:
            out.add(Items(items))
        else:
            out.say("None is recorded.")


def _improvements(out: Outline, tables: Tables) -> None:
    def cells(row: Row) -> tuple[object, ...]:
        return row["action"], row["owner"], f"{row['due_on']:%d %b %Y}", row["standing"]

    columns = [
        *(Column("What needs improving", 24), Column("Action"), Column("Owner", 16)),
        *(Column("Due by", 14), Column("State", 12)),
    ]
    out.section("improvements", "Improvements and the plan of action")
    if not tables["improvements"]:
        out.say("This exercise sets none.")
    out.table("Improvements", columns, [(r["area"], *cells(r)) for r in tables["improvements"]])
    out.table(
        "Carried over from earlier exercises",
        columns,
        [(f"{r['area']} ({r['exercise']})", *cells(r)) for r in tables["carried_over"]],
    )


def _objectives(out: Outline, tables: Tables, texts: list[Text]) -> None:
    out.section("objectives", "Were the objectives met?")
    out.table(
        "Objectives",
        [Column("No.", 6), Column("Objective", 40), Column("Verdict", 14), Column("Why")],
        [
            (row["number"], row["objective"], row["verdict"] or "Not marked", row["reason"] or "")
            for row in tables["objectives"]
        ],
    )
    if conclusions := _paragraphs(texts, findings.CONCLUSIONS):
        out.section(findings.CONCLUSIONS, "Conclusions")
    for paragraph in conclusions:
        out.say(paragraph)


def _paragraphs(texts: list[Text], key: str) -> list[str]:
    parts = (part.strip() for each in texts if each.key == key for part in each.text.split("\n\n"))
    return [part for part in parts if part]


def _said_in(answer: Answer) -> Iterator[tuple[str, str]]:
    """Its files and its rows of times are left to its own page."""
    for slot in submitted_sheet(answer).asked:
        if (
            slot.meaning is not None
            and slot.question.kind is not Kind.FILE
            and "." not in slot.name
        ):
            yield slot.question.label, slot.shown
