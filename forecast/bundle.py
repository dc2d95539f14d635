"""Where the derived geodata lives. ``python -m scripts.geodata`` rebuilds it."""

from pathlib import Path

DATA = Path(__file__).parent / "data"
