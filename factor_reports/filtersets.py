import django_filters as filters

from common.web.tables import SearchFilter
from factor_reports.models import DataRequest, FactorAudit, Report


class AccountSearchFilterSet(filters.FilterSet):
    q = SearchFilter("account__ban", "account__name")


class FactorReportFilterSet(AccountSearchFilterSet):
    class Meta:
        model = Report
        fields = ("q", "kind", "status")


class DataRequestFilterSet(AccountSearchFilterSet):
    class Meta:
        model = DataRequest
        fields = ("q", "kind", "status")


class FactorAuditFilterSet(AccountSearchFilterSet):
    class Meta:
        model = FactorAudit
        fields = ("q", "status")
