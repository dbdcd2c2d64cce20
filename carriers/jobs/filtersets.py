import django_filters as filters

from carriers.models import Job
from common.web.tables import SearchFilter


class JobFilterSet(filters.FilterSet):
    q = SearchFilter("title", "error")

    class Meta:
        model = Job
        fields = ("q", "status")
