"""What is due is in the database, so each task may be lost or repeated."""

from celery import shared_task
from django.utils import timezone

from bulletins.feeds import intake, paging, polling, reacting
from bulletins.prompts import watching


@shared_task
def poll_due() -> None:
    """A task for each feed, so that a slow service holds up no other."""
    for pk in polling.due_feeds(timezone.now()):
        poll.apply_async((pk,), expires=30)


@shared_task
def poll(pk: int) -> None:
    polling.poll(pk)


@shared_task
def page_due() -> None:
    paging.page_due(timezone.now())


@shared_task
def watch_deadlines() -> None:
    watching.watch(timezone.now())


@shared_task
def join_entered_events() -> None:
    reacting.join_entered_events(timezone.now())


@shared_task
def forget_old() -> None:
    intake.forget_old(timezone.now())
