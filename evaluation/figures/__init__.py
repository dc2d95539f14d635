"""The figures of a communication test. docs/evaluation.md defines each one.

``results.results_of(test)`` gathers one row per listed address and gives the ``tree.Results``.
Everything between the rows and the charts is a pure function.
"""
