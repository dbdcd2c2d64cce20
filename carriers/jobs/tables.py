import django_tables2 as tables

from carriers.models import Job
from common.web.tables import WRAPPING_ATTRS, BaseTable, LocalDateTimeColumn, StatusColumn


class JobTable(BaseTable):
    title = tables.Column(linkify=True, attrs=WRAPPING_ATTRS)
    status = StatusColumn()
    queued_at = LocalDateTimeColumn()
    finished_at = LocalDateTimeColumn()
    error = tables.Column(attrs=WRAPPING_ATTRS)

    class Meta(BaseTable.Meta):
        model = Job
        fields = ("title", "status", "requested_by", "queued_at", "finished_at", "error")
