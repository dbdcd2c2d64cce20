"""An account's debts and credits, and which have settled which. All need the account's lock."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import F, OuterRef, QuerySet, Subquery, Sum
from django.db.models.expressions import RawSQL
from django.db.models.functions import Coalesce

from billing.models import Application, Book, Hold, Invoice, LedgerEntry
from billing.services import ledger
from billing.signals import balance_changed
from common.dates import DAY, long_date
from common.errors import Refused
from common.links import link
from common.money import ZERO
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
            else entry.due_on or entry.posted_on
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
    claimed = sum_for(Hold.objects.filter(closed_on=None), "invoice", "invoice")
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


def settle(
    credit: Item, debt: Item, *, on: date, most: Decimal | None = None, by_age: bool = False
) -> None:
    amount = min(-credit.open, debt.open, debt.open if most is None else most)
    if amount > 0:
        Application.objects.create(
            credit=credit.entry, debt=debt.entry, amount=amount, effective_on=on, by_age=by_age
        )
        credit.open, debt.open = credit.open + amount, debt.open - amount


def settle_named(credit: LedgerEntry, debt: LedgerEntry) -> None:
    """What the debt has no room for stays on the account."""
    settle(item_of(credit), item_of(debt), on=credit.posted_on)


def settle_oldest(credit: LedgerEntry) -> None:
    own = item_of(credit)
    for debt in open_items(credit.account) if credit.account else ():
        settle(own, debt, on=credit.posted_on, by_age=True)


def settle_in_turn(credit: LedgerEntry) -> None:
    """Oldest first, and ahead of any later payment that also went to the oldest."""
    if credit.account:
        spread_again(credit.account, since=credit.posted_on + DAY, first=credit)


def spread_again(account: Account, *, since: date, first: LedgerEntry | None = None) -> None:
    """A payment that is returned, or entered late, changes which debt was the oldest since."""
    later = LedgerEntry.objects.filter(account=account, posted_on__gte=since, given__by_age=True)
    credits = list(later.filter(reversal=None).distinct().order_by("posted_on", "pk"))
    _undo(Application.objects.filter(credit__in=credits, by_age=True))
    for credit in filter(None, (first, *credits)):
        settle_oldest(credit)


def use_credit(account: Account, *, on: date) -> None:
    """Puts whatever credit the account has toward its oldest sums that are not in dispute."""
    every = open_items(account)
    for credit in (each for each in every if each.open < 0):
        # An invoice that comes to a credit most likely takes back the latest charges.
        for debt in reversed(every) if credit.entry.is_invoice else every:
            day = max(on, credit.entry.posted_on)
            settle(credit, debt, on=day, most=debt.undisputed)


def _undo(applications: QuerySet[Application]) -> None:
    keys = ("credit_id", "debt_id", "effective_on", "by_age")
    for row in list(applications.order_by().values(*keys).annotate(net=Sum("amount"))):
        if net := row.pop("net"):
            Application.objects.create(amount=-net, **row)


def reverse(entry: LedgerEntry, *, on: date, memo: str, kind: str = "") -> LedgerEntry:
    """Whatever it settled counts as never settled."""
    if undone := LedgerEntry.objects.filter(reverses=entry).first():
        raise Refused(f"It was reversed on {long_date(undone.posted_on)}.")
    amounts = {Book(book): -amount for book, amount in entry.postings.values_list("book", "amount")}
    _undo(Application.objects.filter(credit=entry) | Application.objects.filter(debt=entry))
    reversal = ledger.post(
        account=entry.account,
        kind=kind or entry.kind,
        on=on,
        memo=memo,
        amounts=amounts,
        invoice=entry.invoice,
        occasion=entry.occasion,
        reverses=entry,
    )
    if owed := amounts.get(Book.RECEIVABLE):
        settle_named(*((entry, reversal) if owed > 0 else (reversal, entry)))
    return reversal


def changed(accounts: Iterable[Account | None], today: date) -> None:
    for account in {each for each in accounts if each}:
        balance_changed.send(Account, account=account, today=today)


def by_account(every: Iterable[Item]) -> dict[Any, list[Item]]:
    found = defaultdict(list)
    for item in every:
        found[item.entry.account].append(item)
    return found


def statement_path(account: Account) -> str:
    return link("receivable", account.pk)
