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

from billing.models import (
    Application,
    DueDateExtension,
    Earmark,
    GLAccount,
    Hold,
    Invoice,
    LedgerEntry,
)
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
class OpenItem:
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
            return getattr(entry, "extended_due_date", None) or entry.invoice.due_date
        return entry.due_on or entry.effective_on

    @property
    def disputed(self) -> Decimal:
        return max(ZERO, min(self.open, self.claimed))

    @property
    def undisputed(self) -> Decimal:
        return self.open - self.disputed


def sum_subquery(rows: QuerySet[Any], link: str, outer: str = "pk") -> Coalesce:
    """Return a subquery that adds up the rows whose `link` field points at the outer row."""
    linked = rows.filter(**{link: OuterRef(outer)}).order_by().values(link)
    return Coalesce(Subquery(linked.annotate(sum=Sum("amount")).values("sum")), ZERO)


def receivable_entries() -> QuerySet[Any]:
    """Return the receivable's entries, oldest first, annotated with `amount` and `open`."""
    applications = Application.objects.all()
    return (
        LedgerEntry.objects.filter(postings__book=GLAccount.RECEIVABLE)
        .annotate(amount=F("postings__amount"))
        .annotate(
            open=F("amount")
            - sum_subquery(applications, "debt")
            + sum_subquery(applications, "credit")
        )
        .order_by("posted_on", "pk")
    )


def with_open_amounts(invoices: QuerySet[Invoice]) -> QuerySet[Invoice]:
    """Annotate the invoices with `extended_due_date`, and `open_amount`, None on a draft."""
    invoice_entry = receivable_entries().filter(
        kind=LedgerEntry.Kind.INVOICE, invoice=OuterRef("pk")
    )
    return invoices.annotate(
        open_amount=Subquery(invoice_entry.values("open")),
        extended_due_date=DueDateExtension.latest_date("pk"),
    )


def build_items(rows: QuerySet[Any]) -> list[OpenItem]:
    """Turn rows from `entries` into items, adding the amount that is under an open claim."""
    holds = Hold.objects.filter(closed_on=None, invoice=OuterRef("invoice")).order_by()
    sums = holds.values("invoice").annotate(sum=Sum(F("amount") - F("corrected")))
    claimed = Coalesce(Subquery(sums.values("sum")), ZERO)
    rows = rows.annotate(claimed=claimed, extended_due_date=DueDateExtension.latest_date("invoice"))
    rows = rows.select_related("invoice", "account")
    return [
        OpenItem(row, row.amount, row.open, row.claimed if row.is_invoice else ZERO)
        for row in rows.defer("invoice__statistics", "invoice__letterhead")
    ]


def open_items(*accounts: Account) -> list[OpenItem]:
    """Return the open items of these accounts, or of every account if none is given."""
    rows = receivable_entries().filter(account__in=accounts) if accounts else receivable_entries()
    if len(accounts) == 1:
        return build_items(rows.exclude(open=0))
    return build_items(rows.filter(pk__in=RawSQL(_OPEN_ENTRY_IDS_SQL, [GLAccount.RECEIVABLE])))


def item_for_entry(entry: LedgerEntry) -> OpenItem:
    return build_items(receivable_entries().filter(pk=entry.pk))[0]


def entry_for_invoice(invoice: Invoice) -> LedgerEntry:
    if not invoice.is_issued:
        raise Refused("That invoice has not been issued.")
    return invoice.entries.get(kind=LedgerEntry.Kind.INVOICE)


def earmark_oldest(write_off: LedgerEntry) -> None:
    """Record which debts a write-off covers, so that it never moves on to a later debt."""
    remaining = amount_not_earmarked(write_off)
    debts = open_items(write_off.account) if write_off.account else []
    undisputed = [(debt, debt.undisputed) for debt in debts]
    disputed = [(debt, debt.disputed) for debt in debts]
    for debt, unpaid in undisputed + disputed:
        amount = min(remaining, unpaid)
        if amount > 0:
            posting.earmark(write_off, debt.entry, Earmark.Kind.WRITE_OFF, amount)
            remaining -= amount


def amount_not_earmarked(credit: LedgerEntry) -> Decimal:
    amount = -credit.postings.get(book=GLAccount.RECEIVABLE).amount
    return amount - total(earmark.amount for earmark in credit.earmarks.all())


def reverse_entry(entry: LedgerEntry, *, on: date, memo: str, kind: str = "") -> LedgerEntry:
    """Post the entry's opposite, after which the entry counts as never having happened."""
    if earlier_reversal := LedgerEntry.objects.filter(reverses=entry).first():
        raise Refused(f"It was reversed on {long_date(earlier_reversal.posted_on)}.")
    amounts = {
        GLAccount(book): -amount for book, amount in entry.postings.values_list("book", "amount")
    }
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
    recalculate_account_of(reversal)
    return reversal


def recalculate_account_of(entry: LedgerEntry) -> None:
    if entry.account:
        posting.recalculate(entry.account, on=entry.posted_on)


def recalculate_accounts(
    accounts: Iterable[Account | None], today: date, *, on: date | None = None
) -> None:
    """Recalculate the accounts and send `balance_changed`.

    Call this after any change to an account's facts. `on` is the change's date, if it is not today.
    """
    for account in set(filter(None, accounts)):
        posting.recalculate(account, on=on or today)
        balance_changed.send(Account, account=account, today=today)


def group_by_account(every: Iterable[OpenItem]) -> dict[Any, list[OpenItem]]:
    grouped = defaultdict(list)
    for item in every:
        grouped[item.entry.account].append(item)
    return grouped


def statement_path(account: Account) -> str:
    return link("receivable", account.pk)
