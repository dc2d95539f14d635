"""Every PDF of the portal is made here, from an HTML template."""

import io
import mimetypes
from collections.abc import Mapping
from contextlib import redirect_stdout
from pathlib import Path
from threading import Lock
from typing import Any
from urllib.parse import unquote, urljoin, urlsplit

from django.conf import settings
from django.contrib.staticfiles import finders
from django.template.loader import render_to_string

from common.errors import RuleError
from common.languages import english
from common.phrases import phrase

BASE_URL = "https://portal.invalid/"  # Only gives relative addresses a meaning. Never contacted.

_engine = Lock()  # WeasyPrint and the font libraries under it promise no thread safety.


class PdfUnavailableError(RuleError):
    """No PDF can be made now."""


@english()
def render_pdf(
    template_name: str, context: Mapping[str, object], *, patience: float | None = None
) -> bytes:
    """Render a template, which may load the portal's static files and data: URIs and no more.

    A process makes one PDF at a time. ``patience`` limits the wait for a turn, in seconds.
    """
    html = render_to_string(template_name, dict(context))
    if not _engine.acquire(timeout=-1 if patience is None else patience):
        raise PdfUnavailableError(phrase("Another PDF is being made. Try again in a moment."))
    try:
        weasyprint = _import_weasyprint()
        page = weasyprint.HTML(string=html, base_url=BASE_URL, url_fetcher=_fetcher(weasyprint))
        return bytes(page.write_pdf())
    finally:
        _engine.release()


def _import_weasyprint() -> Any:
    try:
        with redirect_stdout(io.StringIO()):  # It prints a banner when a library is missing.
            import weasyprint
    except OSError as error:
        raise PdfUnavailableError(
            phrase(
                "This server cannot make PDFs, because the Pango library is missing. Ask the "
                "administrator to install it. On Debian or Ubuntu: apt install libpango-1.0-0 "
                "libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core"
            )
        ) from error
    return weasyprint


def _fetcher(weasyprint: Any) -> Any:
    class OwnFilesOnly(weasyprint.urls.URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Mapping[str, str] | None = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url, headers)
            path = _static_file(url)
            kind = mimetypes.guess_type(path)[0] or "application/octet-stream"
            return weasyprint.urls.URLFetcherResponse(
                url, path.read_bytes(), {"Content-Type": kind}
            )

    return OwnFilesOnly(allowed_protocols={"data"})


def _static_file(url: str) -> Path:
    prefix = urljoin(BASE_URL, settings.STATIC_URL)
    if url.startswith(prefix):
        name = unquote(urlsplit(url.removeprefix(prefix)).path)
        if found := finders.find(name):  # It refuses a path that leaves the static folders.
            return Path(found)
    raise ValueError("A PDF may load only the portal's static files.")
