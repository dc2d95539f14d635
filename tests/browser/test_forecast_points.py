import pytest
from playwright.sync_api import expect

from contacts.models import ForecastPoint


@pytest.mark.slow
def test_points_are_added_and_moved_on_the_map_by_mouse_and_keyboard(registry, visit):
    page = visit(registry.greek, "/registry/countries/GR/points/")
    chart = page.locator("[data-points-map][data-ready]")
    chania = chart.get_by_role("button", name="Chania")
    save = page.get_by_role("button", name="Save")

    chania.drag_to(chart)
    expect(page.get_by_role("heading", name="Change Chania")).to_be_visible()
    assert float(page.get_by_label("Latitude").input_value()) > 36
    page.get_by_role("link", name="Cancel").click()

    chania.press("ArrowRight")
    chania.press("Enter")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Saved Chania")).to_be_visible()
    assert 24.018 < ForecastPoint.objects.get(name="Chania").longitude < 24.1

    chart.press("Enter")
    expect(page.get_by_label("Name")).to_be_focused()
    expect(page.get_by_label("Latitude")).not_to_be_empty()

    box = chania.bounding_box()
    page.mouse.click(box["x"] + 12, box["y"] - 30)
    page.keyboard.type("Buoy")
    save.click()
    page.get_by_label("it is right").check()
    save.click()
    expect(page.get_by_text("Saved Buoy")).to_be_visible()
    assert ForecastPoint.objects.get(name="Buoy").latitude > 35.7
