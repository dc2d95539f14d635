"""Tests that were held before the portal: reading their table, and keeping its rows."""
