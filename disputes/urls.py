from django.urls import path

from billing.models import Invoice
from carriers.framework.step_views import step_pages, step_view
from customers.models import Account
from disputes import steps
from disputes.models import Disconnection, Dispute
from disputes.views import collections, disputes

NOTICES = "balances/disconnections"
_claim = {"model": Invoice, "route": "invoice", "template_name": "payments/form_with_lines.html"}

urlpatterns = [
    path("invoices/<int:pk>/dispute/", step_view(steps.FILE, **_claim), name="dispute-add"),
    path("disputes/", disputes.DisputeListView.as_view(), name="disputes"),
    path("disputes/upload/", disputes.UploadView.as_view(), name="dispute-upload"),
    path("disputes/<int:pk>/", disputes.DisputeView.as_view(), name="dispute"),
    path("disputes/documents/<int:pk>/", disputes.EvidenceView.as_view(), name="evidence"),
    *step_pages("disputes", "dispute", Dispute, steps.DISPUTE),
    path("balances/", collections.AgeingView.as_view(), name="ageing"),
    path("balances/<int:pk>/", collections.StatementView.as_view(), name="receivable"),
    path("balances/<int:pk>/pdf/", collections.StatementPdfView.as_view(), name="statement"),
    *step_pages("balances", "receivable", Account, steps.ACCOUNT),
    path(f"{NOTICES}/", collections.DisconnectionListView.as_view(), name="disconnections"),
    path(f"{NOTICES}/<int:pk>/", collections.DisconnectionView.as_view(), name="disconnection"),
    *step_pages(NOTICES, "disconnection", Disconnection, steps.DISCONNECTION),
]
