"""How each language writes numbers and dates. See ``docs/languages.md``."""
