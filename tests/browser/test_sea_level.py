import pytest
from playwright.sync_api import expect

from bulletins.models import GaugeReading, Sample
from bulletins.sea_level import samples
from tests.bulletins.sea_level.scenes import levels, look, watched


@pytest.mark.slow
def test_the_chart_moves_on_and_leaves_what_the_operator_typed(registry, visit):
    gauge = watched(registry)
    page = visit(registry.operator, gauge.event.get_absolute_url())
    page.clock.install()
    page.get_by_role("link", name="Review and accept Kos").click()
    amplitude = page.get_by_label("Amplitude (m)")
    amplitude.fill("0.33")

    Sample.objects.all().delete()
    samples.store(gauge.station, "kos", levels(gauge.event, amplitude=0.9))
    look()
    page.clock.fast_forward(10_000)

    proposed = round(gauge.event.gauges.get().finding.amplitude_m, 2)
    expect(page.get_by_text(f"{proposed:.2f} m", exact=True)).to_be_visible()
    expect(amplitude).to_have_value("0.33")
    page.get_by_role("button", name="Put these figures in the form").click()
    page.get_by_role("button", name="Accept the reading").click()
    expect(page.get_by_text("will be in the next message")).to_be_visible()
    assert GaugeReading.objects.get().amplitude_m == proposed
