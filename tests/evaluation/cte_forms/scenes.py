from datetime import timedelta
from email.utils import format_datetime

from evaluation.cte_forms import RECIPIENT_FORM
from evaluation.models import Round


def answer_of(test, agency, form=RECIPIENT_FORM):
    return Round.objects.about(test).get(form=form).answers.get(agency=agency)


def delivery_to(test, address):
    return test.bulletin.message.deliveries.get(address=address)


def headers(delivery, *, message_id=None, days_ago=0):
    """The mail took 40 seconds, through a server whose clock is five minutes slow."""
    sent = delivery.message.created_at.replace(microsecond=0) - timedelta(days=days_ago)
    hops = [("inbox", 40), ("slow", -280), ("relay", 2)]
    return "".join(
        f"Received: from a.example by {host}.example; "
        f"{format_datetime(sent + timedelta(seconds=seconds))}\n"
        for host, seconds in hops
    ) + (
        f"Date: {format_datetime(sent)}\nTo: {delivery.address}\n"
        f"Subject: {delivery.message.subject}\n"
        f"Message-ID: <{message_id or delivery.reference}@alpha.example>\n"
    )
