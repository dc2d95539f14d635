"""The questionnaires of a communication test (CTE Manual, Annexes III to VI)."""

RECIPIENT_FORM = "test_recipient"
PROVIDER_FORM = "test_provider"
