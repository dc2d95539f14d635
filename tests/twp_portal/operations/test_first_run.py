from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from contacts.accounts import staff
from contacts.models import Agency, Country, Provider, Role, User
from tests.fixtures.registry import make_provider
from twp_portal.operations.checks import holds_no_demo
from twp_portal.settings.requirements import unmet

ANSWERS = {
    "username": "admin",
    "email": "Admin@example.org",
    "region": "neamtws",
    "acronym": "Alpha",
    "name": "Alpha centre",
    "country": "malta",
    "sender": "bulletins@example.org",
}
PRODUCTION = {
    "TWP_SECRET_KEY": "0123456789" * 5,
    "TWP_URL": "https://portal.example.org",
    "DATABASE_URL": "postgres://portal@db.example/portal",
    "REDIS_URL": "redis://redis.example/0",
    "TWP_MAILBOX": "portal@example.org",
}


@pytest.fixture
def set_up(db, monkeypatch):
    def run(password="harbour lantern nineteen", **changes):
        monkeypatch.setenv("TWP_ADMIN_PASSWORD", password)
        call_command("setup", stdout=StringIO(), **ANSWERS | changes)

    return run


@pytest.mark.parametrize(
    ("region", "member", "stranger"), [("neamtws", "GR", "LK"), ("iotwms", "LK", "GR")]
)
def test_the_administrator_can_go_on_to_invite_an_operator(set_up, region, member, stranger):
    set_up(region=region)

    provider, administrator = Provider.objects.get(), User.objects.get()
    assert (provider.region, provider.agency.country_id) == (region, "MT")
    assert list(Country.objects.in_bulk([member, stranger])) == [member]
    assert administrator.check_password("harbour lantern nineteen")
    assert Role.OPERATOR in staff.roles_to_give(administrator, provider.agency)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"password": "short"}, "too short"),
        ({"password": ""}, "Set TWP_ADMIN_PASSWORD"),
        ({"sender": "nobody"}, "Sender email: Enter a valid"),
        ({"region": "pacific"}, "neamtws or iotwms"),
        ({"country": "Atlantis"}, "“Atlantis” is no country"),
        ({"name": None}, "Give --name"),
    ],
)
def test_a_bad_answer_is_named_and_creates_nothing(set_up, changes, cause):
    with pytest.raises(CommandError, match=cause):
        set_up(**changes)

    assert not Agency.objects.exists()


def test_a_second_run_is_refused(set_up):
    set_up()

    with pytest.raises(CommandError, match="set up already"):
        set_up(username="another")


@pytest.mark.parametrize("name", PRODUCTION)
def test_production_names_what_is_missing(name):
    (problem,) = unmet(PRODUCTION | {name: ""})

    assert problem.startswith(name)


def test_production_refuses_a_weak_key_without_repeating_it():
    (problem,) = unmet(PRODUCTION | {"TWP_SECRET_KEY": "changeme"})

    assert "too weak" in problem
    assert "changeme" not in problem


def test_the_demos_database_fails_the_deployment_check(db):
    assert holds_no_demo(["default"]) == []
    make_provider("DEMO")
    assert [each.id for each in holds_no_demo(["default"])] == ["twp_portal.E001"]
