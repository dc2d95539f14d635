import re

import httpx
import pytest
from playwright.sync_api import expect

from bulletins.models.products import Product
from contacts.models import ApiToken, Country, Region, Role
from dissemination import dispatcher
from tests.fixtures.registry import make_agency, make_provider, make_user

NO_SHAPES = {"type": "FeatureCollection", "features": []}


def send(desk):
    desk.get_by_role("button", name="Send as an exercise").click()
    expect(desk.locator(".alert-success")).to_contain_text("is issued")


def issue(desk, kind):
    desk.get_by_role("button", name=f"Review and issue: {kind}").click()
    send(desk)


@pytest.mark.slow
def test_sumatra_2012_from_the_first_bulletin_to_the_final(db, relay, live_server, visit):
    provider = make_provider("GAMMA", Region.IOTWMS)
    lanka = Country.objects.create(code="LK", name="Sri Lanka")
    duty = make_user("duty", make_agency("DOM", lanka, provider, is_ntwc=True), Role.FOCAL_POINT)
    centre = httpx.Client(
        base_url=f"{live_server.url}/api/v1/",
        headers={"Authorization": f"Bearer {ApiToken.objects.grant(duty, 'script')}"},
        trust_env=False,
        timeout=20,
    )

    desk = visit(make_user("operator", provider.agency, Role.OPERATOR), "/events/new/")
    # Drawing the world's coasts on each page would take most of this test's time.
    desk.route("**/geo/*.json", lambda route: route.fulfill(json=NO_SHAPES))
    desk.get_by_role("button", name="Sumatra 2012").click()
    issue(desk, "earthquake")
    issue(desk, "potential threat")

    [event] = centre.get("events/").json()["results"]
    route = f"events/{event['id']}/warning-status/"
    assert centre.post(route, json={"status": 2}).status_code == 201

    # The workbench is not reloaded: the prompt comes by itself.
    expect(desk.get_by_text("A public bulletin is due")).to_be_visible()
    desk.get_by_role("link", name="Review the public bulletin").click()
    send(desk)

    desk.get_by_role("button", name="Add Meulaboh").click()
    issue(desk, "confirmed threat")
    centre.post(route, json={"status": "all_clear"})
    desk.get_by_role("navigation", name="Kind of message").get_by_text("Final").click()
    issue(desk, "final")
    expect(desk.get_by_role("heading", name="Nothing to send")).to_be_visible()

    desk.get_by_role("link", name="Preview the public page").click()
    expect(desk.get_by_role("heading", name="The tsunami threat is over")).to_be_visible()
    expect(desk.locator("svg")).to_contain_text("Sri LankaAll clear")
    expect(desk.get_by_role("note")).to_contain_text("EXERCISE")
    desk.get_by_role("link", name="Now").click()
    expect(desk.get_by_text("No tsunami bulletin is in force")).to_be_visible()

    dispatcher.drain("email")
    assert len(relay.mails_to("duty@dom.example")) == 4
    public = Product.objects.public()
    assert [each.kind for each in public] == [
        "earthquake",
        "potential_threat",
        "potential_threat",
        "confirmed_threat",
        "final",
    ]
    assert re.search(r"Sri Lanka +Warning", public[2].text, re.IGNORECASE)
    assert re.search(r"Meulaboh .* 0\.80?m", public[4].text)
