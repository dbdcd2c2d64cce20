from django.urls import path

from billing.taxes import views
from carriers.framework.views import record_pages

urlpatterns = [
    path("taxes/", views.TaxListView.as_view(), name="taxes"),
    *record_pages("taxes", "tax", views.TaxEditView, views.TaxDeleteView),
    path("taxes/exemptions/", views.ExemptionListView.as_view(), name="exemptions"),
    *record_pages(
        "taxes/exemptions", "exemption", views.ExemptionEditView, views.ExemptionDeleteView
    ),
]
