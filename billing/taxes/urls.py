from django.urls import path

from billing.taxes import views
from carriers.framework.views import record_urls

urlpatterns = [
    path("taxes/", views.TaxListView.as_view(), name="taxes"),
    *record_urls("taxes", "tax", views.TaxEditView, views.TaxDeleteView),
    path("taxes/exemptions/", views.ExemptionListView.as_view(), name="exemptions"),
    *record_urls(
        "taxes/exemptions", "exemption", views.ExemptionEditView, views.ExemptionDeleteView
    ),
]
