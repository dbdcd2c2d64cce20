from collections.abc import Sequence
from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import urlencode

from billing.invoicing import charges
from billing.models import Service
from carriers.framework.step_views import StepsView
from carriers.framework.views import CarrierView, FormView, ListView
from carriers.roles import Right
from common.errors import Refused
from common.tenancy import as_staff
from common.web.links import link
from common.web.views import Button, id_in
from customers.models import Account, Notice
from orders import confirmations, filtersets, steps, tables
from orders.forms.orders import OrderForm, StartForm
from orders.models import Activity, Order, Status
from orders.services import placing, pricing, quotes, timeline
from orders.services.catalog import OrderCatalog


class OrderListView(ListView):
    right, edit_right = Right.ENTER, Right.ACT_FOR_CUSTOMER
    title, add = "Orders", ("Place an order", "order-start")
    lead = (
        "Access service requests (ASRs), by purchase order number (PON), and constructive orders. "
        "Whatever is due first is at the top."
    )
    empty = "There are no orders yet."
    table_class, filterset_class = tables.OrderTable, filtersets.OrderFilterSet
    joined = ("account",)

    def buttons(self) -> Sequence[Button]:
        presubscription = self.button(Right.BILL, steps.PRESUBSCRIBE.label, link("presubscription"))
        return [*presubscription, *super().buttons()]


class StartView(FormView):
    right, back = Right.ACT_FOR_CUSTOMER, "orders"
    title, form_class, submit = "Place an order", StartForm, "Continue"
    lead = "An inside move stays in its building. A records order changes names and addresses."

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {
            "today": self.member.carrier.today(),
            "initial": self.request.GET.dict(),
        }

    def form_valid(self, form: Any) -> HttpResponse:
        given = form.cleaned_data
        return redirect(f"{link('order-add', given['account'].pk)}?activity={given['activity']}")


class _OrderFormView(FormView):
    """Shows the quote first. The form is sent only with the quote that was last shown."""

    right, form_class, template_name = Right.ACT_FOR_CUSTOMER, OrderForm, "orders/order_form.html"
    submit = "Show the quote"

    @cached_property
    def desk(self) -> OrderCatalog:
        return OrderCatalog(
            getattr(self.record, "account", self.record), self.member.carrier.today()
        )

    def arguments_for(self, order: Order) -> dict[str, Any]:
        return {"instance": order, "desk": self.desk, "is_staff": not self.member.is_customer}

    def form_valid(self, form: Any) -> HttpResponse:
        when = {"today": self.desk.today, "received_on": form.cleaned_data.get("received_on")}
        quote = placing.prepare(form.instance, **when)
        mark = pricing.mark_of(quote)
        if self.request.POST.get("quoted") == mark:
            return redirect(self.send(form, when))
        context = self.get_context_data(form=form, quote=quote, mark=mark, submit="Quote it again")
        return self.render_to_response(context)

    def send(self, form: Any, when: dict[str, Any]) -> str:
        order = placing.place(form.instance, **when)
        self.show_success(f"{order} has been received.")
        return order.get_absolute_url()


class OrderAddView(_OrderFormView):
    model, back = Account, "orders"

    @property
    def activity(self) -> Activity:
        asked = self.request.GET.get("activity", "")
        return Activity(asked) if asked in Activity.values else Activity.NEW

    def get_title(self) -> str:
        return f"{self.activity.label} for {self.record}"

    def get_form_kwargs(self) -> dict[str, Any]:
        account = self.record
        order = Order(account=account, activity=self.activity, ccna=account.acna, acna=account.acna)
        if last := account.orders.filter(is_constructive=False).order_by("pk").last():
            order.ccna, order.acna, order.contacts = last.ccna, last.acna, last.contacts
        initial = {"service": id_in(self.request.GET, "service")}
        if self.activity == Activity.NEW:
            initial["quantity"] = 1
        return super().get_form_kwargs() | {**self.arguments_for(order), "initial": initial}


class AnswerView(_OrderFormView):
    model = Order

    def get_title(self) -> str:
        return f"Answer about {self.record}"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**kwargs) | {"lead": self.record.events.last().text}

    def cancel_url(self) -> str:
        return str(self.record.get_absolute_url())

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | self.arguments_for(Order.objects.get(pk=self.record.pk))

    def send(self, form: Any, when: dict[str, Any]) -> str:
        answer = form.cleaned_data["answer"]
        placing.correct(self.record, today=when["today"], changes=form.changes(), answer=answer)
        return self.cancel_url()


class OrderView(StepsView):
    right, model = Right.ENTER, Order
    template_name, steps = "orders/order.html", steps.ORDER

    def buttons(self) -> Sequence[Button]:
        order, answer = self.record, link("order-answer", self.record.pk)
        asked = self.button(Right.ACT_FOR_CUSTOMER, "Answer", answer, primary=True)
        return [*super().buttons(), *(asked if order.status == Status.CLARIFICATION else ())]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        order = self.record
        desk = OrderCatalog(order.account, self.member.carrier.today())
        made = charges.of_occasion(order.occasion).prefetch_related("lines__invoice")
        shown = {
            "dates": timeline.dates(order),
            "charges": tables.ChargeTable(made, exclude=("account",), orderable=False),
            "services": Service.objects.filter(account=order.account, pon=order.pon or None),
        }
        if order.is_constructive:
            calls = urlencode({"cic": order.cic, "first_day": order.received_on})
            notice = Notice.objects.filter(key=f"constructive order {order.pk}").first()
            return super().get_context_data(**kwargs) | {
                **shown,
                "calls_url": f"{link('calls')}?{calls}",
                "notice": notice,
            }
        with as_staff():
            shown["facts"] = timeline.facts(order, desk)
            try:
                return super().get_context_data(**kwargs) | {
                    **shown,
                    "quote": order.is_open and quotes.quote(order, desk),
                }
            except Refused as refusal:
                return super().get_context_data(**kwargs) | {**shown, "unquotable": refusal}


class ConfirmationView(CarrierView):
    right, model = Right.ENTER, Order

    def get(self, request: HttpRequest, **kwargs: Any) -> HttpResponse:
        return confirmations.download(self.record, event=id_in(request.GET, "event"))
