from django.urls import path

from customers import views

urlpatterns = [
    path("accounts/", views.AccountListView.as_view(), name="accounts"),
    path("accounts/add/", views.AccountEditView.as_view(), name="account-add"),
    path("accounts/<int:pk>/edit/", views.AccountEditView.as_view(), name="account-edit"),
    path("accounts/<int:pk>/delete/", views.AccountDeleteView.as_view(), name="account-delete"),
    path("factors/", views.FactorListView.as_view(), name="factors"),
    path("factors/add/", views.FactorEditView.as_view(), name="factor-add"),
    path("factors/<int:pk>/edit/", views.FactorEditView.as_view(), name="factor-edit"),
    path("factors/<int:pk>/delete/", views.FactorDeleteView.as_view(), name="factor-delete"),
    path("rate-notices/", views.RateNoticeListView.as_view(), name="rate-notices"),
]
