from typing import Any

import django_tables2 as tables
from django.utils.html import format_html_join

from common.web.tables import WRAPPING_ATTRS, BaseTable, ShortDateColumn, StatusColumn, status_badge
from factor_reports.models import FactorAudit, Report


class FactorReportTable(BaseTable):
    id = tables.Column("Report", linkify=True)
    account = tables.Column(order_by="account__ban", attrs=WRAPPING_ATTRS)
    figures = tables.Column("Before → reported", orderable=False, attrs=WRAPPING_ATTRS)
    flags = tables.Column("To look into", orderable=False)
    received_on = ShortDateColumn()
    decide_by = ShortDateColumn()
    status = StatusColumn()

    class Meta(BaseTable.Meta):
        model = Report
        fields = ("id", "account", "figures", "flags", "received_on", "decide_by", "status")

    def render_id(self, record: Report) -> str:
        return str(record)

    def value_figures(self, record: Report) -> str:
        return "; ".join(_describe_changes(record))

    def render_figures(self, record: Report) -> str:
        return format_html_join(
            "", "<div>{}</div>", ([change] for change in _describe_changes(record))
        )

    def value_flags(self, value: list[dict[str, Any]]) -> str:
        return "; ".join(flag["label"] for flag in value)

    def render_flags(self, value: list[dict[str, Any]]) -> str:
        labels = dict.fromkeys(flag["label"] for flag in value)
        return format_html_join(
            "", "<div>{}</div>", ([status_badge("parked", label)] for label in labels)
        )

    def value_status(self, value: str) -> str:
        return value

    def render_status(self, value: str, record: Report) -> str:
        is_awaiting_data = record.is_waiting and any(
            request.is_open for request in record.data_requests.all()
        )
        return (
            status_badge("parked", "Data requested")
            if is_awaiting_data
            else status_badge(record.status, value)
        )


def _describe_changes(report: Report) -> list[str]:
    changes = []
    for figure in report.figures:
        previous = "" if figure.previous is None else f"{figure.previous} "
        changes.append(f"{figure.label}: {previous}→ {figure.percent}%")
    return changes


class FactorAuditTable(BaseTable):
    id = tables.Column("Audit", linkify=True)
    account = tables.Column(order_by="account__ban", attrs=WRAPPING_ATTRS)
    opened_on = ShortDateColumn()
    records_due_on = ShortDateColumn()
    closed_on = ShortDateColumn()
    status = StatusColumn()

    class Meta(BaseTable.Meta):
        model = FactorAudit
        fields = ("id", "account", "opened_on", "records_due_on", "closed_on", "status")

    def render_id(self, record: FactorAudit) -> str:
        return str(record)
