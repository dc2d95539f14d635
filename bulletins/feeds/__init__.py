"""Earthquake feeds: from an agency's solution to a waiting draft and a woken operator.

Nothing in this package issues a bulletin. docs/feeds.md gives the rules.
"""
