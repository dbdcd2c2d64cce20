from reporting.models.audits import AuditResult, FactorAudit
from reporting.models.documents import Document
from reporting.models.reports import DataRequest, Report

__all__ = ["AuditResult", "DataRequest", "Document", "FactorAudit", "Report"]
