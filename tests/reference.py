"""Reference material that is kept beside the checkout and is no part of the project."""

from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"


def reference_file(name):
    """Return the path of a sample or standard, or skip the test where it is absent."""
    path = SHARED / name
    if not path.exists():
        pytest.skip(f"the reference file {name} is not in ../shared")
    return path
