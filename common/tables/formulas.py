"""Keeps text in a CSV file from being run as a formula, or a +44 number from losing its plus."""

import re

_NEEDS_GUARD = re.compile(r"['\s]*[=+\-@＝＋－＠]|[\t\r]")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


def guarded(text: str) -> str:
    return f"'{text}" if _NEEDS_GUARD.match(text) else text


def unguarded(text: str) -> str:
    """Undo ``guarded``, or the ``="+44"`` that other programs write for the same reason."""
    if text.startswith("'") and _NEEDS_GUARD.match(text, 1):
        return text[1:].strip()
    if text.startswith("=") and (formula := _TEXT_FORMULA.fullmatch(text)):
        return formula[1].strip()
    return text
