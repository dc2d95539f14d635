from evaluation.models.imported import ImportedAgency, ImportedReceipt

__all__ = ["ImportedAgency", "ImportedReceipt"]
