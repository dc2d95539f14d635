"""Reports: frozen versions, their PDFs, and their review. docs/reports.md describes them.

``versions.make`` freezes a ``document.Document``, ``rendering`` prints it, and ``review`` takes it
to publication. None of them knows what a report is about: they ask its ``subjects.Subject``.
Each kind of subject registers a ``subjects.Family``; ``cte`` is that of communication tests.
"""
