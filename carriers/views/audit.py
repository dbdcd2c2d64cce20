from carriers import filtersets, tables
from carriers.framework.views import ListView
from carriers.roles import Right


class AuditListView(ListView):
    right = Right.READ_BOOKS
    title = "Audit trail"
    lead = "Every change to money or settings: who, when, before and after. And who read calls."
    table_class, filterset_class = tables.AuditTable, filtersets.AuditEntryFilterSet
