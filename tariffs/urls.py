from django.urls import path

from tariffs import views

urlpatterns = [
    path("tariffs/", views.TariffListView.as_view(), name="tariffs"),
    path("tariffs/add/", views.TariffAddView.as_view(), name="tariff-add"),
    path("tariffs/<int:pk>/", views.TariffView.as_view(), name="tariff"),
    path("tariff-pages/<int:pk>/", views.TariffPageView.as_view(), name="tariff-page"),
]
