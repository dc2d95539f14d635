import json
import shlex
import sys

import pytest

from dissemination.channels.fax import document, hylafax
from tests.dissemination.channels.fax import stand_in

PROGRAMS = ("sendfax", "faxstat", "faxrm")


class FaxServer:
    """The test's handle on the stand-in programs."""

    url = "hylafax://127.0.0.1"

    def __init__(self, folder):
        self.folder = folder
        state = {"jobs": {}, "calls": [], "fates": {}, "faults": {}}
        (folder / "state").write_text(json.dumps(state))
        for name in PROGRAMS:
            command = shlex.join([sys.executable, "-IS", stand_in.__file__, str(folder), name])
            (folder / name).write_text(f'#!/bin/sh\nexec {command} "$@"\n')
            (folder / name).chmod(0o755)

    def __getitem__(self, key):
        with stand_in.opened(self.folder) as state:
            return state[key]

    @property
    def dialled(self):
        return [call["number"] for call in self["calls"]]

    def answer(self, number, *fates):
        """What becomes of the next calls to this number. Any later one is received."""
        with stand_in.opened(self.folder) as state:
            state["fates"][number] = list(fates)

    def finish_calls(self):
        with stand_in.opened(self.folder) as state:
            for job in state["jobs"].values():
                job["fate"] = "received"

    def fail(self, **faults):
        """Replace the programs' faults; with no arguments, mend them."""
        with stand_in.opened(self.folder) as state:
            state["faults"] = faults


@pytest.fixture
def server(tmp_path, monkeypatch, settings):
    monkeypatch.setenv("PATH", str(tmp_path))  # No real sendfax is within reach.
    monkeypatch.setattr(hylafax, "POLL_SECONDS", 0.02)
    settings.CHANNELS = {**settings.CHANNELS, "fax": FaxServer.url}
    return FaxServer(tmp_path)


@pytest.fixture
def fresh_pages():
    document._make.cache_clear()
    yield
    document._make.cache_clear()


@pytest.fixture
def no_pango(fresh_pages, monkeypatch):
    def refuse(*arguments, **options):
        raise document.PdfUnavailableError("Pango is missing.")

    monkeypatch.setattr(document, "render_pdf", refuse)
