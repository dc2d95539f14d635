"""Writes OpenDocument spreadsheets. The libraries for it are unmaintained, and we need little."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape, quoteattr

from common.tables.writing import Cell, Format, Sheet, column_widths

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_URN = "urn:oasis:names:tc:opendocument:xmlns"
_MANIFEST = f"""<manifest:manifest xmlns:manifest="{_URN}:manifest:1.0" manifest:version="1.2">
<manifest:file-entry manifest:full-path="/" manifest:media-type="{Format.ODS.media_type}"/>
<manifest:file-entry manifest:full-path="content.xml" manifest:media-type="text/xml"/>
</manifest:manifest>"""
_OPENING = f"""<office:document-content office:version="1.2" xmlns:office="{_URN}:office:1.0"
 xmlns:table="{_URN}:table:1.0" xmlns:text="{_URN}:text:1.0" xmlns:style="{_URN}:style:1.0"
 xmlns:number="{_URN}:datastyle:1.0" xmlns:fo="{_URN}:xsl-fo-compatible:1.0">
<office:automatic-styles>
<number:text-style style:name="as-text"><number:text-content/></number:text-style>
<style:style style:name="text" style:family="table-cell" style:data-style-name="as-text"/>
<style:style style:name="header" style:family="table-cell" style:data-style-name="as-text">
<style:text-properties fo:font-weight="bold"/></style:style>"""
_MILLIMETRES_PER_CHARACTER = 2


def write(sheets: Sequence[Sheet]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        # The standard wants this part first and uncompressed, to tell the format by.
        archive.writestr("mimetype", Format.ODS.media_type, zipfile.ZIP_STORED)
        archive.writestr("META-INF/manifest.xml", _DECLARATION + _MANIFEST)
        archive.writestr("content.xml", _DECLARATION + "".join(_content(sheets)))
    return file.getvalue()


def _content(sheets: Sequence[Sheet]) -> Iterator[str]:
    grids = [sheet.cells() for sheet in sheets]
    widths = [column_widths(rows) for rows in grids]
    yield _OPENING
    for width in sorted(set().union(*widths)):
        yield (
            f'<style:style style:name="w{width}" style:family="table-column">'
            "<style:table-column-properties "
            f'style:column-width="{width * _MILLIMETRES_PER_CHARACTER}mm"/></style:style>'
        )
    yield "</office:automatic-styles><office:body><office:spreadsheet>"
    for sheet, rows, columns in zip(sheets, grids, widths, strict=True):
        yield f"<table:table table:name={quoteattr(sheet.name)}>"
        yield from (f'<table:table-column table:style-name="w{width}"/>' for width in columns)
        for number, row in enumerate(rows):
            style = "header" if number < sheet.header_rows else "text"
            cells = "".join(_cell(cell, style) for cell in row or [""])
            yield f"<table:table-row>{cells}</table:table-row>"
        yield "</table:table>"
    yield "</office:spreadsheet></office:body></office:document-content>"


def _cell(cell: Cell, style: str) -> str:
    if cell == "":
        return f'<table:table-cell table:style-name="{style}"/>'
    if isinstance(cell, str):
        attributes = f'table:style-name="{style}" office:value-type="string"'
    else:
        attributes = f'office:value-type="float" office:value="{cell}"'
    text = re.sub(r"(?<= ) ", "<text:s/>", escape(str(cell))).replace("\n", "</text:p><text:p>")
    return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"
