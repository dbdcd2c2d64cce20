from django.urls import include, path, re_path

from billing import steps
from billing.models import Approval, Invoice, InvoiceLine
from billing.views import approvals, books, closing, invoices, reconciliation, revenue, runs
from carriers.framework.step_views import step_pages, step_view

urlpatterns = [
    path("bill-runs/", runs.BillRunListView.as_view(), name="bill-runs"),
    path("bill-runs/add/", runs.BillRunAddView.as_view(), name="bill-run-add"),
    path("bill-runs/schedule/", runs.RunScheduleEditView.as_view(), name="bill-schedule"),
    path("bill-runs/<int:pk>/", runs.BillRunDetailView.as_view(), name="bill-run"),
    path("bill-runs/<int:pk>/issue/", runs.BillRunIssueView.as_view(), name="bill-run-issue"),
    path("invoices/", invoices.InvoiceListView.as_view(), name="invoices"),
    path("invoices/<int:pk>/", invoices.InvoiceDetailView.as_view(), name="invoice"),
    re_path(
        r"^invoices/(?P<pk>[0-9]{1,18})/(?P<kind>pdf|csv|xlsx|json)/$",
        invoices.InvoiceDownloadView.as_view(),
        name="invoice-download",
    ),
    *step_pages("invoices", "invoice", Invoice, steps.INVOICE),
    path("invoice-lines/<int:pk>/", invoices.InvoiceLineDetailView.as_view(), name="invoice-line"),
    path(
        "invoice-lines/<int:pk>/calls/",
        invoices.InvoiceLineCallsView.as_view(),
        name="invoice-line-calls",
    ),
    *step_pages("invoice-lines", "invoice-line", InvoiceLine, steps.LINE),
    path("reconciliation/", reconciliation.ReconciliationView.as_view(), name="reconciliation"),
    path("accounts/<int:pk>/", books.AccountView.as_view(), name="account"),
    path("filings/<int:pk>/revenue/", revenue.RevenueEffectView.as_view(), name="revenue-effect"),
    path("ledger/", books.LedgerView.as_view(), name="ledger"),
    path("ledger/check/", books.VerifyView.as_view(), name="verify"),
    path("ledger/months/", closing.MonthClosingListView.as_view(), name="month-closings"),
    path(
        "ledger/months/close/",
        step_view(steps.CLOSE_MONTH, back="month-closings"),
        name="month-close",
    ),
    path(
        "ledger/months/reopen/",
        step_view(steps.REOPEN_MONTH, back="month-closings"),
        name="month-reopen",
    ),
    path("approvals/", approvals.ApprovalListView.as_view(), name="approvals"),
    path("approvals/<int:pk>/", approvals.ApprovalView.as_view(), name="approval"),
    *step_pages("approvals", "approval", Approval, steps.APPROVAL),
    path("", include("billing.taxes.urls")),
]
