from evaluation.models import debriefs, kpis, post_event, service_notices
from evaluation.models.imported import ImportedAgency, ImportedReceipt
from evaluation.models.questionnaires import Answer, Readership, Round
from evaluation.models.reports import (
    Rendering,
    Report,
    ReportEdit,
    ReportVersion,
    ReviewComment,
    ReviewStep,
)

__all__ = [
    "Answer",
    "ImportedAgency",
    "ImportedReceipt",
    "Readership",
    "Rendering",
    "Report",
    "ReportEdit",
    "ReportVersion",
    "ReviewComment",
    "ReviewStep",
    "Round",
    "debriefs",
    "kpis",
    "post_event",
    "service_notices",
]
