import pytest

from bulletins.incoming import comparing
from tests.bulletins.incoming.messages import neam, read, under
from tests.bulletins.incoming.scenes import enter, recent
from tests.bulletins.scenes import open_samos
from tests.fixtures.registry import page_client


@pytest.mark.parametrize(
    ("written", "meant", "level"),
    [
        ("TSUNAMI WACTH ONGOING", "TSUNAMI WATCH ONGOING", "watch"),
        ("TSUNMAI WATCH", "TSUNAMI WATCH", "watch"),
        ("TSUNAMIWATCH", "TSUNAMI WATCH", "watch"),
        ("TSUNAMI ADVISROY 0NGOING", "TSUNAMI ADVISORY ONGOING", "advisory"),
        ("END OFF TSUNAMI WATCH", "END OF TSUNAMI WATCH", "information"),
        ("TSUNAMI WATCH CANCELATION", "TSUNAMI WATCH CANCELLATION", "information"),
    ],
)
def test_a_near_miss_is_mended_with_a_warning(written, meant, level):
    message = read(neam(levels=under(written, "ITALY")))

    assert message.levels == {"IT": level}
    assert message.warnings == (f"“{written}” is read as {meant}.",)


@pytest.mark.parametrize("written", ["TSUNAMI WARNING", "NO TSUNAMI WATCH", "TSUNAMI WATCH ENDED"])
def test_another_word_is_not_guessed_at(written):
    message = read(neam(levels=under(written, "ITALY")))

    assert (message.levels, message.unread_countries) == ({}, ("IT",))


@pytest.mark.parametrize("line", ["TSUNAMI XXXXX", "XXXXX"])
def test_the_comparison_says_unreadable_and_never_not_named(registry, line):
    user, event = registry.operator, open_samos(registry)
    calm = under("TSUNAMI INFORMATION", "FRANCE (ATLANTIC) ... IRELAND")
    enter(user, recent(levels=under(line, "ITALY ... FRANCE (MEDITERRANEAN)") + calm))
    cells = {row.country: row.cells[1] for row in comparing.for_event(event, user).rows}
    page = page_client(user).get(f"/events/{event.pk}/providers/").text

    assert cells["IT"] == cells["FR"] == cells["GR"] == (None, True)
    assert cells["IE"] == ("information", False)
    assert page.count("Unreadable") == len(cells) - 1
    assert "A level from GAMMA cannot be read." in page
