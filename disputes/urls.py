from django.urls import path

from billing.models import Invoice
from carriers.framework.step_views import step_urls, step_view
from customers.models import Account
from disputes import steps
from disputes.models import Disconnection, Dispute
from disputes.views import collections, disputes

DISCONNECTIONS = "balances/disconnections"

urlpatterns = [
    path(
        "invoices/<int:pk>/dispute/",
        step_view(
            steps.FILE_CLAIM,
            model=Invoice,
            route="invoice",
            template_name="payments/form_with_lines.html",
        ),
        name="dispute-add",
    ),
    path("disputes/", disputes.DisputeListView.as_view(), name="disputes"),
    path("disputes/upload/", disputes.ClaimUploadView.as_view(), name="dispute-upload"),
    path("disputes/<int:pk>/", disputes.DisputeDetailView.as_view(), name="dispute"),
    path("disputes/documents/<int:pk>/", disputes.EvidenceDownloadView.as_view(), name="evidence"),
    *step_urls("disputes", "dispute", Dispute, steps.DISPUTE_STEPS),
    path("balances/", collections.AgingView.as_view(), name="ageing"),
    path("balances/<int:pk>/", collections.StatementView.as_view(), name="receivable"),
    path("balances/<int:pk>/pdf/", collections.StatementPdfView.as_view(), name="statement"),
    *step_urls("balances", "receivable", Account, steps.ACCOUNT_STEPS),
    path(f"{DISCONNECTIONS}/", collections.DisconnectionListView.as_view(), name="disconnections"),
    path(
        f"{DISCONNECTIONS}/<int:pk>/",
        collections.DisconnectionDetailView.as_view(),
        name="disconnection",
    ),
    *step_urls(DISCONNECTIONS, "disconnection", Disconnection, steps.DISCONNECTION_STEPS),
]
