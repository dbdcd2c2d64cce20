from django.urls import path, re_path

from billing import steps
from billing.models import InvoiceLine
from billing.views import books, invoices, reconciliation, revenue, runs
from carriers.views.steps import step_pages

urlpatterns = [
    path("bill-runs/", runs.BillRunListView.as_view(), name="bill-runs"),
    path("bill-runs/add/", runs.BillRunAddView.as_view(), name="bill-run-add"),
    path("bill-runs/schedule/", runs.ScheduleView.as_view(), name="bill-schedule"),
    path("bill-runs/<int:pk>/", runs.BillRunView.as_view(), name="bill-run"),
    path("bill-runs/<int:pk>/issue/", runs.BillRunIssueView.as_view(), name="bill-run-issue"),
    path("invoices/", invoices.InvoiceListView.as_view(), name="invoices"),
    path("invoices/<int:pk>/", invoices.InvoiceView.as_view(), name="invoice"),
    re_path(
        r"^invoices/(?P<pk>[0-9]{1,18})/(?P<kind>pdf|csv|xlsx|json)/$",
        invoices.InvoiceDownloadView.as_view(),
        name="invoice-download",
    ),
    path("invoice-lines/<int:pk>/", invoices.LineView.as_view(), name="invoice-line"),
    path(
        "invoice-lines/<int:pk>/calls/", invoices.LineCallsView.as_view(), name="invoice-line-calls"
    ),
    *step_pages("invoice-lines", "invoice-line", InvoiceLine, steps.LINE),
    path("reconciliation/", reconciliation.ReconciliationView.as_view(), name="reconciliation"),
    path("accounts/<int:pk>/", books.AccountView.as_view(), name="account"),
    path("filings/<int:pk>/revenue/", revenue.RevenueEffectView.as_view(), name="revenue-effect"),
    path("ledger/", books.LedgerView.as_view(), name="ledger"),
    path("ledger/check/", books.VerifyView.as_view(), name="verify"),
]
