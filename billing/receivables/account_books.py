"""Reads accounts' dated facts from the database, in the same few queries for any number of them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import F, QuerySet

from billing.invoicing.context import NO_TARIFF
from billing.models import (
    DueDateExtension,
    Earmark,
    FeeWaiver,
    GLAccount,
    Hold,
    LedgerEntry,
    Offset,
    Referral,
    Revaluation,
)
from billing.receivables.billed_lines import BilledLineReader
from billing.receivables.core.facts import (
    AmountsByDetail,
    Bill,
    BillCredit,
    BilledLine,
    Claim,
    Facts,
    FeeKey,
    Money,
    PostedOffset,
    Settlement,
    Subject,
    WriteOff,
)
from common.dates import DAY
from common.money import total
from customers.models import Account
from tariffs.schedule import TariffSchedule
from tariffs.services.book import load_tariff_schedules
from tariffs.terms import payment

Kind = LedgerEntry.Kind
# No bill has this id, so a write-off that names it finds nothing to settle.
NO_BILL = 0


@dataclass(frozen=True)
class AccountBooks:
    """An account's facts, with the ledger entries that they came from."""

    account: Account
    tariff: TariffSchedule
    facts: Facts
    # The keys are ids. Each entry is annotated with `amount`, its change to the receivable.
    entries: dict[int, Any]
    # Each reversed entry settles its reversal.
    reversals: list[Settlement]
    earmarks: list[Earmark]
    holds: list[Hold]

    @property
    def offset_settlements(self) -> list[Settlement]:
        """Return each posted offset as an amount of its credit that settles the offset's entry."""
        return [
            Settlement(
                source=offset.credit,
                target=offset.entry,
                amount=offset.amount,
                day=self.entries[offset.entry].effective_on,
            )
            for offset in self.facts.offsets
            if offset.entry in self.entries
        ]


@dataclass
class _AccountRows:
    """One account's rows from each table."""

    entries: list[Any]
    earmarks: list[Earmark]
    offsets: list[Offset]
    revaluations: list[Revaluation]
    holds: list[Hold]
    waivers: list[FeeWaiver]
    referrals: list[Referral]

    @property
    def invoice_ids(self) -> list[int]:
        return [entry.invoice_id for entry in self.entries if entry.is_invoice]

    @property
    def named_line_ids(self) -> list[int]:
        named_by_credits = [pk for earmark in self.earmarks for pk in earmark.line_ids]
        named_by_claims = [pk for hold in self.holds for pk in hold.line_ids]
        return named_by_credits + named_by_claims


def read_books(account: Account, tariff: TariffSchedule | None = None) -> AccountBooks:
    tariffs = None if tariff is None else {account.state: tariff}
    return read_books_in_bulk([account], tariffs=tariffs)[0]


def read_books_in_bulk(
    accounts: Sequence[Account],
    *,
    as_of: date | None = None,
    tariffs: dict[str, TariffSchedule] | None = None,
) -> list[AccountBooks]:
    """Read the accounts' books, or only what they showed on `as_of`. This needs a staff scope."""
    if tariffs is None:
        tariffs = load_tariff_schedules()
    rows = _fetch_rows([account.pk for account in accounts], as_of)
    line_reader = BilledLineReader(
        [pk for account_rows in rows.values() for pk in account_rows.invoice_ids],
        named_line_ids=[pk for account_rows in rows.values() for pk in account_rows.named_line_ids],
    )
    all_books = []
    for account in accounts:
        tariff = tariffs.get(account.state, NO_TARIFF)
        all_books.append(_BooksBuilder(account, tariff, rows[account.pk], line_reader).build(as_of))
    return all_books


def _fetch_rows(account_ids: list[int], as_of: date | None) -> dict[int, _AccountRows]:
    def group_by_account(table: QuerySet[Any], account_path: str) -> dict[int, list[Any]]:
        rows = table.filter(**{f"{account_path}__in": account_ids}).annotate(owner=F(account_path))
        grouped = defaultdict(list)
        for row in rows.order_by("pk"):
            grouped[row.owner].append(row)
        return grouped

    receivable_entries = (
        LedgerEntry.objects.filter(
            postings__book=GLAccount.RECEIVABLE, posted_on__lte=as_of or date.max
        )
        .annotate(
            amount=F("postings__amount"),
            extended_due_date=DueDateExtension.latest_date("invoice", as_of),
        )
        .select_related("invoice")
        .defer("invoice__statistics", "invoice__letterhead")
    )
    entries = group_by_account(receivable_entries, "account")
    earmarks = group_by_account(Earmark.objects.all(), "entry__account")
    offsets = group_by_account(Offset.objects.all(), "entry__account")
    revaluations = group_by_account(Revaluation.objects.all(), "entry__account")
    holds = group_by_account(Hold.objects.all(), "invoice__account")
    waivers = group_by_account(FeeWaiver.objects.all(), "debt__account")
    referrals = group_by_account(Referral.objects.all(), "debt__account")
    return {
        pk: _AccountRows(
            entries=entries[pk],
            earmarks=earmarks[pk],
            offsets=offsets[pk],
            revaluations=revaluations[pk],
            holds=holds[pk],
            waivers=waivers[pk],
            referrals=referrals[pk],
        )
        for pk in account_ids
    }


class _BooksBuilder:
    """Turns one account's rows into its facts."""

    def __init__(
        self,
        account: Account,
        tariff: TariffSchedule,
        rows: _AccountRows,
        line_reader: BilledLineReader,
    ) -> None:
        self.account = account
        self.tariff = tariff
        self.rows = rows
        self.line_reader = line_reader
        self.entries = {entry.pk: entry for entry in rows.entries}
        self.reversals = [entry for entry in rows.entries if entry.reverses_id in self.entries]
        # An entry and its reversal cancel out, so neither is a fact.
        self.canceled_ids: set[int] = set()
        for reversal in self.reversals:
            self.canceled_ids.update((reversal.pk, reversal.reverses_id))
        for entry in rows.entries:
            entry.account = account

    def build(self, as_of: date | None) -> AccountBooks:
        # An entry that only posts an offset is a result of the calculation, not one of its facts.
        offset_entry_ids = {offset.entry_id for offset in self.rows.offsets}
        entries = [
            entry
            for entry in self.rows.entries
            if entry.pk not in self.canceled_ids
            and (entry.is_invoice or entry.pk not in offset_entry_ids)
        ]
        debts = [entry for entry in entries if entry.is_invoice or entry.amount > 0]
        credits = [entry for entry in entries if not entry.is_invoice and entry.amount < 0]
        parts = list(self._split_by_earmark(credits))
        facts = Facts(
            bills=[self._build_bill(entry) for entry in debts],
            money=[part for part in parts if isinstance(part, Money)],
            credits=[part for part in parts if isinstance(part, BillCredit)],
            write_offs=[part for part in parts if isinstance(part, WriteOff)],
            claims=list(self._build_claims(debts, as_of)),
            offsets=[
                PostedOffset(offset.credit_id, offset.entry_id, offset.amount, offset.tax)
                for offset in self.rows.offsets
                if self._offset_counts(offset, as_of)
            ],
            waivers={
                FeeKey(waiver.debt_id, waiver.element, waiver.month_start): waiver.reason
                for waiver in self.rows.waivers
            },
            referrals=self._referral_spans(),
        )
        return AccountBooks(
            account=self.account,
            tariff=self.tariff,
            facts=facts,
            entries=self.entries,
            reversals=[
                Settlement(entry.reverses_id, entry.pk, entry.amount, entry.effective_on)
                for entry in self.reversals
            ],
            earmarks=self.rows.earmarks,
            holds=self.rows.holds,
        )

    def _referral_spans(self) -> dict[int, list[tuple[date, date]]]:
        spans = defaultdict(list)
        for referral in self.rows.referrals:
            last_day = referral.recalled_on - DAY if referral.recalled_on else date.max
            spans[referral.debt_id].append((referral.assigned_on, last_day))
        return dict(spans)

    def _offset_counts(self, offset: Offset, as_of: date | None) -> bool:
        # An offset that only moves a credit between GL accounts does not touch the receivable, so
        # its entry is never among `entries`.
        is_posted = as_of is None or offset.entry_id in self.entries
        is_canceled = offset.entry_id in self.canceled_ids
        return is_posted and offset.credit_id in self.entries and not is_canceled

    def _build_bill(self, entry: Any) -> Bill:
        day = entry.effective_on
        if entry.is_invoice and entry.invoice:
            lines = self.line_reader.for_invoice(entry.invoice)
            period = entry.invoice.period
            due_on = entry.extended_due_date or entry.invoice.due_date
            fees_from = date.min
        else:
            lines = [BilledLine(f"entry {entry.pk}", entry.amount, day)]
            period = None
            due_on = entry.due_on or day
            fees_from = entry.fees_from or date.max
        terms = self.tariff.on(day)
        bears_fees = entry.kind in (Kind.INVOICE, Kind.OPENING)
        return Bill(
            entry=entry.pk,
            name=entry.name,
            day=day,
            due_on=due_on,
            lines=lines,
            period=period,
            late_fee=terms.term(payment.LateFee) if terms and bears_fees else None,
            withheld_sum=terms.term(payment.WithheldAmount) if terms else None,
            fees_from=fees_from,
            revalued=self._revalued_by(entry.pk),
        )

    def _revalued_by(self, entry_id: int) -> dict[Subject, dict[int, AmountsByDetail]]:
        revalued: dict[Subject, dict[int, AmountsByDetail]] = defaultdict(dict)
        for revaluation in self.rows.revaluations:
            if revaluation.entry_id == entry_id:
                amounts = {detail: Decimal(text) for detail, text in revaluation.amounts.items()}
                revalued[revaluation.subject][revaluation.earlier_id] = amounts
        return dict(revalued)

    def _split_by_earmark(self, entries: Iterable[Any]) -> Iterator[Money | BillCredit | WriteOff]:
        """Yield a fact for each earmark of each entry, and one for any amount that is left."""
        earmarks = defaultdict(list)
        for earmark in self.rows.earmarks:
            earmarks[earmark.entry_id].append(earmark)
        for entry in entries:
            day = entry.effective_on
            for earmark in earmarks[entry.pk]:
                yield self._build_earmarked_fact(earmark, day)
            remainder = -entry.amount - total(earmark.amount for earmark in earmarks[entry.pk])
            if remainder and entry.kind == Kind.WRITE_OFF:
                yield WriteOff(entry.pk, day, remainder, NO_BILL)
            elif remainder:
                yield Money(entry.pk, day, remainder)

    def _build_earmarked_fact(self, earmark: Earmark, day: date) -> Money | BillCredit | WriteOff:
        if earmark.kind == Earmark.Kind.PAYMENT:
            return Money(earmark.entry_id, day, earmark.amount, earmark.debt_id)
        if earmark.kind == Earmark.Kind.WRITE_OFF:
            return WriteOff(earmark.entry_id, day, earmark.amount, earmark.debt_id)
        return BillCredit(
            entry=earmark.entry_id,
            day=day,
            amount=earmark.amount,
            bill=earmark.debt_id,
            is_correction=earmark.kind == Earmark.Kind.CORRECTION,
            covers=self.line_reader.covered_lines(self.account, earmark.line_ids),
            claim=earmark.hold_id,
        )

    def _build_claims(self, debts: Sequence[Any], as_of: date | None) -> Iterator[Claim]:
        entry_ids = {entry.invoice_id: entry.pk for entry in debts if entry.is_invoice}
        for hold in self.rows.holds:
            if hold.invoice_id not in entry_ids:
                continue
            claim = Claim(
                id=hold.pk,
                bill=entry_ids[hold.invoice_id],
                amount=hold.amount,
                withheld=hold.amount if hold.withheld is None else hold.withheld,
                opened_on=hold.opened_on,
                closed_on=hold.closed_on,
                covers=self.line_reader.covered_lines(self.account, hold.line_ids),
            )
            if as_of is None:
                yield claim
                continue
            # On a past day, the claim is as the books showed it then.
            closing_days = [closed_on for opened_on, closed_on in hold.spans if opened_on <= as_of]
            if closing_days:
                closed_on = closing_days[-1]
                was_closed = closed_on is not None and closed_on <= as_of
                yield replace(claim, closed_on=closed_on if was_closed else None)
