from collections.abc import Sequence
from datetime import date
from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import urlencode

from billing.invoicing import one_time_charges
from billing.models import Service
from carriers.framework.step_views import StepsView
from carriers.framework.views import CarrierView, FormView, ListView
from carriers.roles import Right
from common.errors import Refused
from common.tenancy import as_staff
from common.web.links import link
from common.web.views import Button, id_from_query, initial_from_query
from customers.models import Account, Notice
from orders import filtersets, tables
from orders.confirmations import download_confirmation
from orders.forms.orders import OrderForm, OrderStartForm
from orders.models import Activity, Order, Status
from orders.services import constructive, placing, pricing, quotes, timeline
from orders.services.catalog import OrderCatalog
from orders.steps import ORDER_STEPS, RECORD_PRESUBSCRIPTION


class OrderListView(ListView):
    right = Right.ENTER
    edit_right = Right.ACT_FOR_CUSTOMER
    title = "Orders"
    add = ("Place an order", "order-start")
    lead = (
        "Access service requests (ASRs), by purchase order number (PON), and constructive orders. "
        "The order that is due first is at the top."
    )
    empty = "There are no orders yet."
    table_class = tables.OrderTable
    filterset_class = filtersets.OrderFilterSet
    joined = ("account",)

    def buttons(self) -> Sequence[Button]:
        return [
            *self.button(Right.BILL, RECORD_PRESUBSCRIPTION.label, link("presubscription")),
            *super().buttons(),
        ]


class OrderStartView(FormView):
    """Ask for the account and the activity, which decide the fields of the order form."""

    right = Right.ACT_FOR_CUSTOMER
    back = "orders"
    title = "Place an order"
    form_class = OrderStartForm
    submit = "Continue"
    lead = "An inside move stays within one building. A records order changes names and addresses."

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {
            "today": self.member.carrier.today(),
            "initial": initial_from_query(self.request.GET),
        }

    def form_valid(self, form: OrderStartForm) -> HttpResponse:
        url = link("order-add", form.cleaned_data["account"].pk)
        return redirect(f"{url}?activity={form.cleaned_data['activity']}")


class BaseOrderFormView(FormView):
    """Show the quote first, and submit the order only if that quote is still the current one."""

    right = Right.ACT_FOR_CUSTOMER
    form_class = OrderForm
    template_name = "orders/order_form.html"
    submit = "Show quote"

    def get_order(self) -> Order:
        """Return the instance that the form fills in."""
        raise NotImplementedError

    def submit_order(self, form: OrderForm) -> HttpResponse:
        raise NotImplementedError

    def get_form_kwargs(self) -> dict[str, Any]:
        order = self.get_order()
        return super().get_form_kwargs() | {
            "instance": order,
            "catalog": OrderCatalog(order.account, self.today),
            "is_staff": not self.member.is_customer,
        }

    @cached_property
    def today(self) -> date:
        return self.member.carrier.today()

    def form_valid(self, form: OrderForm) -> HttpResponse:
        received_on = form.cleaned_data.get("received_on")
        quote = placing.validate_and_quote(form.instance, today=self.today, received_on=received_on)
        fingerprint = pricing.quote_fingerprint(quote)
        if self.request.POST.get("quoted") == fingerprint:
            return self.submit_order(form)
        context = self.get_context_data(
            form=form, quote=quote, fingerprint=fingerprint, submit="Update quote"
        )
        return self.render_to_response(context)


class OrderCreateView(BaseOrderFormView):
    model = Account
    back = "orders"

    @property
    def activity(self) -> Activity:
        requested = self.request.GET.get("activity", "")
        return Activity(requested) if requested in Activity.values else Activity.NEW

    def get_title(self) -> str:
        return f"{self.activity.label} for {self.record}"

    def get_order(self) -> Order:
        account = self.record
        order = Order(account=account, activity=self.activity, ccna=account.acna, acna=account.acna)
        if previous := account.orders.filter(is_constructive=False).order_by("pk").last():
            order.ccna = previous.ccna
            order.acna = previous.acna
            order.contacts = previous.contacts
        return order

    def get_initial(self) -> dict[str, Any]:
        initial = {"service": id_from_query(self.request.GET, "service")}
        if self.activity == Activity.NEW:
            initial["quantity"] = 1
        return initial

    def submit_order(self, form: OrderForm) -> HttpResponse:
        received_on = form.cleaned_data.get("received_on")
        order = placing.place_order(form.instance, today=self.today, received_on=received_on)
        self.show_success(f"{order} has been received.")
        return redirect(order.get_absolute_url())


class OrderAnswerView(BaseOrderFormView):
    """Let the customer answer a request for clarification and correct its order."""

    model = Order

    def get_title(self) -> str:
        return f"Clarify {self.record}"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        question = self.record.events.last().text
        return super().get_context_data(**kwargs) | {"lead": question}

    def cancel_url(self) -> str:
        return str(self.record.get_absolute_url())

    def get_order(self) -> Order:
        # The form gets its own copy, because it writes even invalid values into its instance.
        return Order.objects.get(pk=self.record.pk)

    def submit_order(self, form: OrderForm) -> HttpResponse:
        answer = form.cleaned_data["answer"]
        placing.answer_clarification(
            self.record, today=self.today, changes=form.order_values(), answer=answer
        )
        return redirect(self.record.get_absolute_url())


class OrderDetailView(StepsView):
    right = Right.ENTER
    model = Order
    template_name = "orders/order.html"
    steps = ORDER_STEPS

    def buttons(self) -> Sequence[Button]:
        buttons = list(super().buttons())
        if self.record.status == Status.CLARIFICATION:
            url = link("order-answer", self.record.pk)
            buttons += self.button(Right.ACT_FOR_CUSTOMER, "Answer question", url, primary=True)
        return buttons

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        order = self.record
        order_charges = one_time_charges.charges_for_occasion(order.occasion).prefetch_related(
            "lines__invoice"
        )
        context = super().get_context_data(**kwargs) | {
            "dates": timeline.order_dates(order),
            "charges": tables.ChargeTable(order_charges, exclude=("account",), orderable=False),
            # A constructive order has no PON, and must not match the services that have none.
            "services": Service.objects.filter(account=order.account, pon=order.pon or None),
        }
        if order.is_constructive:
            return context | self._constructive_context(order)
        return context | self._asr_context(order)

    def _constructive_context(self, order: Order) -> dict[str, Any]:
        query = urlencode({"cic": order.cic, "first_day": str(order.received_on)})
        return {
            "calls_url": f"{link('calls')}?{query}",
            "notice": Notice.objects.filter(key=constructive.notice_key(order)).first(),
        }

    def _asr_context(self, order: Order) -> dict[str, Any]:
        catalog = OrderCatalog(order.account, self.member.carrier.today())
        with as_staff():
            context: dict[str, Any] = {"details": timeline.order_details(order, catalog)}
            if order.is_open:
                try:
                    context["quote"] = quotes.build_quote(order, catalog)
                except Refused as refusal:
                    context["quote_error"] = refusal
        return context


class OrderConfirmationView(CarrierView):
    right = Right.ENTER
    model = Order

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return download_confirmation(self.record, event_id=id_from_query(request.GET, "event"))
