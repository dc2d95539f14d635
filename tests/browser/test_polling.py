import pytest
from playwright.sync_api import expect

from tests.bulletins.scenes import alert
from tests.waiting import wait_until

PAGES_CLOCK = "window.now = 0; performance.now = () => window.now"
POLL = """selector => {
    const source = document.querySelector(selector);
    return htmx.ajax("GET", source.getAttribute("hx-get"), { source });
}"""
# A poll that was on its way would count as slow, and rest for ever on the stopped clock.
SKIP_BETWEEN_POLLS = "!document.querySelector('.htmx-request') && (window.now += 6000)"
BOARD, ALARM = "[data-board]", "[hx-get='/alarms/']"


@pytest.mark.slow
def test_a_slow_board_rests_and_says_so_but_the_alarm_does_not(registry, visit):
    desk = visit(registry.operator, alert(registry).get_absolute_url())
    expect(desk.locator(BOARD)).to_be_visible()
    desk.add_init_script(PAGES_CLOCK)
    desk.reload()
    slow, asked = desk.get_by_text("answering slowly"), []

    def answer_slowly(route):
        asked.append(route.request.url.split("/")[-2])
        desk.evaluate("window.now += 1500")
        route.continue_()

    desk.route("**/board/", answer_slowly)
    expect(slow).to_be_visible()
    desk.evaluate(POLL, BOARD)
    assert asked == ["board"]

    desk.route("**/alarms/", answer_slowly, times=1)
    for _ in range(2):
        with desk.expect_request_finished(lambda request: request.url.endswith("/alarms/")):
            desk.evaluate(POLL, ALARM)

    desk.unroute("**/board/")
    wait_until(lambda: desk.evaluate(SKIP_BETWEEN_POLLS))
    expect(slow).to_be_hidden(timeout=30_000)  # Some parts poll only every ten seconds.


@pytest.mark.slow
def test_a_part_that_is_answered_does_not_vouch_for_one_that_is_not(registry, visit):
    desk = visit(registry.operator, alert(registry).get_absolute_url())
    lost = desk.get_by_text("lost contact with the portal")

    desk.route("**/board/", lambda route: route.fulfill(body="Another page"))
    expect(lost).to_be_visible()
    desk.evaluate(POLL, ALARM)
    assert lost.is_visible()

    desk.unroute("**/board/")
    expect(lost).to_be_hidden()
