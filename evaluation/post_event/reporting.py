"""What the report on an assessment says."""

from dataclasses import dataclass, replace
from datetime import datetime

from bulletins.models import Bulletin
from common.tables.writing import Format, Sheet, write_tables
from evaluation.figures.durations import duration
from evaluation.figures.rows import seconds_between
from evaluation.kpis.gathering.issued import issued_at
from evaluation.models import Answer
from evaluation.models.post_event import PostEventAssessment
from evaluation.post_event import records
from evaluation.post_event.records import AgencyRecord
from evaluation.questionnaires import exports
from evaluation.reports import answers
from evaluation.reports.cte.phrases import NO_INFORMATION, clock, counted, day, listed
from evaluation.reports.cte.privacy import Screen
from evaluation.reports.document import (
    Column,
    Document,
    Highlights,
    Item,
    Items,
    Outline,
    Table,
    Text,
)
from evaluation.reports.subjects import Content

CONCLUSIONS = Text(key="conclusions", title="Conclusions", is_issue=False)
# The question, the answer that raises an issue, the issue, and what is said of the agencies.
_ISSUES = (
    (
        "first_received",
        False,
        "First notifications that did not arrive",
        "had no first notification",
    ),
    ("problems", True, "Trouble in getting warnings out", "had trouble getting a warning out"),
    ("has_plan", False, "Countries with no response plan", "reported no national response plan"),
    ("smooth", False, "Evacuations that went badly", "reported trouble in an evacuation"),
    ("had_maps", False, "Evacuations without inundation maps", "had no maps of evacuated areas"),
    ("monitored", False, "Sea levels that were not watched", "did not watch sea levels"),
)
_HIGHLIGHTS = {"issued": "issued a warning or information", "evacuated": "reported an evacuation"}
_SCREEN = Screen(listed=(), public=())


@dataclass(frozen=True)
class Survey:
    """An assessment's answers and records, read once."""

    assessment: PostEventAssessment
    collection: exports.Collection
    bulletins: list[Bulletin]
    records: list[tuple[Answer, AgencyRecord]]
    is_interim: bool

    @classmethod
    def of(cls, assessment: PostEventAssessment, now: datetime) -> "Survey":
        asking = assessment.round
        assert asking is not None
        collection, bulletins = exports.of_round(asking), records.bulletins_of(assessment)
        is_owed = len(collection.sheets) < len(collection.answers)
        return cls(
            assessment,
            collection,
            bulletins,
            [
                (each, records.record_of(bulletins, each.agency_id, each.agency.country_id))
                for each in collection.answers
            ],
            is_interim=is_owed and asking.is_open(now) and now < asking.due_at,
        )

    def proposals(self) -> list[Text]:
        found = [
            Text(key=key, title=title, text=f"{listed(names)} {words}.")
            for key, said, title, words in _ISSUES
            if (names := self._who_said(key, said))
        ]
        silent = listed(
            str(each.agency) for each in self.collection.answers if not each.submitted_at
        )
        if silent and not self.is_interim:
            text = f"No answer came from {silent}."
            found.append(Text(key="silent", title="Questionnaires not returned", text=text))
        return [*found, CONCLUSIONS]

    def private_details(self, text: str) -> list[str]:
        return _SCREEN.find(text)

    def compose(self, texts: list[Text]) -> Content:
        out = Outline()
        self._summary(out)
        self._event(out)
        # The first section has the contact details, which are not for every participant.
        for section in self.collection.round.definition.sections[1:]:
            key = f"section-{section.title[0].lower()}"
            answers.write(out, key, section, self.collection, _SCREEN.cover, omit=["messages"])
        if issues := [Item(each.title, each.text) for each in texts if each.is_issue]:
            out.section("issues", "Issues to consider")
            out.add(Items(issues))
        for remark in (each for each in texts if not each.is_issue):
            out.section(remark.key, remark.title)
            for paragraph in remark.text.split("\n\n"):
                out.say(paragraph.strip())
        answers.annex(out, "messages", self.collection, _SCREEN.cover)
        return Content(self._with_cover(out), self._figures(), _workbook(out))

    def _who_said(self, key: str, said: bool) -> list[str]:
        return [str(a.agency) for a, sheet in self.collection.sheets if sheet[key].flag is said]

    def _summary(self, out: Outline) -> None:
        asked, answered = len(self.collection.answers), len(self.collection.sheets)
        numbers = [
            Item(f"{answered} of {asked}", "agencies answered" + " so far" * self.is_interim)
        ]
        for key, words in _HIGHLIGHTS.items():
            yes, no = (len(self._who_said(key, said)) for said in (True, False))
            if yes + no:
                numbers.append(Item(f"{yes} of {yes + no}", words))
        out.section("summary", "Summary")
        out.add(Highlights(numbers))
        origin = self.assessment.origin_time
        out.say(
            f"This report is on the event of {day(origin)}, at {clock(origin)} UTC.",
            self.assessment.trigger,
            f"The secretariat asked {counted(asked, 'agency', 'agencies')} what they received and "
            f"what their countries did, and {answered or 'none'} answered.",
            "Throughout, times are UTC. A question that was left out is no information, and is "
            "never counted as a no.",
        )

    def _event(self, out: Outline) -> None:
        origin = self.assessment.origin_time

        def after(moment: datetime | None) -> str:
            return duration(seconds_between(origin, moment))

        out.section("event", "The event, as the portal recorded it")
        if not self.bulletins:
            out.say("No provider issued a bulletin on this event through the portal.")
            return
        out.table(
            "Bulletins",
            [
                *(Column("Provider", 16), Column("Number", 12, True), Column("Type")),
                *(Column("Issued", 16, True), Column("After the origin", 20, True)),
            ],
            [
                (
                    *(each.event.provider, each.number, each.get_kind_display()),
                    *(clock(issued_at(each), origin), after(each.issued_at)),
                )
                for each in self.bulletins
            ],
        )
        out.table(
            "Each agency, with times after the origin",
            [
                *(Column("Agency", 24), Column("First message sent", 14, True)),
                *(Column("First visit to the website", 14, True), Column("Statuses reported")),
                Column("Answered", 12),
            ],
            [
                (
                    *(answer.agency, after(record.first_sent_at), after(record.first_visit_at)),
                    "; ".join(
                        f"{s.get_status_display()} ({after(s.as_of)})" for s in record.statuses
                    )
                    or NO_INFORMATION,
                    "yes" if answer.submitted_at else "not yet" if self.is_interim else "no",
                )
                for answer, record in self.records
            ],
        )

    def _figures(self) -> dict[str, object]:
        counted_ones = (each for each in self.collection.summaries if each.counts or each.spread)
        return {
            "asked": len(self.collection.answers),
            "answered": len(self.collection.sheets),
            "questions": {each.name: vars(replace(each, texts=[])) for each in counted_ones},
        }

    def _with_cover(self, out: Outline) -> Document:
        origin, due_at = self.assessment.origin_time, self.collection.round.due_at
        providers = listed(str(each.event.provider) for each in self.bulletins)
        interim = f"This is an interim report. Agencies have until {day(due_at)} to answer."
        return Document(
            series="Tsunami warning system · Indian Ocean (IOTWMS)",
            title=self.assessment.name,
            subtitle=f"{'Interim post' if self.is_interim else 'Post'}-event assessment",
            particulars=[
                Item("Origin", f"{day(origin)}, at {clock(origin)} UTC"),
                Item("Providers", providers or "None through the portal"),
            ],
            mark="INTERIM" * self.is_interim,
            is_interim=self.is_interim,
            notices=[
                *[interim] * self.is_interim,
                "Made with the TWP Portal, after Annexure 4 of the IOTWMS Service Definition. This "
                "is not an official publication of UNESCO or of its Intergovernmental "
                "Oceanographic Commission.",
            ],
            sections=out.sections,
        )


def _workbook(out: Outline) -> bytes:
    """The report's own tables, so that it holds nothing that the report's readers may not see."""
    sheets = [
        Sheet(
            f"{block.number} {block.caption}",
            [
                [f"{section.title}: {block.caption}"],
                [column.title for column in block.columns],
                *(
                    [int(c) if c.isdecimal() and len(c) < 10 else c for c in row]
                    for row in block.rows
                ),
            ],
            header_rows=2,
        )
        for section in out.sections
        for block in section.blocks
        if isinstance(block, Table)
    ]
    return write_tables(sheets or [Sheet("Report", [["No answers yet"]])], Format.XLSX)
