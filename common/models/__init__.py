from common.models.answers import StoredAnswer
from common.models.attachments import Attachment
from common.models.audit import AuditEntry

__all__ = ["Attachment", "AuditEntry", "StoredAnswer"]
