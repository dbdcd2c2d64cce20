"""Builds the invoice line that charges a late fee or reverses one.

Nothing is calculated here. The amount comes from `billing.rating.late_fee_calculation`, and
`billing.receivables.core.late_fees_to_bill` decides which fees need a line.
"""

from billing.invoicing.lines.history import issued_lines
from billing.models import InvoiceLine
from billing.occasions import Occasion, OccasionKind
from billing.rating import late_fee_calculation
from billing.rating.workings import CalculationStep
from billing.receivables.account_books import AccountBooks
from billing.receivables.core.late_fees_to_bill import FeeChange
from common.dates import DAY, add_months, period_of
from common.money import dollars
from common.trade import Unit
from tariffs.terms.payment import LateFee

FEE_NAMES = {
    late_fee_calculation.LATE_FEE: "Late fee",
    late_fee_calculation.COLLECTION_FEE: "Collection fee",
}


def build_line(change: FeeChange, books: AccountBooks) -> InvoiceLine:
    key = change.key
    debt = books.entries[key.bill]
    charged_on = debt.name
    if change.fee and change.fee.base:
        charged_on = f"{dollars(change.fee.base)} of {debt.name}"
    line = InvoiceLine(
        kind=InvoiceLine.Kind.LATE_FEE,
        occasion=str(Occasion(OccasionKind.DEBT, key.bill)),
        element=key.element,
        description=f"{FEE_NAMES[key.element]} on {charged_on}",
        period=period_of(key.start),
        first_day=key.start,
        last_day=add_months(key.start, 1) - DAY,
        unit=Unit.EACH,
        quantity=change.due.quantity,
        amount=change.due.amount,
        workings=[CalculationStep("Charged on", f"{debt.name}.")],
    )
    terms = books.tariff.on(debt.effective_on)
    if change.fee and terms:
        line.rate = change.fee.percent / 100
        line.page_id = terms.citation(LateFee).page_id
        line.tariff_page = terms.citation(LateFee).label
        line.workings += change.fee.workings()
    else:
        # A reversal cites the same tariff page as the fee that it reverses.
        earlier_lines = issued_lines(books.account).filter(
            occasion=line.occasion, element=key.element, first_day=key.start
        )
        billed_line = earlier_lines.latest("pk")
        line.rate = billed_line.rate
        line.page_id = billed_line.page_id
        line.tariff_page = billed_line.tariff_page
        line.workings.append(CalculationStep("Owed now", "Nothing. No fee applies to this month."))
    if change.waiver_reason is not None:
        line.workings.append(CalculationStep("Waived", change.waiver_reason))
    if change.billed.amount:
        line.description += ", corrected" if change.waiver_reason is None else ", waived"
        billed_before = f"{dollars(change.billed.amount)}, on {dollars(change.billed.quantity)}."
        line.workings.append(CalculationStep("Already billed", billed_before))
    return line
