from factor_reports.models.audits import AuditResult, FactorAudit
from factor_reports.models.documents import Document
from factor_reports.models.reports import DataRequest, Report

__all__ = ["AuditResult", "DataRequest", "Document", "FactorAudit", "Report"]
