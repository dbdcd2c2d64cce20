"""The actions on an order, an outage and a charge. Each has a page, a button and an endpoint."""

from collections.abc import Callable
from datetime import date

from billing.inventory import outages
from billing.invoicing import unpriced_charges
from billing.models import OneTimeCharge
from billing.receivables import approvals
from billing.steps import APPROVAL_LIMIT_NOTE, with_approval
from carriers.framework.steps import Step
from carriers.roles import Right
from common.money import dollars, total
from common.web.forms import ReasonForm
from orders import elements
from orders.api import inputs
from orders.forms import actions as forms
from orders.forms.inventory import (
    CountedChargeForm,
    ReportOutageForm,
    RestoreForm,
    ServiceTransferForm,
    SharePriceForm,
)
from orders.models import Order, Status
from orders.services import (
    cancellations,
    constructive,
    entered_charges,
    pricing,
    provisioning,
    quotes,
    refusals,
    supplements,
    transfers,
)
from orders.services.catalog import OrderCatalog


def _asr_in(*statuses: str) -> Callable[[Order], bool]:
    """Return a test for an ASR that has one of these statuses."""
    return lambda order: not order.is_constructive and order.status in statuses


def _installation_in(*statuses: str) -> Callable[[Order], bool]:
    """Return a test for an ASR that has installation work and one of these statuses."""
    return lambda order: order.is_open_asr and order.is_installed and order.status in statuses


def _can_ask_for_clarification(order: Order) -> bool:
    return order.is_open_asr and order.status == Status.RECEIVED and not order.confirmed_on


def _can_confirm(order: Order) -> bool:
    return order.is_open_asr and order.status == Status.RECEIVED and not order.awaits_acceptance


def _can_complete(order: Order) -> bool:
    required_status = Status.READY if order.is_installed else Status.CONFIRMED
    return order.is_open_asr and order.status == required_status


def _is_open_constructive(order: Order) -> bool:
    return order.is_constructive and order.is_open


def _date_change_warning(order: Order, today: date) -> str:
    if not (order.due_on and order.is_installed):
        return ""
    return supplements.describe_fee(order, elements.DATE_CHANGE, OrderCatalog(order.account, today))


def _design_change_warning(order: Order, today: date) -> str:
    return supplements.describe_fee(
        order, elements.DESIGN_CHANGE, OrderCatalog(order.account, today)
    )


def _expedite_warning(order: Order, today: date) -> str:
    return supplements.describe_fee(order, elements.EXPEDITE, OrderCatalog(order.account, today))


def _cancellation_warning(order: Order, today: date) -> str:
    catalog = OrderCatalog(order.account, today)

    def describe_cost(*, in_part: bool) -> str:
        amount = cancellations.cancellation_charge(order, catalog, in_part=in_part)
        if amount is None:
            return "is priced case by case"
        return f"costs {dollars(amount)}" if amount else "is free"

    full_cost = describe_cost(in_part=False)
    partial_cost = describe_cost(in_part=True)
    warning = f"Canceling this order {full_cost}."
    if partial_cost != full_cost and order.quantity and order.quantity > 1:
        warning += f" Canceling part of it {partial_cost}."
    for item in cancellations.items_still_owed(order, catalog, order.trunk_count, in_part=False):
        if line := quotes.quote_one_time_item(item, catalog):
            warning += f" {line.name} is owed too: {line.detail}."
    return warning


def _acceptance_warning(order: Order, today: date) -> str:
    quote = quotes.build_quote(order, OrderCatalog(order.account, today))
    return f"You are accepting {pricing.describe_totals(quote)}."


ORDER_STEPS = (
    Step(
        name="cancel",
        label="Cancel order",
        service=cancellations.cancel_order,
        form=forms.CancelOrderForm,
        right=Right.ACT_FOR_CUSTOMER,
        about="This supplement cancels the whole order, or part of its quantity.",
        offered=lambda order: order.is_open_asr,
        warning=_cancellation_warning,
    ),
    Step(
        name="change-date",
        label="Change due date",
        service=supplements.change_date,
        form=forms.NewDateForm,
        right=Right.ACT_FOR_CUSTOMER,
        about="This supplement is free until the carrier has confirmed a due date.",
        offered=_asr_in(Status.RECEIVED, Status.CONFIRMED, Status.READY),
        warning=_date_change_warning,
    ),
    Step(
        name="change-design",
        label="Change design",
        service=supplements.change_design,
        form=forms.DesignChangeForm,
        right=Right.ACT_FOR_CUSTOMER,
        about="This supplement changes the order's features. Adding a service needs a new order.",
        offered=_installation_in(Status.RECEIVED, Status.CONFIRMED),
        warning=_design_change_warning,
        inputs=inputs.DesignChangeSerializer,
    ),
    Step(
        name="expedite",
        label="Expedite order",
        service=supplements.expedite,
        form=forms.NewDateForm,
        right=Right.ACT_FOR_CUSTOMER,
        about="This supplement is charged only if the carrier confirms a date on short notice and "
        "meets it. Moving a confirmed date on short notice is also charged as a date change.",
        offered=_installation_in(Status.RECEIVED, Status.CONFIRMED),
        warning=_expedite_warning,
    ),
    Step(
        name="clarify",
        label="Request clarification",
        service=provisioning.ask_for_clarification,
        form=forms.ClarifyForm,
        about="The customer is notified. The order's intervals start again when it answers.",
        offered=_can_ask_for_clarification,
    ),
    Step(
        name="refuse",
        label="Refuse order",
        service=refusals.refuse_order,
        form=forms.OrderRefusalForm,
        about="Close the order at no charge. The customer is told the ground and your reason.",
        offered=lambda order: order.is_open_asr and order.is_installed and not order.confirmed_on,
    ),
    Step(
        name="price",
        label="Enter ICB pricing",
        service=pricing.enter_icb_prices,
        form=forms.PriceForm,
        about="Price the items that the tariff prices on an individual case basis (ICB). "
        "The order is then on hold until the customer accepts.",
        offered=_installation_in(Status.RECEIVED),
        inputs=inputs.PricesSerializer,
    ),
    Step(
        name="accept-price",
        label="Accept price",
        service=pricing.accept_prices,
        form=forms.AcceptPriceForm,
        right=Right.ACT_FOR_CUSTOMER,
        about="This is the customer's written acceptance. Staff may enter it from a letter.",
        offered=lambda order: order.awaits_acceptance,
        primary=True,
        warning=_acceptance_warning,
    ),
    Step(
        name="confirm",
        label="Confirm order",
        service=provisioning.confirm_order,
        form=forms.ConfirmOrderForm,
        about="Send the firm order confirmation. You can send another later with a new date.",
        offered=_can_confirm,
        primary=True,
        warning=refusals.describe_credit_concerns,
    ),
    Step(
        name="reschedule",
        label="Reschedule order",
        service=provisioning.confirm_order,
        form=forms.ConfirmOrderForm,
        about="Use this when the carrier is delayed. It sends a new confirmation at no charge.",
        offered=_asr_in(Status.CONFIRMED),
    ),
    Step(
        name="ready",
        label="Mark order ready",
        service=provisioning.mark_ready,
        form=forms.ReadyForm,
        about="Notify the customer that the service is ready for use.",
        offered=_installation_in(Status.CONFIRMED),
        primary=True,
    ),
    Step(
        name="complete",
        label="Complete order",
        service=provisioning.complete_order,
        form=forms.CompleteForm,
        about="Start, change or end the order's services, and put its charges on the next invoice.",
        offered=_can_complete,
        primary=True,
    ),
    Step(
        name="price-cancellation",
        label="Price cancellation",
        service=cancellations.price_cancellation,
        form=forms.CancellationPriceForm,
        about="The tariff prices this cancellation case by case. Enter 0 for no charge.",
        offered=lambda order: order.unpriced_cancellations > 0,
        primary=True,
    ),
    Step(
        name="dismiss",
        label="Dismiss order",
        service=constructive.dismiss_order,
        form=ReasonForm,
        about="Close a constructive order that has no calls on file, such as one that was opened "
        "by a wrong call file.",
        offered=_is_open_constructive,
    ),
    Step(
        name="merge",
        label="Merge into account",
        service=constructive.merge_into_account,
        form=forms.MergeForm,
        about="The account that you choose takes over the CIC and is notified. "
        "Its next invoice includes all of the calls.",
        offered=_is_open_constructive,
    ),
    Step(
        name="give-address",
        label="Enter billing address",
        service=constructive.set_billing_address,
        form=forms.BillingAddressForm,
        about="The company is notified that it is a customer, and its invoices can then be issued.",
        offered=_is_open_constructive,
        primary=True,
    ),
)

RECORD_PRESUBSCRIPTION = Step(
    name="presubscription",
    label="Record a presubscription",
    service=constructive.record_presubscription,
    form=forms.PresubscriptionForm,
    about="Record that an end user chose a long-distance carrier. If that carrier has no account "
    "in the state, this opens one with a constructive order.",
)

REPORT_OUTAGE = Step(
    name="add",
    label="Report an outage",
    service=outages.report_outage,
    form=ReportOutageForm,
    right=Right.ACT_FOR_CUSTOMER,
    about="An outage runs from the time that it is reported until the service is restored.",
)
OUTAGE_STEPS = (
    Step(
        name="ask-credit",
        label="Request credit",
        service=outages.request_credit,
        right=Right.ACT_FOR_CUSTOMER,
        about="Some tariffs give a credit only on request.",
        offered=lambda outage: not outage.credit_asked,
    ),
    Step(
        name="restore",
        label="Record restoration",
        service=outages.close_outage,
        form=RestoreForm,
        about="Any credit goes on the invoice for the month in which the outage ended. "
        "To correct the time or the cause, record the restoration again.",
        primary=True,
    ),
)

ENTER_CHARGE = Step(
    name="add",
    label="Enter a charge",
    service=entered_charges.enter_charge,
    form=CountedChargeForm,
    about="Charge for a one-time item in the account's tariffs, or for a pass-through cost.",
)
SERVICE_STEPS = (
    Step(
        name="transfer",
        label="Transfer to another account",
        service=transfers.transfer_service,
        form=ServiceTransferForm,
        about="End the service on this account and start it on another, with whatever charges the "
        "tariff has for that. Both customers are notified. Calls still follow their CIC.",
        offered=lambda service: service.end_date is None,
    ),
)


def _other_shares_warning(charge: OneTimeCharge, today: date) -> str:
    others = list(charge.other_shares.filter(unpriced_units=None))
    if not others:
        return ""
    amount = dollars(total(other.amount for other in others))
    return f"This is one share of its item. The other {amount} stands until you withdraw it too."


CHARGE_STEPS = (
    Step(
        name="price",
        label="Enter price",
        service=unpriced_charges.enter_price,
        form=SharePriceForm,
        about="This share's tariff has no rate for the item. The next bill run uses any rate or "
        "contract that covers the charge's date, or you can enter the price here.",
        offered=lambda charge: charge.may_be_priced,
        primary=True,
    ),
    Step(
        name="withdraw",
        label="Withdraw charge",
        service=with_approval(approvals.request_withdrawal),
        form=ReasonForm,
        about="If the charge has been billed, the next invoice credits it. "
        f"The customer sees the reason. {APPROVAL_LIMIT_NOTE}",
        offered=lambda charge: not charge.withdrawn_on,
        warning=_other_shares_warning,
        may_wait=True,
    ),
)
