from inspect import signature

from twp_portal.celery import app


def test_the_schedule_holds_exactly_the_tasks_that_take_no_arguments():
    """Those are the periodic jobs. Other tests call them directly, and would not miss them."""
    app.loader.import_default_modules()
    periodic = {
        name
        for name, task in app.tasks.items()
        if not name.startswith("celery.") and not signature(task.run).parameters
    }

    assert {job["task"] for job in app.conf.beat_schedule.values()} == periodic
