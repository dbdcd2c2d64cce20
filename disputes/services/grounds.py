"""Checks a ground for disconnection against the account's records."""

from datetime import timedelta

from django.db.models import Max

from billing.models import Deposit, LedgerEntry
from common.dates import long_date
from common.money import counted
from common.trade import Ground
from obligations.models import Kind
from orders.services import refusals
from orders.services.catalog import OrderCatalog
from tariffs.terms.deadlines import CarrierNotices
from tariffs.terms.enforcement import DisconnectionForCause
from usage.account_matching import AccountCodes
from usage.services import totals


def find_missing_fact(catalog: OrderCatalog, ground: str) -> str:
    """Return why the records do not support this ground, or "" if they do or cannot tell."""
    account = catalog.account
    if ground == Ground.RETURNED_CHECK:
        returns = LedgerEntry.objects.filter(account=account, kind=LedgerEntry.Kind.RETURN)
        if not returns.filter(reversal=None).exists():
            return "No payment on this account has been returned."
    if ground == Ground.UNPAID_DEPOSIT:
        requested = account.deposits.filter(status=Deposit.Status.REQUESTED)
        if not requested.filter(kind=Deposit.Kind.DEPOSIT).exists():
            return "No requested deposit is unpaid."
    if ground == Ground.OLD_DEBT and not refusals.overdue_amount(account, catalog.today):
        return "The customer has nothing overdue and undisputed."
    if ground == Ground.INACTIVITY:
        return _find_recent_use(catalog)
    if ground == Ground.EQUIPMENT:
        return _find_missing_warning(catalog)
    return ""


def _find_recent_use(catalog: OrderCatalog) -> str:
    term = catalog.term(DisconnectionForCause)
    if not (term and term.inactive_after_days):
        return ""
    codes = AccountCodes.of_account(catalog.account)
    usage = totals.daily_usage(codes, as_of=totals.last_usage_change())
    last_day = usage.filter(day__lte=catalog.today).aggregate(last=Max("day"))["last"]
    if last_day and last_day + timedelta(days=term.inactive_after_days) >= catalog.today:
        days = counted(term.inactive_after_days, "day")
        return f"The account had calls on {long_date(last_day)}, which is within {days}."
    return ""


def _find_missing_warning(catalog: OrderCatalog) -> str:
    term = catalog.term(CarrierNotices)
    if not (term and term.protective_equipment_days):
        return ""
    warnings = catalog.account.obligations.filter(kind=Kind.PROTECTIVE_EQUIPMENT, closed_on=None)
    warning = warnings.order_by("due_on").first()
    if warning is None:
        return "First require protective equipment: under Obligations, choose Give notice."
    if warning.due_on and catalog.today < warning.due_on:
        return f"The customer has until {long_date(warning.due_on)} to install protection."
    return ""
