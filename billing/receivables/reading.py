"""Reads accounts' dated facts out of the database, in the same few queries however many."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import F, QuerySet

from billing.invoicing.context import NO_TARIFF
from billing.models import (
    Book,
    Earmark,
    FeeWaiver,
    Hold,
    LedgerEntry,
    Offset,
    Referral,
    Revaluation,
)
from billing.receivables.billed_lines import BilledLines
from billing.receivables.core import facts
from billing.receivables.core.facts import Bill, BilledLine, Facts, FeeKey, Move
from common.dates import DAY
from common.money import total
from customers.models import Account
from tariffs.schedule import Schedule
from tariffs.services.book import schedules
from tariffs.terms import payment

Kind = LedgerEntry.Kind
# No bill has this id, so whatever is meant for it finds nothing to settle.
NO_BILL = 0


@dataclass(frozen=True)
class AccountBooks:
    """An account's facts, with the ledger entries that they came from."""

    account: Account
    tariff: Schedule
    facts: Facts
    # By id. Each has its change to the receivable as `amount`.
    entries: dict[int, Any]
    # Each reversed entry settles its reversal.
    reversals: list[Move]
    earmarks: list[Earmark]
    holds: list[Hold]

    @property
    def offset_moves(self) -> list[Move]:
        """Return each posted offset as a move from its credit to the entry that carried it."""
        return [
            Move(each.credit, each.entry, each.amount, self.entries[each.entry].effective_on)
            for each in self.facts.offsets
            if each.entry in self.entries
        ]


@dataclass
class _Rows:
    """One account's rows of each table."""

    entries: list[Any] = field(default_factory=list)
    earmarks: list[Earmark] = field(default_factory=list)
    offsets: list[Offset] = field(default_factory=list)
    revaluations: list[Revaluation] = field(default_factory=list)
    holds: list[Hold] = field(default_factory=list)
    waivers: list[FeeWaiver] = field(default_factory=list)
    referrals: list[Referral] = field(default_factory=list)

    @property
    def named_lines(self) -> list[int]:
        by_credits = [pk for earmark in self.earmarks for pk in earmark.line_ids]
        return by_credits + [pk for hold in self.holds for pk in hold.line_ids]


def read_books(account: Account, tariff: Schedule | None = None) -> AccountBooks:
    tariffs = None if tariff is None else {account.state: tariff}
    return read_all([account], tariffs=tariffs)[0]


def read_all(
    accounts: Sequence[Account],
    *,
    as_of: date | None = None,
    tariffs: dict[str, Schedule] | None = None,
) -> list[AccountBooks]:
    """With `as_of`, read only what the books showed on that day. It needs a staff scope."""
    tariffs = schedules() if tariffs is None else tariffs
    rows = {account.pk: _Rows() for account in accounts}
    entries = LedgerEntry.objects.filter(postings__book=Book.RECEIVABLE)
    entries = entries.annotate(amount=F("postings__amount")).select_related("invoice")
    entries = entries.defer("invoice__statistics", "invoice__letterhead")
    tables: dict[str, tuple[QuerySet[Any], str]] = {
        "entries": (entries.filter(posted_on__lte=as_of or date.max), "account"),
        "earmarks": (Earmark.objects.all(), "entry__account"),
        "offsets": (Offset.objects.all(), "entry__account"),
        "revaluations": (Revaluation.objects.all(), "entry__account"),
        "holds": (Hold.objects.all(), "invoice__account"),
        "waivers": (FeeWaiver.objects.all(), "debt__account"),
        "referrals": (Referral.objects.all(), "debt__account"),
    }
    for name, (table, path) in tables.items():
        own = table.filter(**{f"{path}__in": list(rows)}).annotate(owner=F(path))
        for row in own.order_by("pk"):
            getattr(rows[row.owner], name).append(row)

    every = list(rows.values())
    lines = BilledLines(
        [entry.invoice_id for own in every for entry in own.entries if entry.is_invoice],
        named=[pk for own in every for pk in own.named_lines],
    )
    return [
        _Reader(account, tariffs.get(account.state, NO_TARIFF), rows[account.pk], lines).read(as_of)
        for account in accounts
    ]


class _Reader:
    def __init__(self, account: Account, tariff: Schedule, rows: _Rows, lines: BilledLines) -> None:
        self.account = account
        self.tariff = tariff
        self.rows = rows
        self.lines = lines
        self.entries = {entry.pk: entry for entry in rows.entries}
        self.undoing = [entry for entry in rows.entries if entry.reverses_id in self.entries]
        self.undone = {pk for entry in self.undoing for pk in (entry.pk, entry.reverses_id)}
        for entry in rows.entries:
            entry.account = account

    def read(self, as_of: date | None) -> AccountBooks:
        offsetting = {offset.entry_id for offset in self.rows.offsets}
        standing = [
            entry
            for entry in self.rows.entries
            if entry.pk not in self.undone and (entry.is_invoice or entry.pk not in offsetting)
        ]
        bills = [self._bill(entry) for entry in standing if entry.is_invoice or entry.amount > 0]
        received = list(self._received(e for e in standing if not e.is_invoice and e.amount < 0))
        referrals = defaultdict(list)
        for each in self.rows.referrals:
            last = each.recalled_on - DAY if each.recalled_on else date.max
            referrals[each.debt_id].append((each.assigned_on, last))
        found = Facts(
            bills=bills,
            money=[each for each in received if isinstance(each, facts.Money)],
            credits=[each for each in received if isinstance(each, facts.Credit)],
            write_offs=[each for each in received if isinstance(each, facts.WriteOff)],
            claims=list(self._claims(standing, as_of)),
            offsets=[
                facts.Offset(each.credit_id, each.entry_id, each.amount, each.tax)
                for each in self.rows.offsets
                if self._counts(each, as_of)
            ],
            waivers={
                FeeKey(each.debt_id, each.element, each.month_start): each.reason
                for each in self.rows.waivers
            },
            referrals=dict(referrals),
        )
        reversals = [Move(e.reverses_id, e.pk, e.amount, e.effective_on) for e in self.undoing]
        return AccountBooks(
            self.account,
            self.tariff,
            found,
            self.entries,
            reversals,
            self.rows.earmarks,
            self.rows.holds,
        )

    def _counts(self, offset: Offset, as_of: date | None) -> bool:
        # An offset that only moves a credit between books is in no entry of the receivable.
        is_posted = as_of is None or offset.entry_id in self.entries
        return is_posted and offset.credit_id in self.entries and offset.entry_id not in self.undone

    def _bill(self, entry: Any) -> Bill:
        day = entry.effective_on
        invoice = entry.invoice if entry.is_invoice else None
        fees_from = date.min if invoice else entry.fees_from or date.max
        terms = self.tariff.on(day)
        bears_fees = terms and entry.kind in (Kind.INVOICE, Kind.OPENING)
        revalued: dict[facts.Subject, dict[int, facts.Amounts]] = defaultdict(dict)
        for each in self.rows.revaluations:
            if each.entry_id == entry.pk:
                amounts = {detail: Decimal(text) for detail, text in each.amounts.items()}
                revalued[each.subject][each.earlier_id] = amounts
        return Bill(
            entry=entry.pk,
            name=entry.name,
            day=day,
            due_on=invoice.due_date if invoice else entry.due_on or day,
            lines=self.lines.of(invoice)
            if invoice
            else [BilledLine(f"entry {entry.pk}", entry.amount, day)],
            period=invoice.period if invoice else None,
            late_fee=terms.term(payment.LateFee) if terms and bears_fees else None,
            withheld_sum=terms.term(payment.WithheldSum) if terms else None,
            fees_from=fees_from,
            revalued=dict(revalued),
        )

    def _received(
        self, entries: Iterable[Any]
    ) -> Iterator[facts.Money | facts.Credit | facts.WriteOff]:
        earmarks = defaultdict(list)
        for earmark in self.rows.earmarks:
            earmarks[earmark.entry_id].append(earmark)
        for entry in entries:
            day = entry.effective_on
            for earmark in earmarks[entry.pk]:
                yield self._earmarked(earmark, day)
            rest = -entry.amount - total(earmark.amount for earmark in earmarks[entry.pk])
            if rest and entry.kind == Kind.WRITE_OFF:
                yield facts.WriteOff(entry.pk, day, rest, NO_BILL)
            elif rest:
                yield facts.Money(entry.pk, day, rest)

    def _earmarked(
        self, earmark: Earmark, day: date
    ) -> facts.Money | facts.Credit | facts.WriteOff:
        about = (earmark.entry_id, day, earmark.amount, earmark.debt_id)
        if earmark.kind == Earmark.Kind.PAYMENT:
            return facts.Money(*about)
        if earmark.kind == Earmark.Kind.WRITE_OFF:
            return facts.WriteOff(*about)
        return facts.Credit(
            *about,
            is_correction=earmark.kind == Earmark.Kind.CORRECTION,
            covers=self.lines.covered(self.account, earmark.line_ids),
            claim=earmark.hold_id,
        )

    def _claims(self, standing: Sequence[Any], as_of: date | None) -> Iterator[facts.Claim]:
        bills = {entry.invoice_id: entry.pk for entry in standing if entry.is_invoice}
        for hold in self.rows.holds:
            if hold.invoice_id not in bills:
                continue
            claim = facts.Claim(
                id=hold.pk,
                bill=bills[hold.invoice_id],
                amount=hold.amount,
                withheld=hold.amount if hold.withheld is None else hold.withheld,
                opened_on=hold.opened_on,
                closed_on=hold.closed_on,
                covers=self.lines.covered(self.account, hold.line_ids),
            )
            if as_of is None:
                yield claim
            elif spans := [span for span in hold.spans if span[0] <= as_of]:
                end = spans[-1][1]
                yield replace(claim, closed_on=end if end and end <= as_of else None)
