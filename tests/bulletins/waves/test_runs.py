from datetime import timedelta

import pytest
from django.utils import timezone

from bulletins import drafting, events, issuing
from bulletins.models import WaveRun
from bulletins.waves import apart, bathymetry, forecasts, runs, working
from common.errors import RuleError
from common.jobs import MOST_ATTEMPTS
from common.models import AuditEntry
from common.modes import Mode
from forecast.waves.terms import Heights, Mechanism, Order, Quake, Simulation
from tests.bulletins.scenes import open_samos, samos
from tests.bulletins.waves.scenes import aegean_survey, imported
from twp_portal.celery import app


@pytest.fixture
def event(registry):
    return open_samos(registry)


@pytest.fixture
def model(monkeypatch):
    """Stands in for the model's process. ``meanwhile`` holds what happens during each run."""

    def simulate(order, go_on):
        simulate.orders.append(order)
        go_on(0.4)
        if simulate.meanwhile:
            simulate.meanwhile.pop(0)()
        heights = [Heights(max_beach=0.7)] * len(order.places)
        return Simulation(heights, None, "A rupture", "Depths") if go_on(0.8) else None

    simulate.orders, simulate.meanwhile = [], []
    monkeypatch.setattr(apart, "simulate", simulate)
    return simulate


def fresh(run):
    return WaveRun.objects.get(pk=run.pk)


def in_force(event):
    return forecasts.in_force(WaveRun.objects.of(event))


@pytest.mark.slow
def test_a_run_gives_heights_at_the_forecast_points_that_the_wave_reaches(registry, event):
    runs.start(event, registry.operator, Mechanism(270, 45, -90))
    working.run_due()

    forecast = in_force(event).forecast
    assert [row.site.name for row in forecast.highest_first] == ["Karlóvasi", "Chania", "Nice"]
    assert "strike 270°" in forecast.source
    assert bytes(forecast.picture.content).startswith(b"\x89PNG")
    assert AuditEntry.objects.filter(action="waves.started").count() == 1


def test_the_models_process_is_ended_when_it_is_no_longer_wanted():
    assert apart.simulate(Order(Quake(3, 95, 20, 9), [(-33, 18)]), lambda share: False) is None


def test_a_failure_of_the_models_process_comes_back_with_its_log():
    with pytest.raises(apart.SimulationError, match="status 1") as raised:
        apart.simulate(Order(Quake(95, 0, 20, 7), []), lambda share: True)
    assert "not a position on Earth" in raised.value.__notes__[0]


def test_runs_have_a_queue_of_their_own():
    assert app.amqp.router.route({}, "bulletins.tasks.simulate_waves")["queue"].name == "waves"


def test_a_draft_is_issued_during_a_run_and_heights_change_no_bulletin(registry, event, model):
    draft = drafting.draft(event, registry.operator)
    imported(event, registry.operator)
    assert drafting.draft(event, registry.operator).content == draft.content
    run, seen = runs.start(event, registry.operator), []

    def issue():
        seen.append(fresh(run).percent)
        seen.append(issuing.issue(draft, registry.operator, confirm=Mode.LIVE).number)

    model.meanwhile.append(issue)
    working.run_due()
    assert seen == [40, 1]
    assert fresh(run).state == "done"


def test_own_results_come_first_until_the_earthquake_is_revised(registry, event, model):
    own = imported(event, registry.operator)
    runs.start(event, registry.operator)
    working.run_due()
    assert in_force(event) == own

    events.revise(event, registry.operator, samos(magnitude=7.4))
    assert in_force(event).is_outdated

    newer = runs.start(event, registry.operator)
    working.run_due()
    assert in_force(event) == newer
    assert not in_force(event).is_outdated
    assert model.orders[-1].quake.magnitude == 7.4


def test_withdrawing_an_import_brings_back_the_built_in_result(registry, event, model):
    built_in = runs.start(event, registry.operator)
    working.run_due()
    runs.withdraw(imported(event, registry.operator), registry.operator)
    assert in_force(event) == built_in


def test_a_new_run_stops_the_one_under_way(registry, event, model):
    first = runs.start(event, registry.operator)
    model.meanwhile.append(lambda: runs.start(event, registry.operator, Mechanism(0, 90, 0)))
    working.run_due()

    assert (fresh(first).state, fresh(first).forecast) == ("withdrawn", None)
    assert in_force(event).mechanism == Mechanism(0, 90, 0)


def test_an_exercise_gives_way_to_a_live_event_and_is_run_afterwards(registry, event, model):
    exercise = runs.start(open_samos(registry, Mode.EXERCISE, magnitude=8), registry.operator)
    model.meanwhile.append(lambda: runs.start(event, registry.operator))
    working.run_due()

    assert [order.quake.magnitude for order in model.orders] == [8, 7, 8]
    assert fresh(exercise).state == "done"


def test_a_second_worker_leaves_the_cores_to_the_first(registry, event, model):
    runs.start(event, registry.operator)
    second, seen = runs.start(open_samos(registry), registry.operator), []
    model.meanwhile.append(lambda: (working.run_due(), seen.append(fresh(second).state)))
    working.run_due()
    assert (seen, fresh(second).state) == (["waiting"], "done")


@pytest.mark.parametrize(("attempts", "state"), [(1, "done"), (MOST_ATTEMPTS, "failed")])
def test_a_dead_workers_run_is_taken_up_but_not_for_ever(registry, event, model, attempts, state):
    run = runs.start(event, registry.operator)
    lapsed = timezone.now() - timedelta(seconds=1)
    WaveRun.objects.update(state="running", held_until=lapsed, attempts=attempts)
    working.run_due()
    assert fresh(run).state == state


def test_a_failed_run_says_so_and_holds_up_no_other(registry, event, model):
    def fail():
        raise apart.SimulationError("It ended with status -9.")

    first, second = (runs.start(each, registry.operator) for each in (event, open_samos(registry)))
    model.meanwhile.append(fail)
    working.run_due()
    assert "status -9" in fresh(first).problem
    assert (fresh(first).state, fresh(second).state) == ("failed", "done")


def test_a_run_gets_its_own_providers_bathymetry_that_is_in_use(registry, event, model):
    bathymetry.add(registry.other_operator, "Theirs", aegean_survey())
    bathymetry.add(registry.operator, "Ours", aegean_survey())
    bathymetry.withdraw(
        bathymetry.add(registry.operator, "Old", aegean_survey()), registry.operator
    )
    runs.start(event, registry.operator)
    working.run_due()

    ((name, survey),) = model.orders[0].surveys
    assert (name, survey.south, survey.west) == ("Ours", 37, 26)


def test_a_test_or_an_earthquake_that_reaches_no_point_has_no_run(registry):
    with pytest.raises(RuleError, match="no earthquake"):
        runs.start(events.open_test(registry.operator), registry.operator)
    with pytest.raises(RuleError, match="reaches a forecast point"):
        runs.start(open_samos(registry, latitude=48, longitude=20), registry.operator)
