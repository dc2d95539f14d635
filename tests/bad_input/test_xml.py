"""No reader expands an entity, or opens what one names."""

import io
import re
import zipfile

import pytest

from bulletins.feeds.documents import read_items
from bulletins.quakes import read_quakes
from common.errors import InputError
from tests.bulletins.incoming.messages import CAP
from tests.common.test_spreadsheets import HEADER, ods, ods_cell, ods_row, values, xlsx, zipped
from twp_portal.management.readers import message


@pytest.fixture(params=["a billion laughs", "a file"])
def doctype(request, tmp_path):
    (secret := tmp_path / "secret.txt").write_text("leaked")
    if request.param == "a file":
        return f'<!DOCTYPE a [<!ENTITY e9 SYSTEM "{secret.as_uri()}">]>'
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    return f'<!DOCTYPE a [<!ENTITY e0 "leaked">{levels}]>'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("read", [read_quakes, read_items])
def test_earthquakes_with_entities_are_refused(doctype, read, encoding):
    with pytest.raises(InputError, match="declares entities"):
        read(f"{doctype}<quakeml>&e9;</quakeml>".encode(encoding))


def test_a_cap_message_with_entities_is_refused(doctype):
    text = CAP.replace("<alert ", f"{doctype}<alert ").replace("</sender>", "&e9;</sender>")

    with pytest.raises(InputError, match="declares entities"):
        message.read(text.encode())


@pytest.mark.parametrize(
    ("make", "root"),
    [
        (lambda: xlsx([HEADER, ["ENTITY", 1]]), b"<(sst|worksheet) "),
        (lambda: ods(ods_row(ods_cell("ENTITY"), ods_cell(1))), b"<office:document-content "),
    ],
    ids=["xlsx", "ods"],
)
def test_a_spreadsheet_with_entities_is_refused(doctype, make, root):
    archive = zipfile.ZipFile(io.BytesIO(make()))
    parts = {name: archive.read(name) for name in archive.namelist()}
    (name,) = (name for name, content in parts.items() if b"ENTITY" in content)
    used = parts[name].replace(b"ENTITY", b"&e9;")
    parts[name] = re.sub(root, doctype.encode() + rb"\g<0>", used)

    with pytest.raises(InputError, match="damaged"):
        values(zipped(parts))
