"""Each parser as a function of bytes, with small valid inputs to start from."""

from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from bulletins.forwarding.reading import read_list
from bulletins.quakes import examples
from bulletins.waves.grid_files import read_amplitudes
from bulletins.waves.height_tables import read_heights
from bulletins.zones import archives, dbf_files, shapefiles
from common import coordinates, numbers, tables, times
from common.errors import InputError
from dissemination.channels.email.dsn import read_notification
from evaluation.kpis import catalogue
from tests.bulletins.incoming import messages
from tests.bulletins.zones import files
from tests.contacts.contact_lists.test_reading import LAYOUTS
from tests.dissemination.channels import bounce_mails
from tests.evaluation.test_mail_headers import MAIL
from twp_portal.management.readers import (
    contacts,
    levels,
    mail,
    message,
    points,
    quakes,
    receipts,
    stations,
)

Parser = Callable[[bytes], object]

NOW = datetime(2026, 1, 1, tzinfo=UTC)
BETWEEN_FILES = b"<next file>"
SENT = "Message-ID: <3f2b8c1e-5d4a-4e6f-9a7b-0c1d2e3f4a5b@alpha.example>\n\nHELLO\n"


def typed(*parsers: Callable[[str], object]) -> Parser:
    def parse(data: bytes) -> None:
        for parser in parsers:
            with suppress(InputError):
                parser(data.decode(errors="replace"))

    return parse


def table(data: bytes) -> object:
    columns = [tables.Column("name", required=True), tables.Column("level", ("height",))]
    return [(row["name"], row["level"]) for row in tables.read_table(data, columns).rows]


def shapefile(data: bytes) -> object:
    """The files are zipped here, since a changed archive would only fail its checksum."""
    if not data.startswith(b"PK"):
        names = ("z.shp", "z.dbf", "z.prj", "z.cpg")
        data = archives.zipped(dict(zip(names, data.split(BETWEEN_FILES), strict=False)))
    layer = shapefiles.read_layer(data)
    return shapefiles.zones_in(layer, layer.guess())


def _zones() -> list[bytes]:
    parts = files.shapefile_parts(files.BOXES[:2]).values()
    named = [part.replace(b"NR\0", b"ID\0") for part in parts]
    return [BETWEEN_FILES.join([*named, b"UTF-8"]), files.archive(files.BOXES[:1])]


TARGETS: dict[str, tuple[Parser, list[str] | list[bytes]]] = {
    "earthquakes": (
        quakes.read,
        [path.read_bytes() for path in sorted(Path(examples.__file__).parent.glob("*-*"))],
    ),
    "coordinates": (
        typed(coordinates.parse_latitude, coordinates.parse_longitude),
        ["37.798", "-3,363", "37°47′53.2″N", "W 026 40.5", "3747N", "1.5e1 S"],
    ),
    "times-and-numbers": (
        typed(times.parse_utc, lambda text: numbers.parse_number(text, "value")),
        ["2020-10-30T11:51:27.4+02:00", "30/10/2020 11:51", "1151Z 30 OCT 2020", "1 234,5", "-7e2"],
    ),
    "tables": (table, ['Title\nname;level (m)\n"a;b";1,5\n# note\n', "sep=,\nName,Height\nc,2\n"]),
    "contact-lists": (contacts.read, list(LAYOUTS.values())),
    "forecast-points": (
        points.read,
        ["name,latitude,longitude\nNice,43.695,7.268\n", "Place;Lat (N);Lon (W)\nCork;51°48′;8,3"],
    ),
    "shapefiles": (shapefile, _zones()),
    "dbf": (dbf_files.read_dbf, [files.dbf_of("ID NAME HEIGHT", ("7", "Galle", 1.25))]),
    "messages": (
        message.read,
        [messages.neam(), messages.OLDER_PTWC, messages.NEWER_PTWC, messages.CAP],
    ),
    "mailed-messages": (message.read, [messages.mailed(messages.neam())]),
    "mail-headers": (mail.read, [MAIL]),
    "bounces": (
        read_notification,
        [
            shape(SENT)
            for shape in (bounce_mails.postfix_utf8, bounce_mails.old_exim, bounce_mails.exchange)
        ],
    ),
    "sea-levels": (
        levels.read,
        [
            "time,level (cm),sensor\n2020-10-30 11:51,12.5,rad\n",
            '[{"slevel": 1.2, "stime": "2020-10-30 11:51:00", "sensor": "prs"}]',
        ],
    ),
    "receipts": (
        receipts.read,
        ["country,agency,channel,sent,received\nGR,NOA,fax,2012-05-22 08:31,2012-05-22 08:33\n"],
    ),
    "station-catalogues": (
        stations.read,
        ["code,name,country,lat,lon\nkos1,Kos,Greece,36.9,27.29\nbodr;Bodrum;TUR;37,03;27,42\n"],
    ),
    "quake-catalogues": (
        lambda data: catalogue.read(data, NOW),
        ["time,latitude,longitude,depth,mag,magType,id\n2020-10-30T11:51:27Z,37.9,26.8,21,7,mww,a"],
    ),
    "forwarding-lists": (
        lambda data: read_list(data, "GR"),
        ["name,email,mobile,fax\nPort,a@port.example; b@port.example,690 000 0001,+302100000001"],
    ),
    "wave-heights": (
        lambda data: read_heights(data, []),
        ["name,country,lat,lon,max_beach (m),depth,t1,ongoing\nNice,FR,43.7,7.3,0.5,20,35,no\n"],
    ),
    "grids": (read_amplitudes, ["ncols 2\nnrows 1\nxllcorner 7\nyllcenter 4\ncellsize .5\n1 2\n"]),
}
