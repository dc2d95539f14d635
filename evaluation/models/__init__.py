from evaluation.models.imported import ImportedAgency, ImportedReceipt
from evaluation.models.questionnaires import Answer, Readership, Round

__all__ = ["Answer", "ImportedAgency", "ImportedReceipt", "Readership", "Round"]
