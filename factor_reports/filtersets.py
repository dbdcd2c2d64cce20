import django_filters as filters

from common.web.tables import SearchFilter
from factor_reports.models import DataRequest, FactorAudit, Report


class _AccountRecordFilterSet(filters.FilterSet):
    q = SearchFilter("account__ban", "account__name")


class ReportFilterSet(_AccountRecordFilterSet):
    class Meta:
        model = Report
        fields = ("q", "kind", "status")


class RequestFilterSet(_AccountRecordFilterSet):
    class Meta:
        model = DataRequest
        fields = ("q", "kind", "status")


class FactorAuditFilterSet(_AccountRecordFilterSet):
    class Meta:
        model = FactorAudit
        fields = ("q", "status")
