"""The calendar, and communication tests from their announcement to the test message."""
