"""One scenario through phases A, B and C to its published report."""

import re
from datetime import timedelta

from django.utils import timezone
from playwright.sync_api import expect

from exercises.phase_a import schedules
from tests.bulletins.forwarding.scenes import coast_list
from tests.exercises.national.scenes import stage


def test_three_phases_and_the_report(registry, visit, monkeypatch):
    """No worker runs: the operator releases each message, and nothing waits for a clock."""
    monkeypatch.setattr("forecast.travel_times.TravelTimes.isochrones", lambda times: [])
    scene = stage(registry)
    exercise = scene.scenario.exercise
    exercise.team.add(registry.operator)
    schedules.standard(scene.scenario)
    coast_list(registry.greek)

    def press(page, name):
        page.get_by_role("button", name=name).first.click()

    def follow(page, name):
        page.get_by_role("link", name=name).first.click()

    desk = visit(registry.operator)
    follow(desk, "Play Eastern Mediterranean")
    desk.get_by_label("Speed").select_option("60")
    desk.get_by_label("When an operator releases").check()
    press(desk, "Start the exercise")
    while not desk.get_by_text("Message 001").count():
        with desk.expect_navigation():
            press(desk, "Send now")

    greece = visit(registry.greek)
    press(greece, "Acknowledge")
    follow(greece, "Forward to civil protection")
    press(greece, "Forward as an exercise")
    expect(greece.get_by_text("Fire service").first).to_be_visible()

    board = scene.greece.get_absolute_url()
    greece.goto(board)
    press(greece, "Write a request for assistance")
    for field in ("problems", "intended_use", "focal_point", "needs-0-quantity"):
        greece.locator(f"#id_{field}").fill("2")
    greece.locator("#id_needs-0-asset").select_option("heavy_usar")
    press(greece, "Save and send to the coordination centre")
    press(visit(scene.centre.user, board), "Pass on to the offering countries")
    france = visit(registry.french, board)
    follow(france, re.compile("^Offer"))
    france.locator("#id_quantity").fill("2")
    press(france, "Make the offer")
    greece.goto(board)
    press(greece, "Accept")

    follow(desk, re.compile("^End$"))
    press(desk, "End")
    greece.goto(scene.scenario.get_absolute_url())
    follow(greece, "Phase A questionnaire for recipients")
    expect(greece.get_by_text("For Official Use Only")).to_be_visible()
    expect(greece.get_by_label("Read and understood at")).not_to_be_empty()
    greece.get_by_label("Your comments").fill("Our fax was out of paper.")
    press(greece, "Submit")
    expect(greece.get_by_role("button", name="Share this answer")).to_be_visible()

    desk.goto(exercise.get_absolute_url())
    follow(desk, "Set the improvements")
    follow(desk, "Add an improvement")
    desk.get_by_label("What needs improving").fill("Night cover")
    desk.get_by_label("What is to be done").fill("Staff the desk.")
    desk.get_by_label("Owner").select_option(str(registry.noa.pk))
    desk.get_by_label("Due by").fill(f"{timezone.now() + timedelta(days=90):%Y-%m-%d}")
    press(desk, "Save")
    follow(desk, "Mark them")
    for number, verdict in ((1, "Met"), (2, "Not met")):
        group = desk.get_by_role("group", name=f"{number}. ")
        group.get_by_label(verdict, exact=True).check()
    press(desk, "Save")
    press(desk, "Draft the report")
    press(desk, "Submit for review")
    secretariat = visit(registry.secretariat, desk.url)
    press(secretariat, "Approve")
    press(secretariat, "Publish")
    expect(secretariat.get_by_role("heading", level=1)).to_contain_text("Published")

    france.goto(desk.url)
    expect(france.locator("#summary")).to_contain_text("1 of 2 objectives met")
    expect(france.locator("#phase-a")).to_contain_text("high speed (60 times real)")
    expect(france.locator("#practices")).to_contain_text("Greece passed the alert on")
    expect(france.locator("#practices")).to_contain_text("met every need of Greece")
    expect(france.locator("#improvements")).to_contain_text("Night cover")
    expect(france.locator("main")).not_to_contain_text("out of paper")
