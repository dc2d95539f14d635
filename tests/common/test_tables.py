import pytest

from common.errors import InputError
from common.tables import Column, read_table

COLUMNS = [Column("name", ("port",), True), Column("depth", (), True), Column("remark")]


def rows(text):
    return read_table(text.encode(), COLUMNS).rows


@pytest.mark.parametrize(
    "text",
    [
        'name,depth\n"Le Havre","7,5"',
        "name;depth;;\r\nLe Havre;7,5;;\r\n;;;\r\n",
        "name\tdepth\rLe Havre\t7,5\r",
        "#Name | Depth\nLe Havre | 7,5\n# a comment",
        "sep=:\nname:depth\nLe Havre:7,5",
        "Ports, by depth\n\nDEPTH (m); Port \n7,5; Le Havre\xa0\n",
        "name       depth\nLe Havre   7,5\n",
        'name, depth\n"Le Havre" , "7,5"\n',
        "name;depth\nLe Havre;7,5\nname;depth\n",
    ],
)
def test_a_table_reads_alike_however_it_was_saved(text):
    (row,) = rows(text)
    assert (row["name"], row["depth"], row["remark"], row.problem) == ("Le Havre", "7,5", "", "")


def test_rows_keep_the_line_numbers_that_an_editor_shows():
    assert [row.line for row in rows('Title\nname,depth\n\n"two\nlines",1\nb,2')] == [4, 6]


def test_an_open_quote_spoils_only_its_own_row():
    first, second = rows('name,depth\n"a,1\nb,2\n')
    assert "never closed" in first.problem
    assert (second["name"], second.problem) == ("b", "")


def test_an_unquoted_decimal_comma_is_a_problem_and_not_a_shifted_value():
    assert "3 cells" in rows("name,depth\na,7,5")[0].problem


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n", "empty"),
        ("a,1\nb,2", "needs a header row.*name, depth"),
        ("\nname,height\na,1", "line 2 has no column for depth"),
        ("name,depth,Depth\na,1,2", "twice"),
    ],
)
def test_a_table_without_a_usable_header_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        rows(text)
