"""The invoice lines that charge a late fee or give one back."""

from billing.invoicing.lines.usage import issued_lines
from billing.models import InvoiceLine
from billing.occasions import Occasion, OccasionKind
from billing.rating import late_fees
from billing.rating.workings import CalculationStep
from billing.receivables.core.fees import FeeChange
from billing.receivables.reading import AccountBooks
from common.dates import DAY, add_months, period_of
from common.money import dollars
from common.trade import Unit
from tariffs.terms.payment import LateFee

NAMES = {late_fees.LATE_FEE: "Late fee", late_fees.COLLECTION_FEE: "Collection fee"}


def line_of(change: FeeChange, books: AccountBooks) -> InvoiceLine:
    key = change.key
    entry = books.entries[key.bill]
    base = f"{dollars(change.fee.base)} of " if change.fee and change.fee.base else ""
    line = InvoiceLine(
        kind=InvoiceLine.Kind.LATE_FEE,
        occasion=str(Occasion(OccasionKind.DEBT, key.bill)),
        element=key.element,
        description=f"{NAMES[key.element]} on {base}{entry.name}",
        period=period_of(key.start),
        first_day=key.start,
        last_day=add_months(key.start, 1) - DAY,
        unit=Unit.EACH,
        quantity=change.due.quantity,
        amount=change.due.amount,
        workings=[CalculationStep("On", f"{entry.name}.")],
    )
    terms = books.tariff.on(entry.effective_on)
    if change.fee and terms:
        line.rate = change.fee.percent / 100
        line.page_id = terms.citation(LateFee).page_id
        line.tariff_page = terms.citation(LateFee).label
        line.workings += change.fee.workings()
    else:
        # A reversal cites the page that the fee did.
        same = {"occasion": line.occasion, "element": key.element, "first_day": key.start}
        billed = issued_lines(books.account).filter(**same).latest("pk")
        line.rate = billed.rate
        line.page_id = billed.page_id
        line.tariff_page = billed.tariff_page
        line.workings.append(CalculationStep("Owed now", "Nothing. This month bears no such fee."))
    if change.waiver is not None:
        line.workings.append(CalculationStep("Waived", change.waiver))
    if change.billed.amount:
        line.description += ", corrected" if change.waiver is None else ", waived"
        billed_before = f"{dollars(change.billed.amount)}, on {dollars(change.billed.quantity)}."
        line.workings.append(CalculationStep("Already billed", billed_before))
    return line
