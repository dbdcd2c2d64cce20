import django_filters as filters

from common.web.tables import SearchFilter


class TokenFilterSet(filters.FilterSet):
    q = SearchFilter("name", "membership__email")
