import pytest

from bulletins.quakes import read_quakes
from common.errors import InputError


def origin(name, depth, inside=""):
    return f'<origin publicID="{name}"><depth><value>{depth}</value></depth>{inside}</origin>'


def magnitude(name, value, tag="mag"):
    return f'<magnitude publicID="{name}"><{tag}><value>{value}</value></{tag}></magnitude>'


def created(day):
    return f"<creationInfo><creationTime>2020-01-{day}T00:00:00Z</creationTime></creationInfo>"


def quakeml(*parts, beside="", event_id="smi:x/event/e1"):
    event = f'<event publicID="{event_id}">{"".join(parts)}</event>'
    root = '<quakeml xmlns="http://quakeml.org/xmlns/quakeml/1.0">'
    text = f"{root}<eventParameters>{event}{beside}</eventParameters></quakeml>"
    return read_quakes(text.encode()).reports[0]


def seiscomp(*parts):
    text = f"<seiscomp><EventParameters>{''.join(parts)}</EventParameters></seiscomp>"
    return read_quakes(text.encode()).reports


def test_the_preferred_origin_and_magnitude_are_taken_whatever_their_case():
    report = quakeml(
        *(origin("a", 1000), origin("US/b", 2000), origin("c", 3000)),
        *(magnitude("m", 6.1), magnitude("n", 6.9)),
        "<preferredOriginID> us/b </preferredOriginID>",
        "<preferredMagnitudeID>m</preferredMagnitudeID>",
    )
    assert (report.depth_km, report.magnitude, report.notes) == (2, 6.1, ())


def test_without_a_preference_the_latest_unrejected_origin_is_taken_and_noted():
    rejected = created(30) + "<evaluationStatus>rejected</evaluationStatus>"
    report = quakeml(
        origin("a", 1000, created(20)), origin("b", 2000, created(10)), origin("c", 3000, rejected)
    )
    assert report.depth_km == 1
    assert report.notes == ("No origin is preferred, so the latest of 3 was taken.",)


def test_a_preferred_origin_that_is_absent_is_noted():
    report = quakeml(origin("a", 1000), "<preferredOriginID>b</preferredOriginID>")
    assert "not in the file" in report.notes[0]


def test_an_origin_beside_its_event_is_found():
    report = quakeml("<preferredOriginID>a</preferredOriginID>", beside=origin("a", 9000))
    assert report.depth_km == 9


@pytest.mark.parametrize(
    ("kind", "note"), [("quarry_blast", "'quarry blast'"), ("not existing", "deleted")]
)
def test_an_event_that_is_no_earthquake_is_noted(kind, note):
    assert note in quakeml(f"<type>{kind}</type>").notes[0]


@pytest.mark.parametrize(("number", "name"), [(370, "CRETE, GREECE"), (999, "")])
def test_a_flinn_engdahl_number_becomes_its_name(number, name):
    text = f"<description><type>Flinn-Engdahl region</type><text>{number}</text></description>"
    assert quakeml(text).region == name


def test_an_id_is_cut_out_of_a_query_address():
    assert quakeml(event_id="smi:x/query?eventId=42&amp;format=xml").id == "42"


def test_seiscomp_events_get_only_their_own_origins_in_km():
    first, second = seiscomp(
        origin("a", 21, magnitude("ma", 6.0, "magnitude")),
        origin("b", ""),
        origin("centroid", 15, magnitude("mw", 7.0, "magnitude")),
        '<event publicID="1"><originReference>a</originReference>',
        "<preferredMagnitudeID>mw</preferredMagnitudeID></event>",
        '<event publicID="2"><preferredOriginID>b</preferredOriginID></event>',
    )
    assert (first.depth_km, first.magnitude) == (21, 7.0)
    assert (second.depth_km, second.magnitude) == (None, None)


def test_a_seiscomp_origin_without_an_event_is_read():
    assert seiscomp(origin("Origin/7", 12))[0].depth_km == 12


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"<seiscomp><Inventory/></seiscomp>", "station inventory with no event"),
        (b"<quakeml><eventParameters/></quakeml>", "no earthquake"),
        (b"\n<quakeml>\n<event", "cut short on line 3"),
        (b'<!DOCTYPE q [<!ENTITY a "b">]><quakeml>&a;</quakeml>', "entities"),
        (b"<!DOCTYPE html><p>Not found", "web page"),
        (b"<alert/>", "no known earthquake format"),
    ],
)
def test_xml_without_earthquakes_says_what_it_is(data, cause):
    with pytest.raises(InputError, match=cause):
        read_quakes(data)
