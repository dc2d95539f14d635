import pytest

from common import pdf


def require_pango():
    try:
        pdf._import_weasyprint()
    except pdf.PdfUnavailableError:
        pytest.skip("the Pango library is not installed")
