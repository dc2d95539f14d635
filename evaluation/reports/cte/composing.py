"""The order of the report, its cover, and the sections that people write."""

from evaluation.reports.cte import annexes, dissemination, issues, opening, recipients, website
from evaluation.reports.cte.facts import Facts
from evaluation.reports.cte.phrases import clock, day
from evaluation.reports.document import Column, Document, Item, Items, Outline, Text

REMARKS = (
    Text(key="provider-remarks", title="Remarks by the provider", is_issue=False),
    Text(key="task-team-comments", title="Comments by the task team", is_issue=False),
)


def compose(facts: Facts, texts: list[Text]) -> Document:
    remarks = {text.key: text for text in texts if not text.is_issue}
    raised = [text for text in texts if text.is_issue]
    out = Outline()
    opening.summary(out, facts, raised)
    opening.introduction(out, facts)
    opening.participation(out, facts)
    opening.story_book(out, facts)
    if written := remarks.get(REMARKS[0].key):
        out.heading(written.title)
        _paragraphs(out, written)
    dissemination.channels(out, facts)
    dissemination.first_messages(out, facts)
    recipients.response(out, facts)
    website.write(out, facts)
    recipients.indicators(out, facts)
    recipients.contact_differences(out, facts)
    _issues(out, facts, raised)
    if written := remarks.get(REMARKS[1].key):
        out.section(written.key, written.title)
        _paragraphs(out, written)
    annexes.write(out, facts)
    return _with_cover(out, facts)


def _paragraphs(out: Outline, written: Text) -> None:
    for paragraph in written.text.split("\n\n"):
        out.say(paragraph.strip())


def _issues(out: Outline, facts: Facts, raised: list[Text]) -> None:
    out.section("issues", f"Issues to be considered by {facts.practice.task_team}")
    team = facts.practice.task_team_in_full
    if raised:
        out.say(f"The following are put to {team}, from which it may draw recommendations.")
        out.add(Items([Item(each.title, each.text) for each in raised]))
    else:
        out.say(f"No issue is put to {team}.")
    if facts.earlier_issues:
        label, earlier = facts.earlier_issues
        found = {each.key for each in [*issues.propose(facts), *raised]}
        out.table(
            f"The issues of the report on “{label}”",
            [Column("Issue"), Column("In this test", 40)],
            [(each.title, _fate(each, found, facts)) for each in earlier],
            "An issue that arises again need not concern the same agencies.",
        )


def _fate(issue: Text, found: set[str], facts: Facts) -> str:
    if issue.key in ("silent", "website") and facts.is_interim:
        return "Too early to say"
    if issue.key not in issues.RULES:
        return "For the task team to judge"
    return "Arises again" if issue.key in found else "Not seen in the data"


def _with_cover(out: Outline, facts: Facts) -> Document:
    test = facts.results.test
    assert test.ts0 is not None
    origins = {
        "simulated": "This test was simulated. No agency took part in it, and its times and "
        "answers say nothing about any real agency or country.",
        "imported": "This test was held outside the portal. Its times come from a table.",
    }
    notices = [
        opening.interim_notice(facts),
        origins.get(test.origin, ""),
        f"Made with the TWP Portal, after {facts.practice.standard}. This is not an official "
        "publication of UNESCO or of its Intergovernmental Oceanographic Commission.",
        "The names of countries and the maps imply no opinion on the status of any territory.",
    ]
    nature = "Interim" if facts.is_interim else "Evaluation"
    return Document(
        series=f"Tsunami warning system · {facts.region}",
        title=test.label,
        subtitle=f"{nature} report on a communication test",
        particulars=[
            Item("Held on", f"{day(test.ts0)}, at {clock(test.ts0)} UTC"),
            Item("Kind", facts.kind),
            Item("Provider", f"{facts.provider_name} ({test.provider})"),
        ],
        mark=" · ".join(
            ["INTERIM"] * facts.is_interim + ["SIMULATED"] * (test.origin == "simulated")
        ),
        is_interim=facts.is_interim,
        notices=list(filter(None, notices)),
        sections=out.sections,
    )
