"""Looks at an account's late fees outside a bill run, and saves nothing.

It reads the account and then uses the same steps as a bill run:
`billing.receivables.core.late_fees_to_bill`, which calls `billing.rating.late_fee_calculation`, and
`billing.receivables.late_fee_lines`. A bill run reaches them through `next_invoice` instead.
"""

from collections.abc import Collection, Iterator
from datetime import date

from billing.models import InvoiceLine
from billing.rating.late_fee_calculation import Debt
from billing.receivables import late_fee_lines, open_items
from billing.receivables.account_books import read_books
from billing.receivables.core import late_fees_to_bill
from billing.receivables.core.calculation import calculate
from billing.receivables.open_items import OpenItem
from customers.models import Account
from tariffs.schedule import Citation, TariffSchedule
from tariffs.terms import payment


def fee_bearing_debts(
    account: Account, tariff: TariffSchedule, *, among: Collection[int] | None = None
) -> Iterator[tuple[OpenItem, Debt, Citation]]:
    """Yield each debt that can bear a fee, under the terms of its own bill date.

    If `among` is given, only the debts with those ledger entry ids are considered.
    """
    outcome = calculate(read_books(account, tariff).facts)
    bills = {
        bill.entry: bill for bill in outcome.facts.bills if among is None or bill.entry in among
    }
    for item in open_items.build_items(open_items.receivable_entries().filter(pk__in=bills)):
        bill = bills[item.entry.pk]
        debt = late_fees_to_bill.build_debt(bill, outcome)
        terms = tariff.on(bill.day)
        if debt and terms:
            yield item, debt, terms.citation(payment.LateFee)


def preview_lines(
    account: Account, tariff: TariffSchedule, *, bill_date: date, earliest: date
) -> Iterator[InvoiceLine]:
    """Yield the fees that an invoice with no other lines would charge or reverse."""
    books = read_books(account, tariff)
    through = min(bill_date, account.carrier.today())
    outcome = calculate(books.facts)
    for change in late_fees_to_bill.fee_changes(
        books.facts.bills, outcome, earliest=earliest, through=through
    ):
        yield late_fee_lines.build_line(change, books)
