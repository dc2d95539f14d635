"""One scenario through phases A, B and C to its published report."""

import re
from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from exercises.phase_a import schedules
from tests.bulletins.forwarding.scenes import coast_list
from tests.exercises.national.scenes import stage
from tests.fixtures.registry import page_client


@pytest.mark.slow
def test_three_phases_and_the_report(registry, visit, monkeypatch, live_server):
    """No worker runs: the operator releases each message, and nothing waits for a clock.

    Everybody takes turns at one window, since each open page would keep polling the server.
    """
    monkeypatch.setattr("forecast.travel_times.TravelTimes.isochrones", lambda times: [])
    scene = stage(registry)
    exercise = scene.scenario.exercise
    exercise.team.add(registry.operator)
    schedules.standard(scene.scenario)
    coast_list(registry.greek)

    page = visit(path="about:blank")

    def turn(user, path="/"):
        page.goto("about:blank")
        [(name, session)] = page_client(user).cookies.items()
        page.context.add_cookies([{"name": name, "value": session.value, "url": live_server.url}])
        page.goto(path)

    def press(name):
        with page.expect_navigation():
            page.get_by_role("button", name=name).first.click()

    def follow(name):
        page.get_by_role("link", name=name).first.click()

    turn(registry.operator)
    follow("Play Eastern Mediterranean")
    page.get_by_label("Speed").select_option("60")
    page.get_by_label("When an operator releases").check()
    press("Start the exercise")
    while not page.get_by_text("Message 001").count():
        press("Send now")
    console = page.url

    turn(registry.greek)
    press("Acknowledge")
    follow("Forward to civil protection")
    press("Forward as an exercise")
    expect(page.get_by_text("Fire service").first).to_be_visible()

    board = scene.greece.get_absolute_url()
    page.goto(board)
    press("Write a request for assistance")
    for field in ("problems", "intended_use", "focal_point", "needs-0-quantity"):
        page.locator(f"#id_{field}").fill("2")
    page.locator("#id_needs-0-asset").select_option("heavy_usar")
    press("Save and send to the coordination centre")
    turn(scene.centre.user, board)
    press("Pass on to the offering countries")
    turn(registry.french, board)
    follow(re.compile("^Offer"))
    page.locator("#id_quantity").fill("2")
    press("Make the offer")
    turn(registry.greek, board)
    press("Accept")

    turn(registry.operator, console)
    follow(re.compile("^End$"))
    press("End")
    turn(registry.greek, scene.scenario.get_absolute_url())
    follow("Phase A questionnaire for recipients")
    expect(page.get_by_text("For Official Use Only")).to_be_visible()
    expect(page.get_by_label("Read and understood at")).not_to_be_empty()
    page.get_by_label("Your comments").fill("Our fax was out of paper.")
    press("Submit")
    expect(page.get_by_role("button", name="Share this answer")).to_be_visible()

    turn(registry.operator, exercise.get_absolute_url())
    follow("Set the improvements")
    follow("Add an improvement")
    page.get_by_label("What needs improving").fill("Night cover")
    page.get_by_label("What is to be done").fill("Staff the desk.")
    page.get_by_label("Owner").select_option(str(registry.noa.pk))
    page.get_by_label("Due by").fill(f"{timezone.now() + timedelta(days=90):%Y-%m-%d}")
    press("Save")
    follow("Mark them")
    for number, verdict in ((1, "Met"), (2, "Not met")):
        group = page.get_by_role("group", name=f"{number}. ")
        group.get_by_label(verdict, exact=True).check()
    press("Save")
    press("Draft the report")
    press("Submit for review")
    report = page.url
    turn(registry.secretariat, report)
    press("Approve")
    press("Publish")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Published")

    turn(registry.french, report)
    expect(page.locator("#summary")).to_contain_text("1 of 2 objectives met")
    expect(page.locator("#phase-a")).to_contain_text("high speed (60 times real)")
    expect(page.locator("#practices")).to_contain_text("Greece passed the alert on")
    expect(page.locator("#practices")).to_contain_text("met every need of Greece")
    expect(page.locator("#improvements")).to_contain_text("Night cover")
    expect(page.locator("main")).not_to_contain_text("out of paper")
