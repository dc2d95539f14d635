"""The one reader of tables, from delimited text and from spreadsheets. See also ``writing``."""

from common.tables.headers import MissingColumnsError, find_table, parse_table, read_table
from common.tables.rows import Column, Row, Table
from common.tables.sources import Source, open_source

__all__ = [
    "Column",
    "MissingColumnsError",
    "Row",
    "Source",
    "Table",
    "find_table",
    "open_source",
    "parse_table",
    "read_table",
]
