from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from contacts.models import Address
from dissemination.acknowledging import acknowledge_by_link
from dissemination.models import Delivery
from evaluation.cte_forms.submitting import answer_as_prefilled
from evaluation.figures.results import results_of
from exercises import small_scale
from tests.exercises.scenes import launched, planned
from tests.fixtures.registry import make_agency, page_client

FAX = "+442079460123"


@pytest.fixture
def held(registry, settings, tmp_path):
    """Mail left after 1 s. The fax went through at its second call, from 60 s to 100 s."""
    settings.CHANNELS |= {"fax": "hylafax://127.0.0.1:9", "gts": tmp_path.as_uri()}
    Address.objects.create(agency=registry.noa, channel="fax", value=FAX)
    Address.objects.create(agency=registry.cenalt, channel="gts", value="ZZZZ")
    test = launched(registry, now=timezone.now().replace(microsecond=0))
    for delivery in test.bulletin.message.deliveries.all():
        if delivery.channel == "fax":
            log(test, delivery, "temporary", 1, 30)
            log(test, delivery, "delivered", 60, 100)
        else:
            log(test, delivery, "sent", 1, 2)
    return test


def after(test, seconds):
    return test.ts0 + timedelta(seconds=seconds)


def log(test, delivery, outcome, start, end):
    delivery.log.create(
        started_at=after(test, start), finished_at=after(test, end), outcome=outcome
    )
    delivery.attempts += 1
    if outcome != "temporary":
        delivery.state, delivery.sent_at = outcome, after(test, end)
        delivery.delivered_at = delivery.sent_at if outcome == "delivered" else None
    delivery.save()


def test_the_ledger_alone_measures_a_fax_and_knows_nothing_of_a_mail_s_reception(held):
    results = results_of(held)

    fax, mail = results.channel("fax"), results.channel("email")
    assert (fax.latency.seconds, fax.latency.basis) == ((40,), "measured")
    assert results.fax.latency_from_hand_over.seconds == (99,)
    assert [count.value for count in results.fax.attempts] == [0, 1, 0, 0]
    assert (mail.delivered.value, mail.reported.value) == (mail.recipients.value, 0)
    assert str(results.channel("gts").delivered) == "1 of 1 (100%)"
    assert results.tse == after(held, 100)


def test_an_acknowledgement_proves_the_reception_of_its_own_copy_only(held):
    acknowledge_by_link(held.bulletin.message.deliveries.get(address="standby@noa.example"))

    results = results_of(held)

    [row] = results.behind(results.channel("email").received)
    assert (row.address, row.reception_basis) == ("standby@noa.example", "measured")
    assert results.channel("email").latency.seconds == ()
    assert results.response.acknowledged.value == 1


def test_questionnaires_add_reported_times_and_have_the_last_word(registry, held):
    greek = {
        "duty@noa.example": {"received_at": after(held, 31)},
        "standby@noa.example": {"received_at": after(held, 7231)},
        FAX: {"received": False, "received_at": None},
    }
    french = {"gts": {"received_at": after(held, 121)}}
    answer_as_prefilled(held, registry.noa, registry.greek, after(held, 9000), receptions=greek)
    answer_as_prefilled(held, registry.cenalt, None, after(held, 600), receptions=french)

    results = results_of(held)

    mail = results.channel("email").latency
    assert (mail.seconds, mail.basis) == ((30,), "reported")
    assert [row.address for row in results.doubtful_rows] == ["standby@noa.example"]
    assert results.channel("gts").latency.seconds == (120,)
    assert str(results.channel("fax").received) == "0 of 1 (0%)"
    assert results.response.time_to_answer.seconds == (600, 9000)
    proposal = small_scale.propose(held, held.ts0)
    troubles = [(t.agency, t.channel, t.reason) for t in proposal.troubles]
    assert (registry.noa, "fax", "Reported as not received") in troubles


def test_a_message_still_on_its_way_has_not_failed(held):
    Delivery.objects.filter(channel="fax").update(state="queued")

    results = results_of(held)

    assert (results.channel("fax").not_delivered.value, results.tse) == (0, None)


def test_a_test_that_is_only_planned_has_no_rows(registry):
    assert results_of(planned(registry)).channels == ()


def test_a_later_change_of_function_leaves_a_past_figure_alone(registry, held):
    before = results_of(held).participation.twfps.value
    registry.cenalt.is_twfp = True
    registry.cenalt.save()
    registry.cenalt.history.update(history_date=after(held, -5))
    registry.cenalt.history.filter(is_twfp=True).update(history_date=after(held, 5))

    assert results_of(held).participation.twfps.value == before == 1


def test_the_figures_page_makes_as_many_queries_at_ten_times_the_size(registry):
    client = page_client(registry.operator)

    def queries(test):
        with CaptureQueriesContext(connection) as made:
            assert client.get(f"/tests/{test.pk}/figures/").status_code == 200
        return len(made)

    small = launched(registry)
    for n in range(30):
        make_agency(f"A{n}", None, registry.provider, is_twfp=True)
    large = launched(registry, title="Large")

    assert len(results_of(large).agencies) > 30
    assert queries(small) >= queries(large)
