import pytest

from bulletins import drafting, events
from bulletins.content import Kind
from bulletins.models import Bulletin, WaveRun
from bulletins.waves import apart, runs, working
from bulletins.zones import cautions, comparing, keeping, threats, thresholds, versions
from common.errors import InputError, RuleError
from common.models import AuditEntry
from common.modes import Mode
from forecast.waves.envelopes import Envelope
from forecast.waves.terms import Heights, Mechanism, Simulation
from tests.bulletins.scenes import issue_next
from tests.bulletins.zones.files import BOXES, records_of
from tests.bulletins.zones.scenes import forecast, import_boxes, issue_threat, open_sumatra, sumatra


@pytest.fixture
def model(monkeypatch):
    """Stands in for the model's process: 0.7 m on every coast."""

    def simulate(order, go_on):
        count = len(order.places)
        envelope = Envelope([(60, 0.2), (70, 0.7)], [(300, 0.3), (90, 0.7)], 1440)
        return Simulation([Heights(max_beach=0.7, t1=55)] * count, None, "", "", [envelope] * count)

    monkeypatch.setattr(apart, "simulate", simulate)


def threatened(event):
    return {each.zone.name: each.heights for each in threats.in_force(event).threatened}


def is_stale(draft):
    return Bulletin.objects.get(pk=draft.pk).state == Bulletin.State.STALE


def test_the_model_starts_by_itself_and_its_end_makes_drafts_stale(ocean, event, model):
    draft = drafting.draft(event, ocean.operator)
    working.run_due()

    assert is_stale(draft)
    assert len(threatened(event)) == len(BOXES)
    assert "worst-case thrust" in " ".join(cautions.cautions(event))


def test_a_nominated_threshold_moves_t2_and_t4_without_another_run(ocean, event, model):
    working.run_due()
    draft = drafting.draft(event, ocean.operator)
    thresholds.nominate(ocean.centre, 0.2, "Low-lying coast")

    times = {name: (heights.t2, heights.t4) for name, heights in threatened(event).items()}
    assert (times["Galle"], times["Meulaboh"]) == ((60, 300), (70, 90))
    assert is_stale(draft)
    assert AuditEntry.objects.get(action="threshold.nominated").detail.startswith("Was 0.5 m.")


def test_an_own_forecast_stands_before_the_model_until_it_is_withdrawn(ocean, event, model):
    own = forecast(event, ocean.operator)
    draft = drafting.draft(event, ocean.operator)
    working.run_due()

    assert threatened(event).keys() == {"Meulaboh", "Trincomalee"}
    assert not is_stale(draft)

    keeping.withdraw(own, ocean.operator)

    assert len(threatened(event)) == len(BOXES)
    assert is_stale(draft)

    runs.withdraw(WaveRun.objects.get(), ocean.operator)

    assert threats.in_force(event) is None


def test_a_revision_outdates_the_forecast_and_keeps_the_mechanism(ocean, event):
    before = event.revision
    runs.start(event, ocean.operator, Mechanism(20, 75, 0))
    forecast(event, ocean.operator)
    events.revise(event, ocean.operator, sumatra(time=before.origin_time, magnitude=8.8))

    assert threats.in_force(event).is_outdated
    assert WaveRun.objects.unfinished().get().mechanism == Mechanism(20, 75, 0)
    with pytest.raises(RuleError, match="revised meanwhile"):
        forecast(event, ocean.operator, revision_id=before.pk)


def test_a_bulletin_keeps_its_zones_thresholds_and_dbf_whatever_follows(ocean, event):
    bulletin = issue_threat(event, ocean.operator)
    thresholds.nominate(ocean.centre, 0.2)
    import_boxes(ocean.operator, BOXES[:2])

    records = records_of(bytes(bulletin.issued_forecast.dbf.content))
    assert [(each["id"], each["category"], each["T2"]) for each in records] == [
        ("7", "No Threat", None),
        ("3", "No Threat", None),
        ("12", "Threat", 115),
        ("20", "Threat", 32),
    ]
    assert len(threats.as_issued(bulletin).threatened) == 2
    assert "Galle" in threatened(event)
    assert [each.split(" since")[0] for each in cautions.cautions(event)] == [
        "The zones have been replaced",
        "The threshold of Sri Lanka has changed",
    ]


def test_versions_need_a_note_and_a_difference(ocean):
    first = import_boxes(ocean.operator)
    with pytest.raises(RuleError, match="version 1, which is in force"):
        import_boxes(ocean.operator)
    boxes = [(7, "Matara", "LK", 80.1, 5.7), *BOXES[1:3], (21, "Nias", "ID", 97, 1)]
    with pytest.raises(InputError, match="Say what has changed"):
        import_boxes(ocean.operator, boxes, note=" ")
    second = import_boxes(ocean.operator, boxes)

    changes = versions.changes(versions.drawn_in(first), versions.drawn_in(second))
    assert {change.zone.name: change.what for change in changes} == {
        "Matara": "Renamed from Galle, redrawn",
        "Meulaboh": "Removed",
        "Nias": "Added",
    }


def test_only_what_another_provider_has_issued_for_this_earthquake_is_compared(ocean, event):
    def heights(user=ocean.operator):
        found = comparing.entries(event, user)
        return {entry.provider: entry.zones[0].heights.max_beach for entry in found}

    time = event.revision.origin_time
    issue_threat(event, ocean.operator)
    issue_threat(open_sumatra(ocean.rival, Mode.EXERCISE, time=time), ocean.rival)
    issue_threat(open_sumatra(ocean.rival, time=time, latitude=-9, longitude=110), ocean.rival)
    theirs = open_sumatra(ocean.rival, time=time, latitude=2.5)
    issue_next(theirs, ocean.rival)
    forecast(theirs, ocean.rival, b"id,max_beach,t2,t4\n7,0.9,100,200")

    assert heights() == {"EAST": 0.3}

    issue_next(theirs, ocean.rival)
    forecast(theirs, ocean.rival, b"id,max_beach\n7,5")
    forecast(event, ocean.operator, b"id,max_beach\n7,0.4")

    assert heights() == {"EAST": 0.4, "WEST": 0.9}
    assert heights(ocean.centre) == {"EAST": 0.3}

    issue_next(theirs, ocean.rival, Kind.RETRACTION)

    assert heights() == {"EAST": 0.4}
