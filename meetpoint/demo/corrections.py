"""The demo's billing mistakes and their corrections, and its closed month."""

from datetime import date
from decimal import Decimal

from billing.invoicing import one_time_charges, runs
from billing.models import Approval, Invoice, MonthClosing
from billing.receivables import approvals, closing
from common.dates import DAY, add_months
from customers.models import Account
from orders.services import entered_charges
from payments.services import adjustments

CARRIER = "turnpike"
BAN = "NJ1002"
WRONG_CHARGE = Decimal(120)
CARRIER_WITH_APPROVAL_LIMIT = "harbor"


def void_and_rebill(period: date) -> None:
    """Void the account's first invoice because it left out a charge, and queue a new run."""
    account = Account.objects.get(ban=BAN)
    if account.invoices.filter(status=Invoice.Status.VOID).exists():
        return
    invoice = account.invoices.get(period=period)
    day = invoice.bill_date
    entered_charges.enter_charge(
        today=day,
        account=account,
        day=day,
        element="pass_through",
        quantity=1,
        price=WRONG_CHARGE,
        description="After-hours testing",
        reference="T-204",
    )
    approvals.request_void(invoice, today=day, reason="It left out a charge for testing.")
    runs.start_run(period=period, bill_date=day, issue=True)


def credit_and_withdraw(period: date) -> None:
    """Credit a charge and also withdraw it, to show that it is refunded only once."""
    invoice = Invoice.objects.get(account__ban=BAN, period=period, status=Invoice.Status.ISSUED)
    charge = one_time_charges.charges_for_occasion("charge T-204").get()
    if charge.withdrawn_on:
        return
    day = invoice.bill_date + 9 * DAY
    adjustments.request_adjustment(
        today=day,
        account=invoice.account,
        kind="credit",
        amount=WRONG_CHARGE,
        reason="The trouble was in our own network.",
        invoice=invoice.number,
        lines=list(invoice.lines.filter(charge=charge)),
    )
    approvals.request_withdrawal(charge, today=day + DAY, reason="The fault was ours.")


def close_first_month(first_period: date, today: date) -> None:
    """Close the calendar month in which the first period was billed."""
    if not MonthClosing.objects.exists():
        closing.close_month(period=add_months(first_period, 1), today=today)


def request_large_void(today: date) -> None:
    """Request a void that is above the approval limit, so that it waits for the visitor."""
    if not Approval.objects.exists():
        largest = Invoice.objects.filter(status=Invoice.Status.ISSUED).latest("period", "total")
        reason = "The customer says that it was sent under its former name."
        approvals.request_void(largest, today=today, reason=reason)
