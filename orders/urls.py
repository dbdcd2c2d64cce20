from django.urls import path

from billing.models import OneTimeCharge, Outage
from carriers.framework.step_views import step_pages, step_view
from carriers.framework.views import record_pages
from orders import steps
from orders.models import Order
from orders.views import orders, services

urlpatterns = [
    path("orders/", orders.OrderListView.as_view(), name="orders"),
    path("orders/add/", orders.OrderStartView.as_view(), name="order-start"),
    path("orders/add/<int:pk>/", orders.OrderCreateView.as_view(), name="order-add"),
    path(
        "orders/presubscription/",
        step_view(steps.RECORD_PRESUBSCRIPTION, back="orders"),
        name="presubscription",
    ),
    path("orders/<int:pk>/", orders.OrderDetailView.as_view(), name="order"),
    path("orders/<int:pk>/answer/", orders.OrderAnswerView.as_view(), name="order-answer"),
    path(
        "orders/<int:pk>/confirmation/",
        orders.OrderConfirmationView.as_view(),
        name="order-confirmation",
    ),
    *step_pages("orders", "order", Order, steps.ORDER_STEPS),
    path("services/", services.ServiceListView.as_view(), name="services"),
    *record_pages("services", "service", services.ServiceEditView, services.ServiceDeleteView),
    path("services/<int:pk>/", services.ServiceDetailView.as_view(), name="service"),
    path("outages/", services.OutageListView.as_view(), name="outages"),
    path("outages/add/", step_view(steps.REPORT_OUTAGE, back="outages"), name="outage-add"),
    path("outages/<int:pk>/", services.OutageDetailView.as_view(), name="outage"),
    *step_pages("outages", "outage", Outage, steps.OUTAGE_STEPS),
    path("charges/", services.ChargeListView.as_view(), name="charges"),
    path("charges/add/", step_view(steps.ENTER_CHARGE, back="charges"), name="charge-add"),
    path("charges/<int:pk>/", services.ChargeDetailView.as_view(), name="charge"),
    *step_pages("charges", "charge", OneTimeCharge, steps.CHARGE_STEPS),
]
