"""The key performance indicators of the IOTWMS Service Definition (§39 to §41, Annexure 3).

``gathering`` turns the portal's records into ``facts``, ``measures`` turns facts into results, and
``targets`` grades them. The last three are pure. docs/kpis.md defines every figure.
"""
