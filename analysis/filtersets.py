import django_filters


class ExportFilterSet(django_filters.FilterSet):
    status = django_filters.CharFilter("job__status")
