import pytest

from bulletins.public import copies


@pytest.fixture(autouse=True)
def _no_copies(monkeypatch):
    """Tests change things faster than a copy ages."""
    copies.forget()
    monkeypatch.setattr("common.copies.FRESH_SECONDS", 0)
    monkeypatch.setattr(copies, "LONGEST_SECONDS", 0)
