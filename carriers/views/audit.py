from carriers import filtersets, tables
from carriers.framework.views import ListView
from carriers.roles import Right


class AuditEntryListView(ListView):
    right = Right.READ_BOOKS
    title = "Audit trail"
    lead = "Who changed money or settings and when, and who has read call records."
    table_class = tables.AuditEntryTable
    filterset_class = filtersets.AuditEntryFilterSet
