"""An account's debts and credits, and what is open of each, as `billing.receivables` posted it."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import F, OuterRef, QuerySet, Subquery, Sum
from django.db.models.expressions import RawSQL
from django.db.models.functions import Coalesce

from billing.models import Application, Book, Earmark, Hold, Invoice, LedgerEntry
from billing.receivables import ledger, posting
from billing.signals import balance_changed
from common.dates import long_date
from common.errors import Refused
from common.money import ZERO, total
from common.web.links import link
from customers.models import Account

# In one pass. Working out each entry's `open` by itself takes twice as long.
_NOT_SETTLED = """
    SELECT entry FROM (
        SELECT entry_id, amount FROM billing_posting WHERE book = %s
        UNION ALL SELECT debt_id, -amount FROM billing_application
        UNION ALL SELECT credit_id, amount FROM billing_application
    ) AS movements (entry, amount) GROUP BY entry HAVING sum(amount) <> 0
"""


@dataclass
class Item:
    """An entry that changed the receivable. A debt is positive, and a credit negative."""

    entry: LedgerEntry
    amount: Decimal
    open: Decimal
    claimed: Decimal

    def __str__(self) -> str:
        return self.entry.name

    @property
    def due_on(self) -> date:
        entry = self.entry
        return (
            entry.invoice.due_date
            if entry.is_invoice and entry.invoice
            else entry.due_on or entry.effective_on
        )

    @property
    def disputed(self) -> Decimal:
        return max(ZERO, min(self.open, self.claimed))

    @property
    def undisputed(self) -> Decimal:
        return self.open - self.disputed


def sum_for(rows: QuerySet[Any], link: str, outer: str = "pk") -> Coalesce:
    """The amounts of those rows whose `link` is the outer query's row."""
    own = rows.filter(**{link: OuterRef(outer)}).order_by().values(link)
    return Coalesce(Subquery(own.annotate(sum=Sum("amount")).values("sum")), ZERO)


def entries() -> QuerySet[Any]:
    """Oldest first, each with its `amount` and what is still `open`."""
    applied = Application.objects.all()
    return (
        LedgerEntry.objects.filter(postings__book=Book.RECEIVABLE)
        .annotate(amount=F("postings__amount"))
        .annotate(open=F("amount") - sum_for(applied, "debt") + sum_for(applied, "credit"))
        .order_by("posted_on", "pk")
    )


def with_open_amounts(invoices: QuerySet[Invoice]) -> QuerySet[Invoice]:
    """Adds `open_amount`, which is None on a draft."""
    own = entries().filter(kind=LedgerEntry.Kind.INVOICE, invoice=OuterRef("pk"))
    return invoices.annotate(open_amount=Subquery(own.values("open")))


def items(rows: QuerySet[Any]) -> list[Item]:
    holds = Hold.objects.filter(closed_on=None, invoice=OuterRef("invoice")).order_by()
    sums = holds.values("invoice").annotate(sum=Sum(F("amount") - F("corrected")))
    claimed = Coalesce(Subquery(sums.values("sum")), ZERO)
    rows = rows.annotate(claimed=claimed).select_related("invoice", "account")
    return [
        Item(row, row.amount, row.open, row.claimed if row.is_invoice else ZERO)
        for row in rows.defer("invoice__statistics", "invoice__letterhead")
    ]


def open_items(*accounts: Account) -> list[Item]:
    """With none named, of every account."""
    rows = entries().filter(account__in=accounts) if accounts else entries()
    if len(accounts) == 1:
        return items(rows.exclude(open=0))
    return items(rows.filter(pk__in=RawSQL(_NOT_SETTLED, [Book.RECEIVABLE])))


def item_of(entry: LedgerEntry) -> Item:
    return items(entries().filter(pk=entry.pk))[0]


def entry_of(invoice: Invoice) -> LedgerEntry:
    if not invoice.is_issued:
        raise Refused("That invoice has not been issued.")
    return invoice.entries.get(kind=LedgerEntry.Kind.INVOICE)


def earmark_oldest(write_off: LedgerEntry) -> None:
    """Fix which debts a write-off gives up, so that it never moves on to a later one."""
    left = _not_earmarked(write_off)
    debts = open_items(write_off.account) if write_off.account else []
    undisputed = [(debt, debt.undisputed) for debt in debts]
    for debt, unpaid in (*undisputed, *((debt, debt.disputed) for debt in debts)):
        if (amount := min(left, unpaid)) > 0:
            posting.earmark(write_off, debt.entry, Earmark.Kind.WRITE_OFF, amount)
            left -= amount


def _not_earmarked(credit: LedgerEntry) -> Decimal:
    amount = -credit.postings.get(book=Book.RECEIVABLE).amount
    return amount - total(each.amount for each in credit.earmarks.all())


def reverse(entry: LedgerEntry, *, on: date, memo: str, kind: str = "") -> LedgerEntry:
    """Post the entry's opposite. It then counts as never having happened."""
    if undone := LedgerEntry.objects.filter(reverses=entry).first():
        raise Refused(f"It was reversed on {long_date(undone.posted_on)}.")
    amounts = {Book(book): -amount for book, amount in entry.postings.values_list("book", "amount")}
    reversal = ledger.post(
        account=entry.account,
        kind=kind or entry.kind,
        on=on,
        not_before=entry.posted_on,
        memo=memo,
        amounts=amounts,
        invoice=entry.invoice,
        occasion=entry.occasion,
        reverses=entry,
    )
    _recalculate(reversal)
    return reversal


def _recalculate(entry: LedgerEntry) -> None:
    if entry.account:
        posting.recalculate(entry.account, on=entry.posted_on)


def changed(accounts: Iterable[Account | None], today: date, *, on: date | None = None) -> None:
    """Call this after any change to an account's facts. `on` is its date, if that is not today."""
    for account in {each for each in accounts if each}:
        posting.recalculate(account, on=on or today)
        balance_changed.send(Account, account=account, today=today)


def by_account(every: Iterable[Item]) -> dict[Any, list[Item]]:
    found = defaultdict(list)
    for item in every:
        found[item.entry.account].append(item)
    return found


def statement_path(account: Account) -> str:
    return link("receivable", account.pk)


# Released programs may call the functions below. Each records what was meant, if anything, and
# leaves the rest to the calculation.


def settle(
    credit: Item, debt: Item, *, on: date, most: Decimal | None = None, by_age: bool = False
) -> None:
    amount = min(-credit.open, debt.open, debt.open if most is None else most)
    if not by_age:
        _earmark(credit.entry, debt.entry, min(amount, _not_earmarked(credit.entry)))
    _recalculate(credit.entry)
    credit.open = item_of(credit.entry).open
    debt.open = item_of(debt.entry).open


def settle_named(credit: LedgerEntry, debt: LedgerEntry) -> None:
    _earmark(credit, debt, _not_earmarked(credit))
    _recalculate(credit)


def _earmark(credit: LedgerEntry, debt: LedgerEntry, amount: Decimal) -> None:
    kinds: dict[str, str] = {
        LedgerEntry.Kind.ADJUSTMENT: Earmark.Kind.COURTESY,
        LedgerEntry.Kind.WRITE_OFF: Earmark.Kind.WRITE_OFF,
    }
    if amount > 0:
        posting.earmark(credit, debt, kinds.get(credit.kind, Earmark.Kind.PAYMENT), amount)


def settle_oldest(credit: LedgerEntry) -> None:
    if credit.kind == LedgerEntry.Kind.WRITE_OFF:
        earmark_oldest(credit)
    _recalculate(credit)


def settle_in_turn(credit: LedgerEntry) -> None:
    settle_oldest(credit)


def spread_again(account: Account, *, since: date, first: LedgerEntry | None = None) -> None:
    posting.recalculate(account, on=since)


def use_credit(account: Account, *, on: date) -> None:
    posting.recalculate(account, on=on)
