"""Each bulletin as a Common Alerting Protocol (CAP) 1.2 document. See docs/channels/cap.md."""
