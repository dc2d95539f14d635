"""The questionnaire engine. It knows nothing of what a questionnaire is about.

A form is a TOML file, ``NAME.vN.toml`` (see ``definitions``). To use one:

1. ``catalogue.register(NAME, folder, hooks)`` when the app starts. The ``hooks.Hooks`` fill in
   what the portal knows, remark on what was typed, and act on a submitted answer.
2. ``rounds.open_round`` asks some agencies. The round keeps a copy of the newest version.

Pages, signed links, letters, summaries and exports follow from that.

An answer is a flat dictionary of text as it was typed, so that a draft can hold a mistake. Its
names are a question's ``key`` or, in repeating rows, ``key.ROW.column``; rows sort by ``ROW``.
``docs/questionnaires.md`` has the format in full.
"""
