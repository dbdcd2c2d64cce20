import django_tables2 as tables

from carriers.models import Job
from common.web.tables import WRAPS, MomentColumn, StatusColumn, Table


class JobTable(Table):
    title = tables.Column(linkify=True, attrs=WRAPS)
    status = StatusColumn()
    queued_at = MomentColumn()
    finished_at = MomentColumn()
    error = tables.Column(attrs=WRAPS)

    class Meta(Table.Meta):
        model = Job
        fields = ("title", "status", "requested_by", "queued_at", "finished_at", "error")
