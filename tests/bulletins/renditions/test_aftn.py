import pytest

from bulletins import events
from bulletins.audience import Scope
from bulletins.content import Kind
from common.modes import Mode
from contacts.models import Address
from dissemination import dispatcher
from dissemination.models import Delivery, State
from tests.bulletins.scenes import alert, issue_next


@pytest.fixture
def gateway(registry, settings, tmp_path):
    settings.CHANNELS = {"aftn": f"{tmp_path.as_uri()}?originator=ZZZZYYYX"}
    for agency, address in [(registry.noa, "ZZZZAAAX"), (registry.cenalt, "ZZZZBBBX")]:
        Address.objects.create(agency=agency, channel="aftn", value=address)
    return tmp_path


def received(gateway, address):
    dispatcher.drain("aftn")
    return [path.read_text() for path in sorted(gateway.glob(f"*-{address}-*.txt"))]


def test_each_address_gets_every_line_of_an_alert(registry, gateway):
    bulletin = alert(registry)
    for address in ["ZZZZAAAX", "ZZZZBBBX"]:
        parts = received(gateway, address)
        assert all(f"\nFF {address}\n" in part and len(part) <= 2100 for part in parts)
        lines = iter("".join(parts).replace("\x02", "").split("\n"))
        assert all(line in lines for line in bulletin.text.splitlines())  # And in order.
    assert [delivery.state for delivery in Delivery.objects.all()] == [State.SENT] * 2


@pytest.mark.parametrize("kind", [Kind.ONGOING, Kind.END, Kind.CANCELLATION, Kind.RETRACTION])
def test_every_part_of_an_exercise_says_so(registry, gateway, kind):
    issue_next(alert(registry, Mode.EXERCISE).event, registry.operator, kind)
    parts = received(gateway, "ZZZZAAAX")
    assert len(parts) > 2
    assert all("\x02TSUNAMI EXERCISE MESSAGE NUMBER" in part for part in parts)
    assert "NUMBER 002" in parts[-1]


def test_a_test_can_go_to_one_address(registry, gateway):
    scope = Scope(addresses=(Address.objects.get(value="ZZZZBBBX").pk,))
    issue_next(events.open_test(registry.operator, scope), registry.operator)
    (text,) = received(gateway, "ZZZZBBBX")
    assert "EMAIL - WATCH(AT)ALPHA.EXAMPLE" in text
    assert received(gateway, "ZZZZAAAX") == []
