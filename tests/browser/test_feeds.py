import re

import httpx
import pytest
from playwright.sync_api import expect

from bulletins.models import Bulletin
from contacts.models import ApiToken
from tests.bulletins.feeds.scenes import Quake, hear, make_feed, seiscomp

# Hands the test the page's real audio context, and a tap on what goes to the loudspeaker.
LISTEN = """
const connect = AudioNode.prototype.connect;
AudioNode.prototype.connect = function (target) {
  if (target instanceof AudioDestinationNode) {
    window.tap = connect.call(this, new AnalyserNode(this.context));
  }
  return connect.call(this, target);
};
window.isLoud = () => {
  const samples = new Float32Array(2048);
  window.tap?.getFloatTimeDomainData(samples);
  return Math.max(...samples) > 0.1;
};
"""


@pytest.mark.slow
def test_from_a_pushed_solution_to_the_alarm_and_the_waiting_draft(registry, live_server, visit):
    feed = make_feed(registry)
    token = ApiToken.objects.grant(registry.operator, "SeisComP", scopes=["feed"])
    desk = visit(registry.operator)
    expect(desk.get_by_text("No alert is in force")).to_be_visible()
    desk.evaluate(f"() => {{ {LISTEN} }}")
    desk.get_by_role("heading", name="Watch desk").click()
    expect(desk.get_by_text("sound is on")).to_be_visible()
    assert not desk.evaluate("isLoud()")

    httpx.post(
        f"{live_server.url}/api/v1/feeds/{feed.pk}/solutions/",
        content=seiscomp(Quake()),
        headers={"Authorization": f"Bearer {token}"},
        timeout=120,
        trust_env=False,
    ).raise_for_status()

    alarm = desk.get_by_role("alert").filter(has_text="Earthquake alarm")
    expect(alarm).to_contain_text("A draft is waiting")
    expect(desk.get_by_role("timer")).to_contain_text(re.compile(r"due in \d+ min \d+ s"))
    desk.wait_for_function("isLoud()")

    desk.evaluate("tap.context.suspend()")
    expect(desk.get_by_text("The browser has muted the alarm")).to_be_visible()
    desk.get_by_role("button", name="Test the alarm").click()
    expect(desk.get_by_text("sound is on")).to_be_visible()

    alarm.get_by_role("button", name="Take the event").click()
    expect(desk.get_by_text("Taken by operator")).to_be_visible()
    expect(desk.get_by_role("button", name="Review and issue")).to_be_visible()
    expect(desk.locator("[data-alarm]")).to_have_count(0)
    assert not Bulletin.objects.issued().exists()


@pytest.mark.slow
def test_the_alarm_reaches_an_operator_on_any_page(registry, visit):
    page = visit(registry.operator, "/procedures/")
    expect(page.locator(".alarms")).to_be_attached()
    expect(page.locator(".alarms")).to_be_hidden()

    hear(make_feed(registry), Quake())

    expect(page.get_by_role("alert").filter(has_text="Earthquake alarm")).to_be_visible()
    expect(page).to_have_title(re.compile("^ALARM"))
