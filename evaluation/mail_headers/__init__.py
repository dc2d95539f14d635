"""Works out from a mail's headers when it arrived, and by which way (CTE Manual, Annex X)."""

from evaluation.mail_headers.tracing import Hop, MailTrace, read_mail

__all__ = ["Hop", "MailTrace", "read_mail"]
