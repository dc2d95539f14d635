"""Fuzzes the portal's own parsers with atheris. See docs/security.md."""
