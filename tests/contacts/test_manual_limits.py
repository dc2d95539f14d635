from collections import Counter
from itertools import count

import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from bulletins import drafting, events
from bulletins.audience import Scope, audience
from common.modes import Mode
from contacts.manual_limits import Reason, within_limits
from contacts.models import Address, Agency, Subscription
from tests.bulletins.scenes import issue_next, open_samos
from tests.fixtures.registry import page_client

FUNCTIONS = ["twfp", "tnc", "ntwc", "civil_protection", "observer"]
numbers = count(10_000)
registries = st.lists(
    st.fixed_dictionaries(
        {
            "country": st.sampled_from(["GR", "FR", None]),
            "functions": st.sets(st.sampled_from(FUNCTIONS)).map(" ".join),
            "email": st.integers(0, 4),
            "fax": st.integers(0, 3),
            "sms": st.integers(0, 1),
        }
    ),
    max_size=7,
)


def addresses(acronym, functions, country="GR", **counts):
    flags = {f"is_{function}": True for function in functions.split()}
    agency = Agency(pk=next(numbers), acronym=acronym, country_id=country, **flags)
    return [
        Address(pk=next(numbers), agency=agency, channel=name, value=f"{acronym}{rank}", rank=rank)
        for name, many in counts.items()
        for rank in range(1, many + 1)
    ]


def built(agencies):
    return [each for n, agency in enumerate(agencies) for each in addresses(f"A{n}-", **agency)]


def left_out(*groups):
    selection = within_limits(each for group in groups for each in group)
    return {each.address.value: each.reason for each in selection.left_out}


def test_a_state_shares_four_mailboxes_with_primaries_first():
    assert left_out(
        *(addresses(name, "twfp", email=3 if name == "A" else 2) for name in "ABC")
    ) == {
        "A3": Reason.AGENCY_MAILBOXES,
        "B2": Reason.STATE_MAILBOXES,
        "C2": Reason.STATE_MAILBOXES,
    }


def test_two_designated_agencies_get_one_fax_each_and_a_single_one_gets_both():
    first = addresses("A", "twfp", fax=2)

    assert left_out(first, addresses("B", "twfp", fax=2)).keys() == {"A2", "B2"}
    assert left_out(first, addresses("B", "civil_protection", fax=1)) == {"B1": Reason.STATE_FAXES}


def test_the_national_contact_is_used_only_where_there_is_no_focal_point():
    contact = addresses("T", "tnc", email=1)

    assert left_out(contact, addresses("A", "twfp", email=1)) == {"T1": Reason.HAS_FOCAL_POINT}
    assert left_out(contact, addresses("A", "twfp", "FR", email=1)) == {}
    assert left_out(addresses("N", "tnc ntwc", email=1), addresses("A", "twfp", email=1)) == {}


def test_observers_and_international_bodies_take_no_states_places():
    others = [addresses(name, "civil_protection", None, fax=2) for name in "XY"]

    assert left_out(addresses("A", "twfp", fax=2), addresses("O", "observer", fax=3), *others) == {
        "O3": Reason.AGENCY_FAXES
    }


@given(registries)
def test_the_limits_hold_in_any_order_and_no_state_or_address_goes_missing(agencies):
    every = built(agencies)
    selection = within_limits(every)

    kept = selection.included
    assert Counter(kept + [each.address for each in selection.left_out]) == Counter(every)
    assert within_limits(reversed(every)).included == kept[::-1]
    assert {each.agency.country_id for each in kept} == {each.agency.country_id for each in every}
    for channel, per_state in [("email", 4), ("fax", 2)]:
        owners = [each.agency for each in kept if each.channel == channel]
        states = Counter(
            each.country_id for each in owners if each.country_id and not each.is_observer
        )
        assert all(many <= 2 for many in Counter(owners).values())
        assert all(many <= per_state for many in states.values())


@pytest.mark.parametrize("mode", [Mode.LIVE, Mode.EXERCISE])
def test_an_alert_or_an_exercise_goes_to_every_address_of_any_registry(registry, request, mode):
    request.getfixturevalue("settings").CHANNELS = dict.fromkeys(["email", "fax", "sms"], "unused:")
    bulletin = drafting.draft(open_samos(registry, mode), registry.operator)
    before = audience(bulletin).addresses

    @settings(max_examples=25, suppress_health_check=list(HealthCheck))
    @given(registries)
    def check(agencies):
        with transaction.atomic():
            added = built(agencies)
            owners = Agency.objects.bulk_create({each.agency for each in added})
            Address.objects.bulk_create(added)
            Subscription.objects.bulk_create(
                Subscription(agency=each, provider=registry.provider) for each in owners
            )
            reach = audience(bulletin)
            transaction.set_rollback(True)
        assert set(reach.addresses) == {*before, *added}
        assert reach.left_out == []

    check()


@pytest.fixture
def third(registry):
    return Address.objects.create(
        agency=registry.noa, channel="email", value="x@noa.example", rank=3
    )


def test_a_test_of_all_links_previews_who_is_left_out_and_sends_to_the_rest(registry, third):
    event = events.open_test(registry.operator)
    draft = drafting.draft(event, registry.operator)

    page = page_client(registry.operator).get(draft.get_absolute_url()).text
    sent = issue_next(event, registry.operator).message.deliveries.values_list("address", flat=True)

    assert third.value in page
    assert "Two e-mail addresses per agency" in page
    assert set(sent) == {
        *("duty@noa.example", "standby@noa.example", "duty@cenalt.example"),
        "duty@gsi.example",  # Ireland's focal point subscribes to another provider.
    }


def test_a_test_of_chosen_links_is_not_limited(registry, third):
    chosen = tuple(registry.noa.addresses.filter(channel="email").values_list("pk", flat=True))
    event = events.open_test(registry.operator, Scope(addresses=chosen))

    assert issue_next(event, registry.operator).message.deliveries.count() == 3
