"""The indicators from the portal's own records."""

from datetime import UTC, datetime, timedelta

import pytest
import time_machine
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from bulletins.content import Kind, Relation
from bulletins.models.zones import ZoneForecast
from bulletins.sources import joining
from bulletins.zones import keeping, versions
from bulletins.zones.terms import Figures
from common.errors import InputError
from common.modes import Mode
from common.tables import Column, read_table
from evaluation.kpis import catalogue, observations, scorecards
from evaluation.models.kpis import Observation, ReferenceQuake
from forecast.waves.envelopes import Envelope
from forecast.waves.terms import Heights
from tests.bulletins.incoming.messages import NEWER_PTWC
from tests.bulletins.incoming.scenes import enter
from tests.bulletins.products.scenes import open_sumatra, threat
from tests.bulletins.scenes import add_reading, issue_next
from tests.evaluation.indian_ocean.scenes import GAUGES, USGS, galle, gauge_row, settle, usgs_row
from tests.fixtures.registry import api_client, page_client
from tests.pdfs import require_pango
from tests.reference import reference_file

NOW = datetime(2031, 6, 1, 12, tzinfo=UTC)
ORIGIN = NOW - timedelta(minutes=9)


@pytest.fixture(autouse=True)
def _in_june():
    with time_machine.travel(NOW, tick=False):
        yield


def import_quakes(user, *rows):
    return catalogue.import_catalogue(user, (USGS + "".join(rows)).encode(), timezone.now())


def card_of(ocean, year=2031):
    return scorecards.of_provider(ocean.provider, year, ocean.operator, NOW + timedelta(days=1))


def figures(card):
    return {each.kpi.key: each.figure for each in card.results if each.value is not None}


def test_a_live_event_is_measured_and_every_figure_leads_to_it(ocean):
    event = threat(ocean, open_sumatra(ocean, time=ORIGIN)).event
    settle(event, minutes=2, failing=["duty@mdv.example"])
    missed = usgs_row(NOW - timedelta(minutes=3), "us2", -20, -175, mag=6.8)
    in_tibet = usgs_row(NOW - timedelta(minutes=4), "us3", 29, 87, mag=7.5)
    import_quakes(ocean.operator, usgs_row(ORIGIN, depth=32, mag=8.4), missed, in_tibet)
    table = GAUGES + gauge_row(ORIGIN, minutes=125, height=3.65)
    observations.import_observations(ocean.operator, table.encode(), NOW)

    card = card_of(ocean)

    assert figures(card) == {
        **{"1": "9.0 min", "2": "50.0%", "3": "0.20", "4": "12.0 km", "5": "0.0 km"},
        **{"6": "9.0 min", "7": "100.0%", "8": "2.0×", "9": "0", "10": "4.0%", "13": "50.0%"},
    }
    assert card.result("14").grade == "misses"
    assert card.result("8").cases[0].trace.url == event.get_absolute_url()
    assert "not yet final" in card.result("3").note

    with time_machine.travel(NOW + timedelta(hours=1)):
        own, other = page_client(ocean.operator), page_client(ocean.lankan)
        path = f"/kpis/2031/{ocean.provider.pk}/"
        assert "Forecast 7.30 m for Galle" in own.get(path).text
        assert "Galle" not in other.get(path).text
        assert "50.0%" in other.get("/kpis/").text
        sheet = read_table(own.get(f"{path}kpis.xlsx").content, [Column("Detail", required=True)])
        assert "M8.6 against M8.4." in [row["Detail"] for row in sheet.rows]
        [public] = api_client(ocean.observer).get("/api/v1/kpis/2031/").json()["providers"]
        assert (public["results"][0]["value"], public["results"][0]["cases"]) == (9, [])


def test_a_joined_earthquake_is_detected_and_held_against_its_own_forecast(ocean):
    first, later = NOW - timedelta(minutes=60), NOW - timedelta(minutes=8)
    with time_machine.travel(first + timedelta(minutes=4), tick=False):
        series = threat(ocean, open_sumatra(ocean, time=first)).event
    aftershock = open_sumatra(ocean, time=later, magnitude=8.2)
    joining.join(aftershock, series, ocean.operator, Relation.AFTERSHOCK)
    issue_next(series, ocean.operator)
    # As the built-in model gives it: 0.1 m is reached before the threshold is.
    envelope = Envelope.of([(100, 0.06), (110, 0.12), (130, 2.0)], [(130, 2.0)], 600)
    modelled = ZoneForecast(revision=aftershock.revision, version=versions.in_force())
    keeping.keep(modelled, {"7": Figures(Heights(max_beach=2.0, t1=100), envelope)})
    with time_machine.travel(NOW + timedelta(minutes=10), tick=False):
        issue_next(series, ocean.operator)
    unheard_of = usgs_row(NOW - timedelta(minutes=30), "us3", mag=7)
    import_quakes(ocean.operator, usgs_row(first), usgs_row(later, "us2", mag=8.2), unheard_of)
    table = GAUGES.replace("minutes", "minutes_significant") + gauge_row(later, 100, height=1)
    observations.import_observations(ocean.operator, table.encode(), NOW)

    card = card_of(ocean)

    def cases(key):
        return [case.value for case in card.result(key).cases]

    assert sorted(case.met for case in card.result("2").cases) == [False, True, True]
    assert (sorted(cases("1")), sorted(cases("6"))) == ([4, 8], [4, 18])
    assert (cases("8"), cases("11")) == ([2], [10])


def test_an_exercise_counts_nowhere_and_a_cancelled_bulletin_only_as_false(ocean):
    import_quakes(ocean.operator, usgs_row(ORIGIN))
    exercise = threat(ocean, open_sumatra(ocean, Mode.EXERCISE, time=ORIGIN)).event
    latitude, longitude = galle()
    add_reading(exercise, ocean.operator, latitude=latitude, longitude=longitude, amplitude_m=2)
    assert figures(card_of(ocean)) == {}

    event = open_sumatra(ocean, time=ORIGIN)
    issue_next(event, ocean.operator)
    issue_next(event, ocean.operator, Kind.RETRACTION, retracts=1)
    assert figures(card_of(ocean)) == {"2": "0.0%", "9": "1"}

    add_reading(event, ocean.operator, latitude=latitude, longitude=longitude, amplitude_m=0.6)
    assert card_of(ocean).result("7").figure == "0.0%"


def test_earthquakes_before_the_record_begins_are_not_missed_ones(ocean):
    import_quakes(ocean.operator, usgs_row(NOW.replace(year=2030)))
    assert figures(card_of(ocean, 2030)) == {}

    page_client(ocean.operator).post(
        f"/kpis/2030/{ocean.provider.pk}/", {"since": "2030-01-01 00:00"}
    )

    assert figures(card_of(ocean, 2030)) == {"2": "0.0%", "15": "0.0%"}


def test_importing_again_updates_by_id_or_by_origin(ocean):
    days = [ORIGIN - timedelta(days=n) for n in range(4)]
    import_quakes(ocean.operator, *(usgs_row(day, f"us{n}") for n, day in enumerate(days)))

    outcome = import_quakes(
        ocean.operator,
        usgs_row(days[0], "us0", mag=5.2),
        usgs_row(days[1] + timedelta(seconds=3), "renamed"),
        usgs_row(days[2], "us2", status="deleted"),
        usgs_row(days[3], "us3"),
        usgs_row(days[3] + timedelta(seconds=9), "twin"),
        usgs_row(days[3] - timedelta(hours=1), "shallow", depth=""),
    )

    assert str(outcome) == "1 added, 2 changed, 1 as before, 1 removed."
    assert outcome.problems == ["Event shallow: The depth is missing."]
    assert dict(ReferenceQuake.objects.values_list("code", "magnitude")) == {
        **{"us0": 5.2, "renamed": 8.6, "us3": 8.6, "twin": 8.6}
    }


def test_observations_are_all_or_nothing_and_a_row_can_be_corrected_or_removed(ocean):
    def upload(*rows):
        file = SimpleUploadedFile("gauges.csv", (GAUGES + "".join(rows)).encode())
        data = {"kind": "observations", "observations-file": file}
        return page_client(ocean.secretariat).post("/kpis/sources/", data, follow=True).text

    assert "Line 3: The value of height_m is 140" in upload(
        gauge_row(ORIGIN, name="A"), gauge_row(ORIGIN, name="B", height=140)
    )
    assert "2 added" in upload(gauge_row(ORIGIN, name="A"), gauge_row(ORIGIN, name="B"))
    upload(gauge_row(ORIGIN, name="a", height=0.9), gauge_row(ORIGIN, "", "", "B"))

    assert list(Observation.objects.values_list("gauge", "height_m")) == [("a", 0.9)]


@pytest.mark.parametrize(
    ("header", "cause"), [("height (cm)", "must be in metres"), ("remark", "needs a column")]
)
def test_observations_in_another_unit_or_with_no_measurement_are_refused(header, cause):
    table = f"origin_time,source_lat,source_lon,name,lat,lon,{header}\n2020-01-01 10:00,1,2,A,3,4,5"

    with pytest.raises(InputError, match=cause):
        observations.read(table.encode(), NOW)


def test_the_published_observations_can_be_read():
    rows = observations.read(reference_file("samples/arrivals/observed.csv").read_bytes(), NOW)

    assert (len(rows), rows[0].first_minutes, rows[0].height_m) == (94, 144, 0.14)


def test_other_providers_are_marked_by_where_their_figures_come_from(ocean):
    tonga = datetime(2019, 1, 4, 0, 45, tzinfo=UTC)
    import_quakes(ocean.operator, usgs_row(tonga, "us9", -17.5, -173, 25, 7.9))
    enter(ocean.operator, NEWER_PTWC)
    client = page_client(ocean.operator)
    typed = {"provider": "Delta", "source": "Its report", "value_1": "12,7", "value_9": "0"}
    assert "from 0 to 100" in client.post("/kpis/2019/enter/", typed | {"met_1": "225"}).text
    client.post("/kpis/2019/enter/", typed | {"met_1": "22.5%"})

    cards = scorecards.compared(2019, ocean.operator, NOW)

    assert [(card.provider, card.origin, figures(card)) for card in cards] == [
        ("GAMMA", "portal", {}),
        ("PTWC", "received", {"3": "0.20", "4": "5.0 km", "5": "0.0 km"}),
        ("Delta", "reported", {"1": "12.7 min", "9": "0"}),
    ]
    assert "As its own report says" in client.get("/kpis/2019/").text
    assert len(scorecards.compared(2019, ocean.lankan, NOW)) == 2


def test_the_comparison_prints(ocean):
    require_pango()

    assert page_client(ocean.lankan).get("/kpis/2031/kpis.pdf").content.startswith(b"%PDF")
