import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from io import BytesIO
from unittest.mock import Mock

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image, ImageOps

from common import pdf
from common.modes import Mode
from dissemination.channels.fax import document
from dissemination.channels.fax.document import BANNERS, COLUMNS, Page, as_text, document_for
from tests.dissemination.channels.fax.scenes import pages, parcel
from tests.dissemination.scenes import SENDER
from tests.pdfs import require_pango
from tests.programs import program

ROWS = [f"ROW {number:03} ".ljust(COLUMNS, "W") for number in range(60)]


@pytest.mark.parametrize("mode", [*Mode, None])
@pytest.mark.parametrize("form", ["pdf", "text"])
def test_every_page_has_the_senders_number_its_own_number_and_the_mode(mode, form):
    require_pango()
    fax = parcel(mode=mode, parts=("\n".join(ROWS),))

    sheets = (
        pages(document_for(fax).content) if form == "pdf" else as_text(Page.of(fax)).split("\f")
    )

    assert len(sheets) == 2
    for number, sheet in enumerate(sheets, start=1):
        assert "FROM FAX +442079460000" in sheet
        assert f"PAGE {number} OF 2" in sheet
        assert [each for each in BANNERS if BANNERS[each] in sheet] == [mode]
    assert [row for sheet in sheets for row in sheet.splitlines() if "ROW" in row] == ROWS


def test_the_ink_is_no_wider_than_16_cm_whatever_the_words():
    require_pango()
    long = "W" * 300
    fax = parcel(sender=replace(SENDER, name=long), subject=long, parts=(long,))
    command = [program("pdftoppm"), "-mono", "-rx", "204", "-ry", "98", "-singlefile", "-"]

    picture = subprocess.run(command, input=document_for(fax).content, capture_output=True).stdout

    left, _, right, _ = ImageOps.invert(Image.open(BytesIO(picture)).convert("L")).getbbox()
    assert (right - left) / 204 * 25.4 == pytest.approx(160, abs=0.3)  # Two dots.


def test_markup_is_printed_as_it_was_typed():
    require_pango()
    typed = '</pre><img src="x"> & {{ page }}'

    assert typed in pages(document_for(parcel(parts=(typed,))).content)[0]


def test_other_scripts_are_transliterated_and_a_table_keeps_its_columns():
    assert Page.of(parcel(parts=("İzmir    12:04\nΚως      12:10",))).text == (
        "Izmir    12:04\nKos      12:10"
    )


def test_a_broadcast_is_rendered_once(fresh_pages, monkeypatch):
    monkeypatch.setattr(document, "render_pdf", render := Mock(wraps=pdf.render_pdf))

    with ThreadPoolExecutor(8) as lines:
        list(lines.map(document_for, [parcel(address=f"+44207946020{n}") for n in range(8)]))

    assert render.call_count == 1


def test_a_fault_in_the_layout_does_not_hold_back_the_words(fresh_pages, monkeypatch):
    monkeypatch.setattr(document, "render_pdf", Mock(side_effect=KeyError))

    assert b"HELLO" in document_for(parcel()).content


def test_a_long_report_does_not_hold_back_a_fax(fresh_pages, monkeypatch):
    monkeypatch.setattr(document, "PATIENCE_SECONDS", 0.01)

    with pdf._engine:
        assert document_for(parcel()).media_type == "text/plain"


@given(name=st.text(), subject=st.text(), text=st.text())
def test_users_text_becomes_short_lines_of_printable_ascii(name, subject, text):
    fax = parcel(sender=replace(SENDER, name=name), subject=subject, parts=(text,))

    for sheet in as_text(Page.of(fax)).split("\f"):
        assert sheet.startswith("FROM FAX ")
        for row in sheet.split("\n"):
            assert (row.isascii(), row.isprintable(), len(row) <= COLUMNS) == (True, True, True)
