"""The rules of the North-eastern Atlantic and Mediterranean system, as pure functions.

docs/neam.md says how the standards are read. NumPy and numba are imported only on use.
"""

from datetime import datetime

from bulletins.content import Content, ThreatenedZone
from bulletins.regions.neam.assessing import assess
from bulletins.regions.neam.composing import compose
from bulletins.regions.neam.forecasting import assess_with_arrivals
from bulletins.regions.neam.matrices import BUILT_IN, Matrix, built_in, validate
from bulletins.regions.neam.sequence import areas_called_for, next_kinds
from bulletins.regions.neam.text import render, subject
from bulletins.regions.neam.type_lines import Statement, TypeLine, headline, statements

__all__ = [
    "BUILT_IN",
    "Matrix",
    "Statement",
    "TypeLine",
    "areas_called_for",
    "assess",
    "assess_with_arrivals",
    "built_in",
    "compose",
    "headline",
    "next_kinds",
    "passed_zones",
    "render",
    "statements",
    "subject",
    "validate",
]


def passed_zones(content: Content, issued_at: datetime) -> list[ThreatenedZone]:
    """Its messages have no zones."""
    return []
