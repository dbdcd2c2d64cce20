import django_filters as filters

from common.web.tables import SearchFilter
from usage.models import UsageSource


class UsageFileFilterSet(filters.FilterSet):
    q = SearchFilter("name")
    source = filters.ModelChoiceFilter(queryset=UsageSource.objects.all())


class UsageSourceFilterSet(filters.FilterSet):
    q = SearchFilter("name", "inbox")


class DiscardRuleFilterSet(filters.FilterSet):
    source = filters.ModelChoiceFilter(queryset=UsageSource.objects.all())


class MappingFilterSet(filters.FilterSet):
    q = SearchFilter("name")
