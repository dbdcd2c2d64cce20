from django.urls import path

from billing.models import OneTimeCharge, Outage, Service
from carriers.framework.step_views import step_urls, step_view
from carriers.framework.views import record_urls
from orders import steps
from orders.models import Order
from orders.views import inventory, orders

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
    *step_urls("orders", "order", Order, steps.ORDER_STEPS),
    path("services/", inventory.ServiceListView.as_view(), name="services"),
    *record_urls("services", "service", inventory.ServiceEditView, inventory.ServiceDeleteView),
    path("services/<int:pk>/", inventory.ServiceDetailView.as_view(), name="service"),
    *step_urls("services", "service", Service, steps.SERVICE_STEPS),
    path("outages/", inventory.OutageListView.as_view(), name="outages"),
    path("outages/add/", step_view(steps.REPORT_OUTAGE, back="outages"), name="outage-add"),
    path("outages/<int:pk>/", inventory.OutageDetailView.as_view(), name="outage"),
    *step_urls("outages", "outage", Outage, steps.OUTAGE_STEPS),
    path("charges/", inventory.ChargeListView.as_view(), name="charges"),
    path("charges/add/", step_view(steps.ENTER_CHARGE, back="charges"), name="charge-add"),
    path("charges/<int:pk>/", inventory.ChargeDetailView.as_view(), name="charge"),
    *step_urls("charges", "charge", OneTimeCharge, steps.CHARGE_STEPS),
]
