import pytest
from celery import current_app

from bulletins.waves import working
from evaluation.reports import rendering


@pytest.mark.parametrize(
    ("wake", "queue", "task"),
    [
        (working.wake, "waves", "bulletins.tasks.simulate_waves"),
        (rendering._wake, "reports", "evaluation.tasks.render_reports"),
    ],
)
def test_a_wake_up_reaches_the_queue_of_its_task(wake, queue, task):
    with current_app.connection_for_read() as connection, connection.SimpleQueue(queue) as waiting:
        waiting.clear()
        wake()
        message = waiting.get(timeout=5)
        message.ack()
    assert message.headers["task"] == task
