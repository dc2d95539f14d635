"""The template engine for a region's ``wording/`` folder."""

import re
from functools import cache
from pathlib import Path

from django.template import Engine, Origin
from django.template.loaders import filesystem


class WordingLoader(filesystem.Loader):
    """A tag on a line of its own leaves no empty line, and a final backslash joins two lines."""

    def get_contents(self, origin: Origin) -> str:
        source = super().get_contents(origin)
        return re.sub(r"(?m)^ *(\{%[^%]*%\}|\{#.*#\})\n", r"\1", source).replace("\\\n", "")


@cache
def engine(folder: Path) -> Engine:
    return Engine(
        dirs=[str(folder)],
        loaders=[("django.template.loaders.cached.Loader", [f"{__name__}.WordingLoader"])],
        autoescape=False,
    )
