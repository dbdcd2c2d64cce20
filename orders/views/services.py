"""Services in place, outages and one-time charges."""

from collections.abc import Sequence
from typing import Any

from django.db.models import QuerySet
from django.utils.http import urlencode

from billing.inventory import circuits, outages
from billing.invoicing.context import price_list
from billing.models import OneTimeCharge, Outage, Service
from billing.receivables import approvals
from carriers.framework.step_views import StepsView
from carriers.framework.views import DeleteView, DetailView, ListView, RecordView
from carriers.roles import Right
from common.web.links import link
from common.web.views import Button
from orders import filtersets, steps, tables
from orders.forms.services import ServiceForm
from orders.models import Activity, Order


class ServiceListView(ListView):
    right, edit_right = Right.ENTER, Right.BILL
    title, add = "Services", ("Add one already in place", "service-add")
    lead = "Each is billed a month in advance, and listed on its account's invoice."
    empty = "There are none yet. Completing an order puts one here."
    table_class, filterset_class = tables.ServiceTable, filtersets.ServiceFilterSet

    def get_queryset(self) -> QuerySet[Service]:
        return Service.objects.select_related("account").prefetch_related("changes")


class ServiceView(DetailView):
    right, model, template_name = Right.ENTER, Service, "orders/service.html"

    def buttons(self) -> Sequence[Button]:
        service = self.record
        buttons = [
            *self.button(Right.BILL, "Delete", link("service-delete", service.pk)),
            *self.button(Right.BILL, "Edit", link("service-edit", service.pk)),
        ]
        if service.end_date is None:
            add = f"{link('order-add', service.account_id)}?service={service.pk}&activity="
            for each in Activity.values[1:-1]:
                buttons += self.button(Right.ACT_FOR_CUSTOMER, Activity(each).label, add + each)
        if not service.has_ended(self.member.carrier.today()):
            report = f"{link('outage-add')}?{urlencode({'service': service.reference})}"
            buttons += self.button(Right.ACT_FOR_CUSTOMER, "Report an outage", report, primary=True)
        return buttons

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        service, today = self.record, self.member.carrier.today()
        orders = Order.objects.filter(service=service) | Order.objects.filter(
            account=service.account, pon=service.pon, is_constructive=False
        )
        return super().get_context_data(**kwargs) | {
            "month": circuits.month_of(service, price_list(service.account), today),
            "free_cancellation": outages.free_cancellation(service),
            "outages": tables.OutageTable(
                service.outages.all(), exclude=("service",), orderable=False
            ),
            "orders": tables.OrderTable(orders, exclude=("account",), orderable=False),
        }


class ServiceEditView(RecordView):
    right, model, back = Right.BILL, Service, "services"
    form_class, save = ServiceForm, circuits.save_service
    lead = (
        "There is no installation charge. An edit corrects every month since the start; "
        "to change a service from a date, place an order."
    )


class ServiceDeleteView(DeleteView):
    right, model, back = Right.BILL, Service, "services"
    remove = circuits.delete_service
    consequence = "This is for one that was entered by mistake, and has not been billed."


class OutageListView(ListView):
    right, edit_right = Right.ENTER, Right.ACT_FOR_CUSTOMER
    title, add = "Outages", ("Report an outage", "outage-add")
    empty = "No outage has been reported."
    table_class, filterset_class = tables.OutageTable, filtersets.OutageFilterSet
    joined = ("service",)


class OutageView(StepsView):
    right, model = Right.ENTER, Outage
    template_name, steps = "orders/outage.html", steps.OUTAGE

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"credit": outages.credit_of(self.record)}


class ChargeListView(ListView):
    right, edit_right = Right.ENTER, Right.BILL
    title, add = "One-time charges", ("Enter a charge", "charge-add")
    lead = "Each goes on the first invoice that is dated on or after it."
    empty = "There are none yet. Orders make them, and staff may enter or upload them."
    table_class, filterset_class = tables.ChargeTable, filtersets.ChargeFilterSet

    def get_queryset(self) -> QuerySet[OneTimeCharge]:
        every = OneTimeCharge.objects.select_related("account").prefetch_related("lines__invoice")
        return every.order_by("-id")

    def buttons(self) -> Sequence[Button]:
        return [*self.button(Right.BILL, "Upload", link("load")), *super().buttons()]


class ChargeView(StepsView):
    right, model = Right.ENTER, OneTimeCharge
    template_name, steps = "orders/charge.html", steps.CHARGE

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {
            "approval": approvals.waiting().filter(charge=self.record).first()
        }
