"""What can be done to an order, an outage and a charge."""

from collections.abc import Callable
from datetime import date

from billing.inventory import outages
from billing.receivables import approvals
from billing.steps import ABOVE_THE_LIMIT, with_approval
from carriers.framework.steps import Step
from carriers.roles import Right
from common.money import dollars
from common.web.forms import ReasonForm
from orders import elements
from orders.api import inputs
from orders.forms import orders as forms
from orders.forms import services as service_forms
from orders.models import Order, Status
from orders.services import constructive, counted, pricing, progress, quotes, supplements
from orders.services.catalog import OrderCatalog

EITHER = Right.ACT_FOR_CUSTOMER


def _at(*stages: str, installed: bool = False) -> Callable[[Order], bool]:
    return lambda order: (
        not order.is_constructive
        and order.status in stages
        and (order.is_installed or not installed)
    )


def _is_waiting(order: Order) -> bool:
    return order.is_constructive and order.is_open


def _fees(*codes: str, once_confirmed: bool = False) -> Callable[[Order, date], str]:
    def warning(order: Order, today: date) -> str:
        if once_confirmed and not (order.due_on and order.is_installed):
            return ""
        desk = OrderCatalog(order.account, today)
        return " ".join(filter(None, (supplements.fee(order, code, desk) for code in codes)))

    return warning


def _cost_of_cancelling(order: Order, today: date) -> str:
    def cost(in_part: bool) -> str:
        amount = supplements.cancellation_charge(
            order, OrderCatalog(order.account, today), in_part=in_part
        )
        if amount is None:
            return "is priced case by case"
        return f"costs {dollars(amount)}" if amount else "is free"

    whole, part = cost(False), cost(True)
    differs = part != whole and (order.quantity or 0) > 1
    return f"Cancelling it {whole}." + f" Cancelling part of it {part}." * differs


def _price_to_accept(order: Order, today: date) -> str:
    quote = quotes.quote(order, OrderCatalog(order.account, today))
    return f"You accept {dollars(quote.one_time)} once, and {dollars(quote.monthly)} a month."


ORDER = (
    Step(
        "cancel",
        "Cancel the order",
        supplements.cancel,
        forms.CancelOrderForm,
        EITHER,
        "A supplement that cancels all of the order, or some of its quantity.",
        lambda order: order.is_open_asr,
        warning=_cost_of_cancelling,
    ),
    Step(
        "change-date",
        "Change the date",
        supplements.change_date,
        forms.NewDateForm,
        EITHER,
        "A supplement. It is free until a date has been confirmed.",
        _at(Status.RECEIVED, Status.CONFIRMED, Status.READY),
        warning=_fees(elements.DATE_CHANGE, once_confirmed=True),
    ),
    Step(
        "change-design",
        "Change the design",
        supplements.change_design,
        forms.DesignForm,
        EITHER,
        "A supplement that changes its features. More of a service needs a new order.",
        _at(Status.RECEIVED, Status.CONFIRMED, installed=True),
        warning=_fees(elements.DESIGN_CHANGE),
        inputs=inputs.DesignChangeSerializer,
    ),
    Step(
        "expedite",
        "Expedite",
        supplements.expedite,
        forms.NewDateForm,
        EITHER,
        "A supplement. It is charged only if the carrier confirms a date at short notice, and "
        "meets it. Short notice of a confirmed date is also a date change.",
        _at(Status.RECEIVED, Status.CONFIRMED, installed=True),
        warning=_fees(elements.EXPEDITE),
    ),
    Step(
        "clarify",
        "Ask for clarification",
        progress.ask_for_clarification,
        forms.ClarifyForm,
        about="The customer is told. The order's intervals start again when it answers.",
        offered=lambda order: _at(Status.RECEIVED)(order) and not order.confirmed_on,
    ),
    Step(
        "price",
        "Give prices",
        pricing.give_prices,
        forms.PriceForm,
        about="For what is priced case by case. The order then waits for the customer to accept.",
        offered=_at(Status.RECEIVED, installed=True),
        inputs=inputs.PricesSerializer,
    ),
    Step(
        "accept-price",
        "Accept the price",
        pricing.accept,
        forms.AcceptPriceForm,
        EITHER,
        "This is the customer's written acceptance. Staff may enter it from a letter.",
        lambda order: order.awaits_acceptance,
        primary=True,
        warning=_price_to_accept,
    ),
    Step(
        "confirm",
        "Confirm",
        progress.confirm,
        forms.ConfirmOrderForm,
        about="Sends the firm order confirmation. Do it again to give another date.",
        offered=lambda order: _at(Status.RECEIVED)(order) and not order.awaits_acceptance,
        primary=True,
    ),
    Step(
        "reschedule",
        "Reschedule",
        progress.confirm,
        forms.ConfirmOrderForm,
        about="For the carrier's own delay. It sends a new confirmation, and costs nothing.",
        offered=_at(Status.CONFIRMED),
    ),
    Step(
        "ready",
        "Mark it ready",
        progress.make_ready,
        forms.ReadyForm,
        about="Tells the customer that the service is ready for its use.",
        offered=_at(Status.CONFIRMED, installed=True),
        primary=True,
    ),
    Step(
        "complete",
        "Complete",
        progress.complete,
        forms.CompleteForm,
        about="Starts, changes or ends its services, and puts its charges on the next invoice.",
        offered=lambda order: _at(Status.READY if order.is_installed else Status.CONFIRMED)(order),
        primary=True,
    ),
    Step(
        "price-cancellation",
        "Price the cancellation",
        supplements.price_cancellation,
        forms.CancellationPriceForm,
        about="For a tariff that prices it case by case. Give 0 for no charge.",
        offered=lambda order: order.unpriced_cancellations,
        primary=True,
    ),
    Step(
        "dismiss",
        "Dismiss",
        constructive.dismiss,
        ReasonForm,
        about="For a constructive order that has no calls on file, as after a wrong file.",
        offered=_is_waiting,
    ),
    Step(
        "merge",
        "Merge into an account",
        constructive.merge,
        forms.MergeForm,
        about="That account takes the CIC and is told. Its next invoice carries all the calls.",
        offered=_is_waiting,
    ),
    Step(
        "give-address",
        "Give its billing address",
        constructive.give_address,
        forms.BillingAddressForm,
        about="It is told that it is a customer, and its invoices can be issued.",
        offered=_is_waiting,
        primary=True,
    ),
)

PRESUBSCRIBE = Step(
    "presubscription",
    "Record a presubscription",
    constructive.presubscribe,
    forms.PresubscriptionForm,
    about="An end user chose a long-distance carrier. If it has no account in that state, this "
    "opens one, with a constructive order.",
)

REPORT_OUTAGE = Step(
    "add",
    "Report an outage",
    outages.report,
    service_forms.ReportOutageForm,
    EITHER,
    "An outage runs from its report until the service is restored.",
)
OUTAGE = (
    Step(
        "ask-credit",
        "Ask for credit",
        outages.ask_for_credit,
        right=EITHER,
        about="Some tariffs give a credit only on request.",
        offered=lambda outage: not outage.credit_asked,
    ),
    Step(
        "restore",
        "Record restoration",
        outages.restore,
        service_forms.RestoreForm,
        about="Any credit goes on the invoice for the month in which it ended. Do it again to "
        "correct the record.",
        primary=True,
    ),
)

ENTER_CHARGE = Step(
    "add",
    "Enter a charge",
    counted.enter,
    service_forms.CountedChargeForm,
    about="Any one-time item of the account's tariffs, or a cost that is passed through.",
)
CHARGE = (
    Step(
        "withdraw",
        "Withdraw",
        with_approval(approvals.request_withdrawal),
        ReasonForm,
        about=f"If it has been billed, the next invoice credits it. The customer sees the reason. "
        f"{ABOVE_THE_LIMIT}",
        offered=lambda charge: not charge.withdrawn_on,
        may_wait=True,
    ),
)
