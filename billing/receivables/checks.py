"""The checks of `verify` that recalculate an account's money."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from django.db.models import Sum

from billing.invoicing import invoices
from billing.invoicing.context import BillingContext
from billing.invoicing.lines.usage import issued_lines
from billing.models import BillRun, Deposit, Hold, Invoice, InvoiceLine, LedgerEntry, Offset, Tax
from billing.occasions import Occasion, OccasionKind, is_occasion_of
from billing.receivables import history, ledger, offsets, open_items, posting, subjects
from billing.receivables.core.calculation import calculate
from billing.receivables.reading import read_all, read_books
from common.dates import DAY, add_months, long_date, period_of
from common.errors import Refused
from common.money import ZERO, dollars, total
from customers.models import Account


def application_problems(account: Account, today: date) -> Iterator[str]:
    """Compare what is posted of credits, write-offs and payments with what the facts give."""
    books = read_books(account)
    outcome = calculate(books.facts)
    for change in offsets.changes_due(books, outcome):
        if not posting.waits_for_draft(change.due.credit, books):
            yield f"{change.credit} is out by {dollars(change.due.amount)}. {change.reason}"
    for move in posting.differences(books, outcome, today):
        source, target = (LedgerEntry.objects.get(pk=pk).name for pk in move[:2])
        more = "more" if move.amount > 0 else "less"
        yield f"{source} should settle {dollars(abs(move.amount))} {more} of {target}."
    for hold in books.holds:
        if hold.corrected != (corrected := posting.corrected_of(hold, outcome)):
            yield f"{hold} has fallen by {dollars(corrected)}, not by {dollars(hold.corrected)}."


def aging_problems(account: Account, today: date) -> Iterator[str]:
    """Tie what is open to the ledger, both now and at the end of last month."""
    own = ledger.receivable().filter(entry__account=account)
    aged = total(item.open for item in open_items.open_items(account))
    if aged != (balance := ledger.sum_of(own)):
        yield f"its aging comes to {dollars(aged)}, where the ledger has {dollars(balance)}."
    day = period_of(today) - DAY
    (books,) = read_all([account], as_of=day)
    aged = total(item.open for item in history.open_items_of(books))
    if aged != (balance := ledger.sum_of(own.filter(entry__posted_on__lte=day))):
        yield (
            f"its aging on {long_date(day)} comes to {dollars(aged)}, "
            f"where the ledger had {dollars(balance)}."
        )


def reference_problems(account: Account) -> Iterator[str]:
    """Find lines for a tax, debt, deposit, claim or credit that is not on record."""
    own_entries = LedgerEntry.objects.filter(account=account)
    records = {
        OccasionKind.TAX: Tax.objects.all(),
        OccasionKind.DEPOSIT: Deposit.objects.filter(account=account),
        OccasionKind.DEBT: own_entries,
        OccasionKind.CREDIT: own_entries,
        OccasionKind.HOLD: Hold.objects.filter(invoice__account=account),
    }
    known = {
        Occasion(kind, pk)
        for kind, rows in records.items()
        for pk in rows.values_list("pk", flat=True)
    }
    lines = issued_lines(account).exclude(occasion="")
    sums = dict(lines.values_list("occasion").annotate(Sum("amount")))
    for occasion, amount in sorted(sums.items()):
        # One that has been taken back in full does no more harm.
        if amount and Occasion.parse(occasion) not in known:
            yield f"{dollars(amount)} is billed for “{occasion}”, which is not on record."
    billed = total(
        amount
        for occasion, amount in sums.items()
        if is_occasion_of(occasion, OccasionKind.CREDIT, OccasionKind.HOLD)
    )
    recorded = Offset.objects.filter(
        entry__account=account,
        entry__kind=LedgerEntry.Kind.INVOICE,
        entry__invoice__status=Invoice.Status.ISSUED,
    ).aggregate(sum=Sum("amount", default=ZERO))["sum"]
    if billed != recorded:
        yield f"its invoices change credits by {dollars(billed)}, not by {dollars(recorded)}."


class Recalculation:
    """The account's next invoice, calculated with the rating cache and without it."""

    def __init__(self, account: Account, basis: BillingContext) -> None:
        self.problems: list[str] = []
        self.notes: list[str] = []
        last = account.invoices.filter(status=Invoice.Status.ISSUED).order_by("-period").first()
        if last is None:
            return
        # On the last bill's date, so that no further late month or anniversary has come.
        run = BillRun(period=add_months(last.period, 1), bill_date=last.bill_date)
        try:
            cached = invoices.calculate_invoice(account=account, run=run, basis=basis).lines
            whole = invoices.calculate_invoice(
                account=account, run=run, basis=basis, use_cache=False
            ).lines
        except Refused as refusal:
            self.notes.append(f"it cannot be recalculated. {refusal}")
            return
        if _figures(cached) != _figures(whole):
            self.problems.append(
                f"its next invoice would come to {dollars(_sum(cached))}, but recalculating "
                f"every month gives {dollars(_sum(whole))}."
            )
        elif corrected := _sum([line for line in whole if _corrects(line, last)]):
            self.notes.append(
                f"its next invoice will correct earlier ones by {dollars(corrected)}."
            )


def _corrects(line: InvoiceLine, last: Invoice) -> bool:
    return (
        line.period <= last.period
        or line.kind == InvoiceLine.Kind.LATE_FEE
        or subjects.is_offset(line)
    )


def _sum(lines: list[InvoiceLine]) -> Decimal:
    return total(line.amount for line in lines)


def _figures(lines: list[InvoiceLine]) -> Counter[object]:
    return Counter(
        (subjects.subject_of(line), subjects.detail_of(line), line.amount)
        for line in lines
        if line.amount
    )
