"""The interest that an invoice credits on the account's deposits."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from billing.models import Book, Deposit, InvoiceLine, Posting
from billing.rating import interest
from billing.rating.workings import Step
from billing.services.lines import billed_by
from common.dates import DAY, long_date, period_of
from common.money import ZERO, dollars, plain, to_penny
from common.trade import Unit
from customers.models import Account
from tariffs.schedule import Schedule
from tariffs.terms import payment


def movements(deposit: Deposit) -> list[tuple[date, Decimal]]:
    """Money that came in is positive. What was reversed counts as never having moved."""
    own = Posting.objects.filter(book=Book.DEPOSITS, entry__occasion=deposit.occasion)
    standing = own.filter(entry__reverses=None, entry__reversal=None)
    rows = standing.order_by("entry__posted_on", "pk").values_list("entry__posted_on", "amount")
    return [(day, -amount) for day, amount in rows]


def lines_for(account: Account, tariff: Schedule, *, bill_date: date) -> Iterator[InvoiceLine]:
    for deposit in account.deposits.filter(kind=Deposit.Kind.DEPOSIT).order_by("pk"):
        if not (moved := movements(deposit)):
            continue
        billed = billed_by(account, "first_day", occasion=deposit.occasion)
        # So that the final bill carries the last of it.
        stop = min(filter(None, (deposit.closed_on, account.ended_on, date.max)))
        for year in interest.years(moved, stop=stop, by=bill_date):
            terms = tariff.on(year.end)
            term = terms.term(payment.Deposit) if terms else None
            if not (terms and term) or year.end <= (deposit.interest_paid_through or date.min):
                continue
            owed, given = year.interest(term.interest_percent), -billed[year.start,].amount
            if owed == given:
                continue
            average = dollars(to_penny(year.average))
            cited = terms.citation(payment.Deposit)
            yield InvoiceLine(
                kind=InvoiceLine.Kind.CREDIT,
                book=Book.INTEREST,
                occasion=deposit.occasion,
                element="deposit_interest",
                description=f"Interest on {deposit}",
                period=period_of(year.end),
                first_day=year.start,
                last_day=year.end - DAY,
                unit=Unit.EACH,
                quantity=Decimal(1),
                rate=given - owed,
                amount=given - owed,
                page_id=cited.page_id,
                tariff_page=cited.label,
                workings=[
                    Step("Held", f"{long_date(year.start)} to {long_date(year.end)}."),
                    Step("Average", f"{average}, over the year's {year.length} days."),
                    Step(
                        "Interest",
                        f"{plain(term.interest_percent)}% × {average} = {dollars(owed)}.",
                    ),
                    *[Step("Already credited", f"{dollars(given)}.")] * (given != ZERO),
                ],
            )
