"""Builds an invoice's lines for interest on deposits."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from django.db.models.functions import Coalesce

from billing.invoicing.lines.history import issued_lines
from billing.models import Deposit, GLAccount, InvoiceLine, Posting
from billing.rating import interest
from billing.rating.workings import CalculationStep
from common.dates import DAY, long_date, period_of
from common.money import counted, dollars, plain, to_penny, total
from common.trade import Unit
from customers.models import Account
from tariffs.schedule import TariffSchedule
from tariffs.terms import payment


def deposit_movements(deposit: Deposit) -> list[tuple[date, Decimal]]:
    """Return the deposit's dated amounts. Receipts are positive, and reversals are left out."""
    postings = Posting.objects.filter(book=GLAccount.DEPOSITS, entry__occasion=deposit.occasion)
    unreversed = postings.filter(entry__reverses=None, entry__reversal=None)
    dated = unreversed.annotate(day=Coalesce("entry__dated_on", "entry__posted_on"))
    rows = dated.order_by("day", "pk").values_list("day", "amount")
    return [(day, -amount) for day, amount in rows]


def build_interest_lines(
    account: Account, tariff: TariffSchedule, *, bill_date: date
) -> Iterator[InvoiceLine]:
    """Yield a line for each year whose interest differs from what invoices have credited."""
    for deposit in account.deposits.filter(kind=Deposit.Kind.DEPOSIT).order_by("pk"):
        if not (amounts := deposit_movements(deposit)):
            continue
        # The exclusion is redundant, but the database needs it to use its partial index.
        deposit_lines = issued_lines(account).filter(occasion=deposit.occasion).exclude(occasion="")
        issued = list(deposit_lines.only("first_day", "amount").order_by("invoice__period", "pk"))
        # Interest stops when the account ends, so that its final bill has the last of it.
        stop = min(deposit.closed_on or date.max, account.ended_on or date.max)
        paid_through = deposit.interest_paid_through
        for year in interest.interest_years(
            amounts, stop=stop, by=bill_date, paid_through=paid_through
        ):
            in_force = tariff.on(year.end)
            term = in_force.term(payment.DepositPolicy) if in_force else None
            if not (in_force and term):
                continue
            earlier = [line for line in issued if year.start <= line.first_day < year.end]
            amount = _amount_credited(earlier) - year.interest(term.interest_percent)
            if not amount:
                continue
            citation = in_force.citation(payment.DepositPolicy)
            yield InvoiceLine(
                kind=InvoiceLine.Kind.CREDIT,
                book=GLAccount.INTEREST,
                occasion=deposit.occasion,
                element="deposit_interest",
                description=_describe_line(deposit, year, earlier),
                period=period_of(year.end),
                first_day=year.earns_from if year.earns_from < year.end else year.start,
                last_day=year.end - DAY,
                unit=Unit.EACH,
                quantity=Decimal(1),
                rate=amount,
                amount=amount,
                page_id=citation.page_id,
                tariff_page=citation.label,
                workings=_explain_interest(
                    deposit, year, term.interest_percent, _amount_credited(earlier)
                ),
            )


def _amount_credited(lines: list[InvoiceLine]) -> Decimal:
    return -total(line.amount for line in lines)


def _describe_line(
    deposit: Deposit, year: interest.InterestYear, earlier: list[InvoiceLine]
) -> str:
    title = f"Interest on {deposit}"
    if deposit.interest_paid_through is None:
        return title
    reason = f"paid separately through {long_date(deposit.interest_paid_through)}"
    if not earlier:
        is_first_year = deposit.interest_paid_through + DAY >= year.start
        return f"{title}, which was {reason}" if is_first_year else title
    # A line starts on its first day that earned interest, which shows whether that day has moved.
    if earlier[-1].first_day != year.earns_from or not _amount_credited(earlier):
        return f"{title}, corrected because it was {reason}"
    return title


def _explain_interest(
    deposit: Deposit, year: interest.InterestYear, percent: Decimal, credited: Decimal
) -> list[CalculationStep]:
    steps = [CalculationStep("Held", f"{long_date(year.start)} to {long_date(year.end)}.")]
    if deposit.interest_paid_through and year.earns_from > year.start:
        days = (year.end - year.earns_from).days
        paid_through = long_date(deposit.interest_paid_through)
        steps.append(
            CalculationStep(
                "Paid separately", f"Through {paid_through}, leaving {counted(days, 'day')}."
            )
        )
    average = dollars(to_penny(year.average))
    steps += [
        CalculationStep("Average", f"{average}, over the year's {year.length} days."),
        CalculationStep(
            "Interest", f"{plain(percent)}% × {average} = {dollars(year.interest(percent))}."
        ),
    ]
    if credited:
        steps.append(CalculationStep("Already credited", f"{dollars(credited)}."))
    return steps
