"""What each release has promised, kept in ``kept/VERSION``. See docs/releases.md."""

from pathlib import Path

KEPT = Path(__file__).parent / "kept"
RELEASES = sorted(path.name for path in KEPT.glob("*"))
