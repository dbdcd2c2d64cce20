"""An account's debts and credits, and the open amount of each, as they have been posted."""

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

# This finds all open entries in one pass. Calculating `open` for each entry takes twice as long.
_OPEN_ENTRY_IDS_SQL = """
    SELECT entry FROM (
        SELECT entry_id, amount FROM billing_posting WHERE book = %s
        UNION ALL SELECT debt_id, -amount FROM billing_application
        UNION ALL SELECT credit_id, amount FROM billing_application
    ) AS movements (entry, amount) GROUP BY entry HAVING sum(amount) <> 0
"""


@dataclass
class Item:
    """A ledger entry that changed the receivable. A debt is positive and a credit is negative."""

    entry: LedgerEntry
    amount: Decimal
    open: Decimal
    claimed: Decimal

    def __str__(self) -> str:
        return self.entry.name

    @property
    def due_on(self) -> date:
        entry = self.entry
        if entry.is_invoice and entry.invoice:
            return entry.invoice.due_date
        return entry.due_on or entry.effective_on

    @property
    def disputed(self) -> Decimal:
        return max(ZERO, min(self.open, self.claimed))

    @property
    def undisputed(self) -> Decimal:
        return self.open - self.disputed


def sum_for(rows: QuerySet[Any], link: str, outer: str = "pk") -> Coalesce:
    """Return a subquery that adds up the rows whose `link` field points at the outer row."""
    linked = rows.filter(**{link: OuterRef(outer)}).order_by().values(link)
    return Coalesce(Subquery(linked.annotate(sum=Sum("amount")).values("sum")), ZERO)


def entries() -> QuerySet[Any]:
    """Return the receivable's entries, oldest first, annotated with `amount` and `open`."""
    applications = Application.objects.all()
    return (
        LedgerEntry.objects.filter(postings__book=Book.RECEIVABLE)
        .annotate(amount=F("postings__amount"))
        .annotate(
            open=F("amount") - sum_for(applications, "debt") + sum_for(applications, "credit")
        )
        .order_by("posted_on", "pk")
    )


def with_open_amounts(invoices: QuerySet[Invoice]) -> QuerySet[Invoice]:
    """Annotate the invoices with `open_amount`, which is None on a draft."""
    invoice_entry = entries().filter(kind=LedgerEntry.Kind.INVOICE, invoice=OuterRef("pk"))
    return invoices.annotate(open_amount=Subquery(invoice_entry.values("open")))


def items(rows: QuerySet[Any]) -> list[Item]:
    """Turn rows from `entries` into items, adding the amount that is under an open claim."""
    holds = Hold.objects.filter(closed_on=None, invoice=OuterRef("invoice")).order_by()
    sums = holds.values("invoice").annotate(sum=Sum(F("amount") - F("corrected")))
    claimed = Coalesce(Subquery(sums.values("sum")), ZERO)
    rows = rows.annotate(claimed=claimed).select_related("invoice", "account")
    return [
        Item(row, row.amount, row.open, row.claimed if row.is_invoice else ZERO)
        for row in rows.defer("invoice__statistics", "invoice__letterhead")
    ]


def open_items(*accounts: Account) -> list[Item]:
    """Return the open items of these accounts, or of every account if none is given."""
    rows = entries().filter(account__in=accounts) if accounts else entries()
    if len(accounts) == 1:
        return items(rows.exclude(open=0))
    return items(rows.filter(pk__in=RawSQL(_OPEN_ENTRY_IDS_SQL, [Book.RECEIVABLE])))


def item_of(entry: LedgerEntry) -> Item:
    return items(entries().filter(pk=entry.pk))[0]


def entry_of(invoice: Invoice) -> LedgerEntry:
    if not invoice.is_issued:
        raise Refused("That invoice has not been issued.")
    return invoice.entries.get(kind=LedgerEntry.Kind.INVOICE)


def earmark_oldest(write_off: LedgerEntry) -> None:
    """Record which debts a write-off covers, so that it never moves on to a later debt."""
    remaining = _amount_not_earmarked(write_off)
    debts = open_items(write_off.account) if write_off.account else []
    undisputed = [(debt, debt.undisputed) for debt in debts]
    disputed = [(debt, debt.disputed) for debt in debts]
    for debt, unpaid in undisputed + disputed:
        amount = min(remaining, unpaid)
        if amount > 0:
            posting.earmark(write_off, debt.entry, Earmark.Kind.WRITE_OFF, amount)
            remaining -= amount


def _amount_not_earmarked(credit: LedgerEntry) -> Decimal:
    amount = -credit.postings.get(book=Book.RECEIVABLE).amount
    return amount - total(earmark.amount for earmark in credit.earmarks.all())


def reverse(entry: LedgerEntry, *, on: date, memo: str, kind: str = "") -> LedgerEntry:
    """Post the entry's opposite, after which the entry counts as never having happened."""
    if earlier_reversal := LedgerEntry.objects.filter(reverses=entry).first():
        raise Refused(f"It was reversed on {long_date(earlier_reversal.posted_on)}.")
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
    _recalculate_account(reversal)
    return reversal


def _recalculate_account(entry: LedgerEntry) -> None:
    if entry.account:
        posting.recalculate(entry.account, on=entry.posted_on)


def changed(accounts: Iterable[Account | None], today: date, *, on: date | None = None) -> None:
    """Recalculate the accounts and send `balance_changed`.

    Call this after any change to an account's facts. `on` is the change's date, if it is not today.
    """
    for account in set(filter(None, accounts)):
        posting.recalculate(account, on=on or today)
        balance_changed.send(Account, account=account, today=today)


def by_account(every: Iterable[Item]) -> dict[Any, list[Item]]:
    grouped = defaultdict(list)
    for item in every:
        grouped[item.entry.account].append(item)
    return grouped


def statement_path(account: Account) -> str:
    return link("receivable", account.pk)


# Only programs written against an earlier release call the functions below. Each records which
# debt a credit was meant for, if any, and then leaves the rest to the calculation.


def settle(
    credit: Item, debt: Item, *, on: date, most: Decimal | None = None, by_age: bool = False
) -> None:
    amount = min(-credit.open, debt.open)
    if most is not None:
        amount = min(amount, most)
    if not by_age:
        _earmark(credit.entry, debt.entry, min(amount, _amount_not_earmarked(credit.entry)))
    _recalculate_account(credit.entry)
    credit.open = item_of(credit.entry).open
    debt.open = item_of(debt.entry).open


def settle_named(credit: LedgerEntry, debt: LedgerEntry) -> None:
    _earmark(credit, debt, _amount_not_earmarked(credit))
    _recalculate_account(credit)


def _earmark(credit: LedgerEntry, debt: LedgerEntry, amount: Decimal) -> None:
    earmark_kinds: dict[str, str] = {
        LedgerEntry.Kind.ADJUSTMENT: Earmark.Kind.COURTESY,
        LedgerEntry.Kind.WRITE_OFF: Earmark.Kind.WRITE_OFF,
    }
    if amount > 0:
        kind = earmark_kinds.get(credit.kind, Earmark.Kind.PAYMENT)
        posting.earmark(credit, debt, kind, amount)


def settle_oldest(credit: LedgerEntry) -> None:
    if credit.kind == LedgerEntry.Kind.WRITE_OFF:
        earmark_oldest(credit)
    _recalculate_account(credit)


def settle_in_turn(credit: LedgerEntry) -> None:
    settle_oldest(credit)


def spread_again(account: Account, *, since: date, first: LedgerEntry | None = None) -> None:
    posting.recalculate(account, on=since)


def use_credit(account: Account, *, on: date) -> None:
    posting.recalculate(account, on=on)
