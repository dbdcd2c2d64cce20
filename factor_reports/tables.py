from typing import Any

import django_tables2 as tables
from django.utils.html import format_html_join

from common.web.tables import WRAPS, DayColumn, StatusColumn, Table, badge
from factor_reports.models import FactorAudit, Report


class FactorReportTable(Table):
    id = tables.Column("Report", linkify=True)
    account = tables.Column(order_by="account__ban", attrs=WRAPS)
    figures = tables.Column("Before → reported", orderable=False, attrs=WRAPS)
    flags = tables.Column("To look into", orderable=False)
    received_on = DayColumn()
    decide_by = DayColumn()
    status = StatusColumn()

    class Meta(Table.Meta):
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
        return format_html_join("", "<div>{}</div>", ([badge("parked", label)] for label in labels))

    def value_status(self, value: str) -> str:
        return value

    def render_status(self, value: str, record: Report) -> str:
        is_awaiting_data = record.is_waiting and any(
            request.is_open for request in record.data_requests.all()
        )
        return (
            badge("parked", "Data requested") if is_awaiting_data else badge(record.status, value)
        )


def _describe_changes(report: Report) -> list[str]:
    changes = []
    for figure in report.figures:
        previous = "" if figure.previous is None else f"{figure.previous} "
        changes.append(f"{figure.label}: {previous}→ {figure.percent}%")
    return changes


class FactorAuditTable(Table):
    id = tables.Column("Audit", linkify=True)
    account = tables.Column(order_by="account__ban", attrs=WRAPS)
    opened_on = DayColumn()
    records_due_on = DayColumn()
    closed_on = DayColumn()
    status = StatusColumn()

    class Meta(Table.Meta):
        model = FactorAudit
        fields = ("id", "account", "opened_on", "records_due_on", "closed_on", "status")

    def render_id(self, record: FactorAudit) -> str:
        return str(record)
