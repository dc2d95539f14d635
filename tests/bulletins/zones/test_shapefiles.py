import io
import random

import pytest
import shapefile

from bulletins.zones import archives, geometry
from bulletins.zones.shapefiles import read_layer, strange_countries, zones_in
from common.errors import InputError
from forecast.coasts import locate
from tests.bulletins.zones.files import BOXES, archive, shapefile_parts
from tests.bulletins.zones.scenes import COLUMNS

PARTS = shapefile_parts()
UTM = b'PROJCS["WGS_1984_UTM_Zone_44N",GEOGCS["GCS_WGS_1984"]]'


def read(files, countries=None):
    return zones_in(read_layer(archives.zipped(files)), COLUMNS, countries)


def without(name):
    return {key: content for key, content in PARTS.items() if key != name}


def test_zones_keep_the_order_of_the_file_and_get_country_codes():
    assert [(zone.id, zone.name, zone.country) for zone, _ in read(PARTS)] == [
        ("7", "Galle", "LK"),
        ("3", "Saint-Benoît", "FR"),
        ("12", "Trincomalee", "LK"),
        ("20", "Meulaboh", "ID"),
    ]


def test_the_usual_columns_are_guessed():
    assert read_layer(archive()).guess() == COLUMNS | {"id": ""}


def test_a_folder_zipped_on_a_mac_reads_like_the_separate_files():
    files = {f"Zones/{name.upper()}": content for name, content in PARTS.items()}
    zipped = archives.zipped(files | {"__MACOSX/Zones/._CFZ.SHP": b"x"})

    assert read({"zones.zip": zipped}) == read(PARTS)


@pytest.mark.parametrize(
    ("encoding", "cpg", "name"),
    [
        ("cp1252", b"", "Saint-Benoît"),
        ("cp874", b"ANSI 874\r\n", "ภูเก็ต"),
        ("iso-8859-9", b"88599", "Muğla"),
        ("utf-8", b"65001", "ගාල්ල"),
    ],
)
def test_the_code_page_is_respected(encoding, cpg, name):
    files = shapefile_parts([(1, name, "LK", 80, 5.7)], encoding) | {"CFZ.cpg": cpg}

    assert read(files)[0][0].name == name


def test_a_deleted_record_takes_its_shape_with_it():
    table = bytearray(PARTS["CFZ.dbf"])
    table[int.from_bytes(table[8:10], "little")] = ord("*")

    assert read(PARTS | {"CFZ.dbf": bytes(table)}) == read(PARTS)[1:]


def test_a_territory_can_be_put_under_a_country():
    files = shapefile_parts([(1, "Gulf", "Trucial Coast", 55, 25)])

    assert strange_countries(read_layer(archives.zipped(files)), "COUNTRY") == ["Trucial Coast"]
    assert read(files, {"Trucial Coast": "ae"})[0][0].country == "AE"


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        (PARTS | {"CFZ.prj": UTM}, "projected, as 'WGS_1984_UTM_Zone_44N'"),
        (PARTS | {"CFZ.prj": b'GEOGCS["x",PRIMEM["Jakarta",106.8]]'}, "count from 'Jakarta'"),
        (shapefile_parts([(1, "A", "LK", 400_000, 650_000)]), "not in degrees"),
        (without("CFZ.dbf"), ".dbf file of the same name is missing"),
        (without("CFZ.shp"), "no .shp file"),
        (PARTS | {"Old.shp": b""}, "several .shp files"),
        (PARTS | {"CFZ.shp": PARTS["CFZ.shp"][:-9]}, ".shp file is cut short"),
        (PARTS | {"CFZ.dbf": PARTS["CFZ.dbf"][:-9]}, ".dbf file is cut short"),
        (PARTS | {"CFZ.dbf": shapefile_parts(BOXES[:2])["CFZ.dbf"]}, "4 shapes .* 2 records"),
        (PARTS | {"CFZ.cpg": b"zlib"}, "unknown encoding, 'zlib'"),
        (shapefile_parts(encoding="cp1252") | {"CFZ.cpg": b"UTF-8"}, "not in utf-8"),
        (shapefile_parts([BOXES[0], BOXES[0]]), "Record 2 'Galle': .* also has the id '7'"),
        (shapefile_parts([(1, "A", "Atlantis", 80, 5)]), "'Atlantis' is not a country"),
        (shapefile_parts([(1, "", "LK", 80, 5)]), "name is empty"),
        ({"zones.zip": archive()[:-30]}, "damaged or cut short"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(files, cause):
    with pytest.raises(InputError, match=cause):
        read(files)


def test_points_are_no_zones():
    shp = io.BytesIO()
    with shapefile.Writer(shp=shp) as writer:
        writer.point(80, 6)

    with pytest.raises(InputError, match="polygons or lines"):
        read(PARTS | {"CFZ.shp": shp.getvalue()})


def test_an_archive_that_unpacks_too_large_is_refused(monkeypatch):
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 500)

    with pytest.raises(InputError, match="Unpacked, the shapefile is over"):
        read(PARTS)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", ["CFZ.shp", "CFZ.dbf", "zones.zip"])
def test_damage_never_gives_another_error_than_a_refusal(name):
    chance, refused = random.Random(7), 0
    files = {name: archive()} if name.endswith("zip") else PARTS
    for _ in range(150):
        damaged = bytearray(files[name])
        damaged[chance.randrange(len(damaged))] = chance.choice([0, 1, 127, 255])
        try:
            read_layer(archives.zipped(files | {name: bytes(damaged)}))
        except InputError:
            refused += 1

    assert refused


def test_the_model_looks_at_the_shore_within_a_zone():
    coast = read(PARTS)[0][1].coast

    assert 2 <= len(coast) <= geometry.MOST_PLACES
    assert all(5.9 < lat <= 6.2 and locate(lat, lon).inland_km < 5 for lat, lon in coast)


def test_geojson_rings_run_anticlockwise():
    ((ring,),) = geometry.as_geojson(read(PARTS)[0][1])["coordinates"]

    assert not shapefile.is_cw(ring)
