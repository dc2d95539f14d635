import base64
import builtins
import socket
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from urllib.parse import quote

import pytest
from PIL import Image
from pypdf import PdfReader

from common.errors import RuleError
from common.pdf import render_pdf
from tests.pdfs import require_pango


@pytest.fixture(autouse=True)
def _own_template_and_static_folder(settings, tmp_path):
    (tmp_path / "static").mkdir()
    (tmp_path / "page.html").write_text("{{ markup|safe }}<p>{{ words }}</p>")
    settings.STATICFILES_DIRS = [tmp_path / "static"]
    settings.TEMPLATES = [settings.TEMPLATES[0] | {"DIRS": [tmp_path]}]


def read(markup="", words="Hello"):
    return PdfReader(BytesIO(render_pdf("page.html", {"markup": markup, "words": words})))


def stylesheet(address):
    return f'<link rel="stylesheet" href="{address}">'


def test_a_static_stylesheet_and_a_data_image_are_loaded(tmp_path):
    require_pango()
    (tmp_path / "static/own.css").write_text("p::after { content: ' styled' }")
    Image.new("L", (4, 4)).save(png := BytesIO(), "PNG")
    image = f'<img src="data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}">'

    (page,) = read(stylesheet("/static/own.css") + image).pages

    assert page.extract_text().strip() == "Hello styled"
    assert len(page.images) == 1


@pytest.mark.parametrize(
    "address", ["file://{path}", "{path}", "/static/%2e%2e/other.css", "/static/{path}"]
)
def test_no_other_file_is_loaded(tmp_path, address):
    require_pango()
    (path := tmp_path / "other.css").write_text("p::after { content: ' leaked' }")
    address = address.format(path=path)

    document = read(f'{stylesheet(address)}<link rel="attachment" href="{address}">')

    assert document.pages[0].extract_text() == "Hello"
    assert not document.attachments


def test_markup_in_a_users_words_is_printed_and_not_followed(tmp_path):
    require_pango()
    (path := tmp_path / "static/own.css").write_text("p::after { content: ' styled' }")
    words = stylesheet(f"/static/{path.name}")

    assert read(words=words).pages[0].extract_text() == words


def test_no_address_is_contacted():
    require_pango()
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        address = f"http://127.0.0.1:{listener.getsockname()[1]}/static/own.css"
        drawing = f'<svg xmlns="http://www.w3.org/2000/svg"><image href="{address}"/></svg>'

        read(
            f'{stylesheet(address)}<img src="{address}"><object data="{address}"></object>'
            f'{drawing}<img src="data:image/svg+xml,{quote(drawing)}">'
            f'<a rel="attachment" href="{address}">a</a><style>@import "{address}"; '
            f"@font-face {{ font-family: x; src: url({address}) }} "
            f"p {{ font-family: x; background: url({address}) }}</style>"
        )

        with pytest.raises(BlockingIOError):
            listener.accept()


def test_several_threads_each_get_their_own_pdf():
    require_pango()
    words = [f"Report {number}" for number in range(6)]

    with ThreadPoolExecutor(6) as pool:
        documents = list(pool.map(lambda each: read(words=each), words))

    assert [document.pages[0].extract_text() for document in documents] == words


def test_without_pango_the_error_says_what_to_install_and_nothing_is_printed(monkeypatch, capsys):
    real_import = builtins.__import__

    def import_without_pango(name, *arguments, **options):
        if name == "weasyprint":
            print("WeasyPrint could not import some external libraries.")
            raise OSError("cannot load library 'libpango-1.0-0'")
        return real_import(name, *arguments, **options)

    monkeypatch.setattr(builtins, "__import__", import_without_pango)

    with pytest.raises(RuleError, match=r"apt install libpango-1\.0-0"):
        read()

    assert capsys.readouterr() == ("", "")
