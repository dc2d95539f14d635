from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from bulletins import warning_status
from common.errors import InputError, RuleError
from common.modes import Mode
from common.tables import Column, read_table
from dissemination import acknowledging
from exercises.phase_b import acting, desks, running_sheet
from exercises.phase_b.forms import parse_past
from exercises.phase_b.journal import journal
from tests.bulletins.forwarding.scenes import coast_list, pass_on
from tests.bulletins.scenes import alert
from tests.exercises.national import scenes
from tests.fixtures.registry import page_client


@pytest.fixture
def desk(registry):
    return desks.find(registry.greek, scenes.stage(registry).scenario.pk, "GR")


def test_the_log_holds_what_people_write_and_what_the_portal_knows(registry, desk):
    bulletin = alert(registry, Mode.EXERCISE)
    run = scenes.run_of(desk.scenario, registry.operator, event=bulletin.event)
    sent = {"message": bulletin.message, "done_at": bulletin.issued_at, "state": "done"}
    run.steps.create(minutes=10, type="bulletin", bulletin=bulletin, **sent)
    run.steps.create(minutes=30, type="inject", title="A surprise")
    pages, url = page_client(registry.greek), desk.get_absolute_url()
    for minutes, title in [(60, "Debrief"), (5, "Felt"), (15, "Sirens")]:
        pages.post(f"{url}entries/new/", {"minutes": minutes, "title": title})
    acknowledging.acknowledge(bulletin.message, registry.greek)
    acknowledging.acknowledge(bulletin.message, registry.french)
    pass_on(bulletin, registry.greek, lists=[coast_list(registry.greek)])
    warning_status.report(bulletin.event, registry.greek, "warning")
    for _ in range(2):
        pages.post(url, {"text": "=Port closed"})
        pages.post(f"{url}entries/{desk.entries.first().pk}/done/")

    lines = journal(desk.scenario, desk.country)
    rows = running_sheet.rows(desk, timezone.now())

    kinds = ["message", "acknowledgement", "forward", "status", "action", "action"]
    assert [line.kind for line in lines] == kinds
    assert lines[-1].when == "T0 + 20 min"
    assert [(row.minutes, row.is_due) for row in rows] == [
        (5, False),
        (10, False),
        (15, True),
        (60, False),
    ]
    assert "A surprise" not in pages.get(url).text
    assert "Due since T0 + 15 min" in pages.get("/").text
    desk.scenario.runs.update(state="suspended")
    assert "Due since" not in pages.get("/").text
    table = read_table(pages.get(f"{url}export/xlsx/").content, [Column("time", required=True)])
    assert "=Port closed" in table.rows[4].cells


def test_the_log_is_never_rewritten_and_shows_a_late_entry_as_late(desk):
    now = timezone.now()
    entry = desk.scenario.national_entries.create(country=desk.country, minutes=0, title="Felt")
    done = acting.carry_out(desk, entry, now)
    acting.log(desk, "Called the port", now, now - timedelta(minutes=5))

    assert [line.entered_at for line in journal(desk.scenario, desk.country)] == [now, None]
    with pytest.raises(RuleError):
        done.save()
    with pytest.raises(RuleError, match="stays in the schedule"):
        acting.strike(desk, entry)
    with pytest.raises(InputError, match="still to come"):
        acting.log(desk, "Later", now, now + timedelta(hours=1))


def test_a_suspended_exercise_is_not_forwarded(registry, desk):
    bulletin = alert(registry, Mode.EXERCISE)
    scenes.run_of(desk.scenario, registry.operator, event=bulletin.event, state="suspended")

    with pytest.raises(RuleError, match="suspended for a real event"):
        pass_on(bulletin, registry.greek, lists=[coast_list(registry.greek)])


def test_a_time_of_day_just_before_midnight_is_yesterdays():
    now = datetime(2030, 5, 2, 0, 10, tzinfo=UTC)

    assert parse_past("23:55", now) == now - timedelta(minutes=15)
    assert parse_past("0:05", now) == now - timedelta(minutes=5)
