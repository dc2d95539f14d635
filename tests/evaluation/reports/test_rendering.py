import io
import re

import pypdf
import pytest
from django.utils import timezone

from common import pdf
from common.errors import RuleError
from common.jobs import MOST_ATTEMPTS
from evaluation.models import Rendering
from evaluation.reports import press, rendering
from tests.evaluation.reports.scenes import drafted, publish
from tests.fixtures.registry import page_client
from tests.pdfs import require_pango


@pytest.fixture
def printed(monkeypatch):
    """The orders that reach the press. Printing itself takes seconds, and is tested once."""
    orders = []
    monkeypatch.setattr(press, "run", lambda order, go_on: orders.append(order) or b"%PDF-")
    return orders


def test_a_draft_is_printed_with_its_marks_and_contents_while_a_fax_holds_the_engine(
    registry, monkeypatch
):
    require_pango()
    version, heard, run = drafted(registry, origin="simulated"), [], press.run

    def listening(order, go_on):
        return run(order, lambda step, note: heard.append(step) or go_on(step, note))

    monkeypatch.setattr(press, "run", listening)
    with pdf._engine:
        rendering.render_due(timezone.now())

    reader = pypdf.PdfReader(io.BytesIO(rendering.pdf_of(version).content))
    pages = [page.extract_text() for page in reader.pages]
    assert all("DRAFT·INTERIM·SIMULATED" in page.replace(" ", "") for page in pages)
    assert "not an official publication" in " ".join(pages[0].split())
    marks = {
        each.title: reader.get_destination_page_number(each) + 1
        for each in reader.outline
        if not isinstance(each, list)
    }
    assert len(marks) == len(version.document.sections) + 1
    listed = re.search(r"TT-CTTE\D*(\d+)", pages[1])[1]
    assert int(listed) == marks["10 Issues to be considered by the TT-CTTE"]
    assert heard == sorted(heard)
    assert heard[-1] > heard[0]


def test_a_missing_pango_is_shown_and_the_pdf_can_be_tried_again(registry, tmp_path, monkeypatch):
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library libpango')")
    monkeypatch.syspath_prepend(tmp_path)
    version, client = drafted(registry), page_client(registry.operator)
    rendering.render_due(timezone.now())

    assert "Pango library is missing" in client.get(f"{version.get_absolute_url()}progress/").text
    assert client.get(f"{version.get_absolute_url()}pdf/").status_code == 409
    client.post(f"{version.get_absolute_url()}print/")
    assert version.rendering.state == "waiting"


def test_publishing_prints_the_same_content_once_more_and_then_never_again(registry, printed):
    version = drafted(registry)
    rendering.render_due(timezone.now())
    publish(registry, version)
    with pytest.raises(RuleError, match="not ready"):
        rendering.pdf_of(version)
    for _ in range(2):
        rendering.render_due(timezone.now())
        rendering.request(version, timezone.now())

    draft, final = printed
    assert final.document == draft.document
    assert (draft.published_at, final.published_at) == (None, version.state_since)
    assert rendering.pdf_of(version).name == f"report-{version.report_id}-v1.pdf"


def test_one_runs_at_a_time_and_a_dead_workers_is_taken_up_but_not_for_ever(registry, printed):
    now = timezone.now()
    first, second = drafted(registry), drafted(registry)
    dead = {"state": "running", "held_until": now + rendering.LEASE, "attempts": 1}
    first.renderings.update(**dead)

    rendering.render_due(now)
    assert printed == []
    rendering.render_due(now + rendering.LEASE)
    assert (first.rendering.state, second.rendering.state) == ("done", "done")

    first.renderings.update(**dead | {"attempts": MOST_ATTEMPTS})
    rendering.render_due(now + rendering.LEASE)
    assert first.rendering.state == "failed"
    assert "stopped 3 times" in first.rendering.note


def test_a_worker_that_has_lost_its_turn_stores_nothing(registry, monkeypatch):
    version = drafted(registry)

    def overtaken(order, go_on):
        Rendering.objects.update(holder=None)
        assert not go_on(2, "")
        return b"%PDF-"

    monkeypatch.setattr(press, "run", overtaken)
    rendering.render_due(timezone.now())

    assert version.rendering.pdf is None
