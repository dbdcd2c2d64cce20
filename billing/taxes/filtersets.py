import django_filters as filters

from common.web.tables import SearchFilter
from customers.filtersets import AccountRecordFilterSet


class TaxFilterSet(filters.FilterSet):
    q = SearchFilter("name", "state", "locality")


class ExemptionFilterSet(AccountRecordFilterSet):
    q = SearchFilter("tax_name", "certificate", "account__ban", "account__name")
