"""The lines that one-time charges put on an invoice."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from django.db.models import Count, Q

from billing.invoicing.lines.usage import issued_lines
from billing.models import Invoice, InvoiceLine, OneTimeCharge
from billing.rating.late_fees import late_months
from common.dates import long_date
from common.money import counted, dollars
from common.trade import Unit
from customers.models import Account


def lines_for(
    account: Account, *, period: date, bill_date: date, earliest: date
) -> Iterator[InvoiceLine]:
    """`earliest` is the first period that may still be corrected."""
    charges = OneTimeCharge.objects.filter(account=account)
    withdrawals = set(charges.order_by().values_list("withdrawn_on", flat=True).distinct())
    if not withdrawals:
        return
    # A late fee goes with the back-billing that it is on, which the very next invoice carries.
    # One for a period that has become too old is dropped, as that back-billing is.
    due = Q(underpaid_period=None, day__lte=bill_date) | Q(underpaid_period__gte=earliest)
    waiting = charges.filter(due, withdrawn_on=None)
    for charge in waiting.exclude(lines__invoice__status=Invoice.Status.ISSUED):
        line = _line(charge, period)
        if charge.late_after:
            # With no late month it is still a line, so that a later invoice does not charge it.
            months = late_months(charge.late_after, bill_date)
            line = _as_late_fee(
                line, charge, months if charge.every_month else min(months, 1), bill_date
            )
        yield line
    if any(withdrawals):
        yield from _taken_back(account)


def _taken_back(account: Account) -> Iterator[InvoiceLine]:
    billed = issued_lines(account).filter(charge__withdrawn_on__isnull=False)
    once = billed.order_by().values("charge").annotate(times=Count("pk")).filter(times=1)
    for line in billed.filter(charge__in=once.values("charge")).order_by("pk"):
        why = line.charge.withdrawn_because if line.charge else ""
        line.pk, line._state.adding = None, True
        line.workings = [["Billed", f"On {line.invoice}."], ["Withdrawn", why]]
        line.quantity, line.amount = -line.quantity, -line.amount
        line.description += ", withdrawn"
        yield line


def _line(charge: OneTimeCharge, period: date) -> InvoiceLine:
    return InvoiceLine(
        kind=InvoiceLine.Kind.ONE_TIME,
        charge=charge,
        period=charge.underpaid_period or period,
        first_day=charge.day,
        last_day=charge.day,
        element=charge.element,
        description=charge.description,
        unit=Unit.EACH,
        jurisdiction=charge.jurisdiction,
        end_office=charge.end_office,
        quantity=charge.quantity,
        rate=charge.amount if charge.rate is None else charge.rate,
        amount=charge.amount,
        page_id=charge.page_id,
        tariff_page=charge.source,
        workings=charge.workings,
    )


def _as_late_fee(line: InvoiceLine, charge: OneTimeCharge, months: int, on: date) -> InvoiceLine:
    line.kind, line.unit = InvoiceLine.Kind.LATE_FEE, Unit.MONTH
    line.quantity, line.amount = Decimal(months), months * charge.amount
    product = f"{counted(months, 'late month')} by {long_date(on)} × {dollars(charge.amount)}"
    line.workings = [*charge.workings, ["Amount", f"{product} = {dollars(line.amount)}."]]
    return line
