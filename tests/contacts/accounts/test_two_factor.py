from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from common.errors import RuleError
from contacts.accounts import two_factor
from tests.contacts.accounts.steps import code_for, is_signed_in, logged, manager, sign_in
from tests.fixtures.registry import PASSWORD, api_client, page_client
from tests.notices import notices_to
from twp_portal.settings import base

SET_UP = "/account/two-factor/"


@pytest.fixture(autouse=True)
def _as_in_production(settings):
    settings.REQUIRE_TWO_FACTOR = base.REQUIRE_TWO_FACTOR


def enter(client, code):
    client.answer = client.post("/sign-in/code/", {"code": code})
    return client


def test_operators_the_secretariat_and_administrators_must_set_it_up(registry, admin_client):
    assert page_client(registry.operator).post("/status/test/").url == SET_UP
    assert page_client(registry.operator).get("/account/tokens/").url == SET_UP
    assert page_client(registry.secretariat).get("/").url == SET_UP
    assert admin_client.get("/admin/").url == SET_UP
    assert page_client(registry.greek).get("/").status_code == 200
    assert api_client(registry.operator).get("/api/v1/events/").status_code == 200


def test_with_a_device_the_password_alone_is_not_enough(registry, set_up_device):
    earlier = sign_in("operator")
    device = set_up_device(registry.operator)
    client = sign_in("operator")

    assert device.client.get("/").status_code == 200
    assert not is_signed_in(earlier)
    assert not is_signed_in(client)
    assert "required" in client.post("/sign-in/code/").text
    assert not is_signed_in(enter(client, "12345"))
    code = code_for(device.key)
    assert is_signed_in(enter(client, code))
    assert not is_signed_in(enter(sign_in("operator"), code))
    assert len(logged("sign-in.failed")) == 2
    assert len(logged("two-factor.set-up")) == 1


def test_a_recovery_code_is_shown_once_and_works_once(registry, set_up_device):
    device = set_up_device(registry.operator)

    assert device.codes[0] not in device.client.get("/account/codes/").text
    assert is_signed_in(enter(sign_in("operator"), device.codes[0]))
    assert not is_signed_in(enter(sign_in("operator"), device.codes[0]))
    assert "9 unused recovery codes" in device.client.get("/account/").text
    assert "recovery codes was used" in notices_to("operator@people.example")[-1].text


def test_new_recovery_codes_replace_the_old(registry, set_up_device):
    device = set_up_device(registry.operator)
    assert "stop working" in device.client.get("/account/codes/new/").text
    new = device.client.post("/account/codes/new/", follow=True).context["unused_codes"]

    assert not is_signed_in(enter(sign_in("operator"), device.codes[0]))
    assert is_signed_in(enter(sign_in("operator"), new[0]))


def test_wrong_codes_from_many_places_stop_strangers_but_not_the_desk(registry, set_up_device):
    device = set_up_device(registry.operator)
    desk = enter(sign_in("operator"), device.codes[0])
    desk.post("/sign-out/")
    for place in range(4):
        client = sign_in("operator", REMOTE_ADDR=f"192.0.2.{place}")
        for _ in range(5):
            enter(client, "12345")

    stranger = enter(sign_in("operator", REMOTE_ADDR="192.0.2.9"), code_for(device.key))
    assert "too many failed" in stranger.answer.text
    assert is_signed_in(enter(sign_in("operator", client=desk), code_for(device.key)))


def test_whoever_removes_a_required_device_must_set_up_another(registry, set_up_device):
    client = set_up_device(registry.operator).client
    assert "set up another at once" in client.get("/account/two-factor/remove/").text
    client.post("/account/two-factor/remove/")

    assert client.get("/").url == SET_UP


def test_a_manager_resets_a_lost_device(registry, set_up_device):
    lost = set_up_device(registry.colleague)
    boss = set_up_device(manager(registry.operator))

    boss.client.post(f"/staff/{registry.colleague.pk}/reset-device/")

    assert not is_signed_in(lost.client)
    assert sign_in("colleague", PASSWORD).get("/").url == SET_UP
    assert logged("two-factor.reset")[0].actor == "operator"
    with pytest.raises(RuleError, match="Another manager"):
        two_factor.reset(registry.operator, registry.operator)


def test_the_command_line_is_the_last_resort(registry, set_up_device):
    set_up_device(registry.secretariat)
    call_command("reset_two_factor", "secretariat", stdout=StringIO())

    with pytest.raises(CommandError, match="no authenticator app"):
        call_command("reset_two_factor", "secretariat")
