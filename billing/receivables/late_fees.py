"""Waives a late fee.

A waiver is only recorded here. `billing.receivables.core.late_fees_to_bill` then treats the fee as
not owed, and the next invoice reverses whatever was billed of it. The fee itself is calculated in
`billing.rating.late_fee_calculation`. Pages go through `approvals`, which applies the limit first.
"""

from collections.abc import Collection, Iterator
from datetime import date

from billing.models import FeeWaiver, InvoiceLine
from billing.occasions import OccasionKind, is_occasion_of, record_id_of
from billing.rating.late_fees import Debt
from billing.receivables import fee_lines, ledger, open_items
from billing.receivables.core import fees
from billing.receivables.core.calculation import calculate
from billing.receivables.open_items import Item
from billing.receivables.reading import read_books
from common.dates import long_date
from common.errors import Refused
from customers.models import Account
from tariffs.schedule import Citation, Schedule
from tariffs.terms import payment


def debts_of(
    account: Account, tariff: Schedule, *, among: Collection[int] | None = None
) -> Iterator[tuple[Item, Debt, Citation]]:
    """Yield each debt that can bear a fee, under the terms of its own bill date.

    If `among` is given, only the debts with those ledger entry ids are considered.
    """
    outcome = calculate(read_books(account, tariff).facts)
    bills = {
        bill.entry: bill for bill in outcome.facts.bills if among is None or bill.entry in among
    }
    for item in open_items.items(open_items.entries().filter(pk__in=bills)):
        bill = bills[item.entry.pk]
        debt = fees.build_debt(bill, outcome)
        terms = tariff.on(bill.day)
        if debt and terms:
            yield item, debt, terms.citation(payment.LateFee)


def lines_for(
    account: Account, tariff: Schedule, *, bill_date: date, earliest: date
) -> Iterator[InvoiceLine]:
    """Yield the fees that an invoice with no other lines would charge or reverse."""
    books = read_books(account, tariff)
    through = min(bill_date, account.carrier.today())
    outcome = calculate(books.facts)
    for change in fees.fee_changes(books.facts.bills, outcome, earliest=earliest, through=through):
        yield fee_lines.build_line(change, books)


def is_waivable(line: InvoiceLine) -> bool:
    return is_occasion_of(line.occasion, OccasionKind.DEBT) and line.amount > 0


def waive(line: InvoiceLine, *, today: date, reason: str) -> None:
    """Waive the line's fee. If the fee has been billed, the next invoice credits it."""
    if not is_waivable(line):
        raise Refused("Only a late fee on an invoice can be waived.")
    ledger.lock_account(line.invoice.account_id)
    _, created = FeeWaiver.objects.get_or_create(
        debt_id=record_id_of(line.occasion, OccasionKind.DEBT),
        element=line.element,
        month_start=line.first_day,
        defaults={"reason": f"On {long_date(today)}: {reason}"},
    )
    if not created:
        raise Refused("This fee has already been waived.")
