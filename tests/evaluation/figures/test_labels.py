import msgspec
import pytest
from django.utils import translation

from evaluation.figures.labels import labelled
from evaluation.figures.rows import Basis
from evaluation.figures.tree import Count, Over


@pytest.mark.parametrize(
    ("key", "label", "french"),
    [
        (*labelled("fax-not-received"), "Fax\xa0: non reçus"),
        ("fax-never", "Never sent", "Jamais envoyés"),
    ],
)
def test_a_figure_is_shown_in_french_and_stored_in_english(key, label, french):
    count = Count(
        key=key, label=label, basis=Basis.MEASURED, over=Over.ROWS, members=(0,), value=1, of=4
    )

    with translation.override("fr"):
        assert (str(count.words), str(count)) == (french, "1 sur 4 (25%)")
        assert msgspec.to_builtins(count)["label"] in ("Fax not received", "Never sent")
