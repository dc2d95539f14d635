from copy import deepcopy
from runpy import run_module

import pytest
from django.contrib.auth import get_user
from django.test import Client
from django.urls import reverse

from bulletins.models import Bulletin
from contacts.models import Role
from tests.fixtures.registry import make_user
from twp_portal.demo import seed
from twp_portal.demo.tours import TOURS
from twp_portal.settings import base
from twp_portal.settings import demo as demo_settings

AS_OPERATOR = "/demo/enter/operator/1/"


@pytest.fixture
def visitor(registry, settings):
    settings.DEMO, settings.ROOT_URLCONF = demo_settings.DEMO, demo_settings.ROOT_URLCONF
    settings.ALLOWED_HOSTS = ["*"]
    make_user("focal_point", registry.noa, Role.FOCAL_POINT)
    return Client(headers={"Host": "127.0.0.1:8000"})


def test_a_visitor_enters_as_a_role_keeps_its_steps_and_switches_to_another(visitor, registry):
    assert AS_OPERATOR in visitor.get("/").text

    page = visitor.post(AS_OPERATOR, follow=True)
    assert (page.request["PATH_INFO"], get_user(visitor)) == ("/events/new/", registry.operator)
    assert "Take an alarm" in page.text
    assert "Watch desk" in visitor.get("/").text

    visitor.post("/demo/enter/secretariat/1/")
    assert get_user(visitor) == registry.secretariat
    assert visitor.get(reverse("mfa_activate_totp")).status_code == 200  # Asks for no password.


def test_the_focal_point_is_sent_one_exercise_to_answer(visitor):
    for _ in range(2):
        page = visitor.post("/demo/enter/focal-point/1/", follow=True)

    assert Bulletin.objects.issued().get().event.mode == "exercise"
    assert "Acknowledge message" in page.text


def test_every_step_names_a_page_and_an_account_of_the_demo(visitor):
    for tour in TOURS.values():
        assert 3 <= len(tour.steps) <= 5
        for step in tour.steps:
            assert reverse(step.route)
            assert (step.account or tour.account) in {*seed.ROLES, ""}


@pytest.mark.parametrize(
    ("host", "address", "status"),
    [
        ("localhost:8000", "127.0.0.1", 302),
        ("[::1]:8000", "::1", 302),
        ("127.0.0.1:8000", "192.0.2.7", 403),
        ("127.0.0.1:8000", "", 403),
        ("portal.example.org", "127.0.0.1", 403),
        ("127.0.0.1.example.org", "127.0.0.1", 403),
    ],
)
def test_the_way_in_is_only_for_this_computer(visitor, host, address, status):
    answer = visitor.post(AS_OPERATOR, headers={"Host": host}, REMOTE_ADDR=address)

    assert answer.status_code == status
    assert get_user(visitor).is_authenticated == (status == 302)


def test_the_way_in_needs_a_post_its_token_an_open_account_and_the_demo(
    visitor, registry, settings
):
    forger = Client(enforce_csrf_checks=True, headers={"Host": "localhost"})
    assert forger.post(AS_OPERATOR).status_code == 403
    assert visitor.get(AS_OPERATOR).status_code == 405
    assert visitor.post("/demo/enter/operator/9/").status_code == 404
    registry.secretariat.is_active = False
    registry.secretariat.save()
    assert "is closed" in visitor.post("/demo/enter/secretariat/1/").text
    settings.DEMO = False
    assert visitor.post(AS_OPERATOR).status_code == 403
    assert not get_user(visitor).is_authenticated


def test_nothing_of_it_exists_in_production(registry, client, settings, monkeypatch):
    monkeypatch.setattr("twp_portal.settings.requirements.unmet", lambda environment: [])
    monkeypatch.setattr(base, "LOGGING", deepcopy(base.LOGGING))  # Production alters it.
    production = run_module("twp_portal.settings.production")
    settings.DEMO, settings.ROOT_URLCONF = production["DEMO"], production["ROOT_URLCONF"]
    local = {"Host": "localhost"}

    assert client.get("/", headers=local).url == "/sign-in/?next=/"
    assert client.get("/demo/", headers=local).status_code == 404
    assert client.post(AS_OPERATOR, headers=local).status_code == 404
    assert "demo" not in client.get("/sign-in/").text.lower()
