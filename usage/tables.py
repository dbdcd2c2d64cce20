import django_filters as filters
import django_tables2 as tables

from common.tables import DayColumn, MomentColumn, NumberColumn, SearchFilter, StatusColumn, Table
from usage.models import UsageFile


class UsageFileTable(Table):
    name = tables.Column(linkify=True)
    status = StatusColumn(accessor="get_status_display", verbose_name="Status", orderable=False)
    received_at = MomentColumn()
    first_day = DayColumn("First call")
    last_day = DayColumn("Last call")
    read = NumberColumn()
    accepted = NumberColumn()
    duplicate = NumberColumn()
    suspended = NumberColumn()

    class Meta(Table.Meta):
        model = UsageFile
        fields = (
            *("name", "status", "received_at", "first_day", "last_day"),
            *("read", "accepted", "duplicate", "suspended"),
        )


class UsageFileFilter(filters.FilterSet):
    q = SearchFilter("name")
