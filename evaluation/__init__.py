"""Questionnaires, statistics and evaluation reports."""
