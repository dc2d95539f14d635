from celery import shared_task

from contacts.proving import addresses, reviews


@shared_task
def ask_new_addresses() -> None:
    addresses.ask_new()


@shared_task
def ask_agencies() -> None:
    reviews.ask_due()
