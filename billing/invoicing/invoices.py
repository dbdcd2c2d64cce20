"""Drafting and issuing one account's invoice. Both need the account's lock."""

import hashlib
import json
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import groupby
from typing import Any
from zoneinfo import ZoneInfo

from billing.inventory import outages
from billing.inventory.circuits import service_record
from billing.invoicing.context import NO_TARIFF, BillingContext
from billing.invoicing.lines import interest, one_time
from billing.invoicing.lines.recurring import MonthlyBill
from billing.invoicing.lines.usage import bill_usage, whole_tally
from billing.invoicing.rating_cache import RatingCache
from billing.models import (
    BillRun,
    Delivery,
    Invoice,
    InvoiceCounter,
    InvoiceLine,
    LedgerEntry,
    Posting,
)
from billing.rating.buckets import required
from billing.rating.differences import earliest_open_period
from billing.rating.inputs import Usage
from billing.receivables import ledger, open_items
from billing.receivables.next_invoice import NextInvoice
from billing.receivables.reading import read_books
from billing.receivables.revaluing import Revalued, Revaluer
from billing.taxes import calculation
from carriers.jobs import services as jobs
from carriers.webhooks.services import announce
from common.dates import add_months, long_date, month_name, roll_to_business_day
from common.db.bulk_insert import insert_all
from common.errors import Refused
from common.money import total
from common.trade import STATES, CallClass
from customers.models import Account, MailStatus
from tariffs.schedule import InForce
from tariffs.terms import payment

# Every column of a line goes into the fingerprint, apart from the ids that saving gives it.
LINE_COLUMNS = [
    field.attname
    for field in InvoiceLine._meta.concrete_fields
    if field.name not in ("id", "invoice")
]


class _Settles(RatingCache):
    """What a draft settles. It is stored with the draft's offsets once the invoice is posted."""

    receivables: NextInvoice

    def keep(self, invoice: Invoice) -> None:
        super().keep(invoice)
        self.receivables.record(open_items.entry_of(invoice))


@dataclass(frozen=True)
class Draft:
    # None when there is nothing to invoice.
    invoice: Invoice | None
    lines: list[InvoiceLine]
    unrated: list[dict[str, Any]]
    settles: RatingCache


def calculate_invoice(
    *, account: Account, run: BillRun, basis: BillingContext, use_cache: bool = True
) -> Draft:
    """Return what the account's invoice for this run would be now. Nothing is saved."""
    previous = account.invoices.filter(status=Invoice.Status.ISSUED).order_by("-period").first()
    tariff = basis.tariffs.get(account.state, NO_TARIFF).on(run.bill_date)
    # With no tariff there is no limit, and nothing will be billed either.
    earliest = date.min
    if tariff:
        limit = required(tariff, payment.BackBilling).months
        earliest = min(run.period, earliest_open_period(run.bill_date, limit))
    prices = basis.prices(account)
    known = _Settles(previous if use_cache else None)
    months = {"period": run.period, "earliest": earliest}
    usage = bill_usage(account=account, basis=basis, previous=previous, known=known, **months)
    services = list(
        account.services.select_related("end_office").prefetch_related("changes", "outages")
    )
    monthly = MonthlyBill(account, services, prices, known, **months)
    unrated = [*usage.unrated, *monthly.unrated]
    # Once this period or a later one is issued, any difference waits for the next.
    if previous and previous.period >= run.period:
        return Draft(None, [], unrated, known)
    charged = [
        *usage.lines,
        *monthly.lines,
        *one_time.lines_for(account, bill_date=run.bill_date, **months),
        *outages.lines_for(account, services, prices, ZoneInfo(basis.carrier.time_zone), **months),
        *interest.lines_for(account, prices.state, bill_date=run.bill_date),
    ]
    books = read_books(account, prices.state)
    revaluer = Revaluer(books, basis, usage.rerated)

    def add_taxes(lines: list[InvoiceLine]) -> tuple[list[InvoiceLine], Revalued]:
        tax_lines = list(calculation.lines_for(account, lines, known, **months))
        return tax_lines, revaluer.revalue([*lines, *tax_lines])

    known.receivables = NextInvoice(books, charged, add_taxes, run.period, run.bill_date)
    outcome = known.receivables.calculate(earliest=earliest, today=basis.carrier.today())
    lines = known.receivables.lines
    balance = total(entry.amount for entry in books.entries.values())
    if not (lines or balance):
        return Draft(None, [], unrated, known)
    for position, line in enumerate(lines):
        line.position = position
    if tariff is None:
        raise Refused(
            f"No {STATES[account.state]} tariff is in force on {long_date(run.bill_date)} "
            "to give the payment terms."
        )

    activity = ledger.since(previous, account)
    opening = ledger.sum_of_kind(activity, LedgerEntry.Kind.OPENING)
    previous_balance = previous.balance_due if previous else opening
    payments = ledger.sum_of_kind(activity, LedgerEntry.Kind.PAYMENT)
    charges = total(line.amount for line in lines)
    invoice = Invoice(
        run=run,
        account=account,
        account_sequence=previous.account_sequence + 1 if previous else 1,
        period=run.period,
        bill_date=run.bill_date,
        due_date=_due_date(run.bill_date, tariff, basis),
        dispute_by=_dispute_by(run.bill_date, tariff),
        previous_balance=previous_balance,
        payments=payments,
        adjustments=balance - previous_balance - payments,
        total=charges,
        balance_due=balance + charges,
        letterhead=_letterhead(account, basis, tariff)
        | {
            "services": service_record(services, prices, on=run.bill_date),
            "activity": _activity(activity),
            "disputed": str(outcome.disputed),
        },
        statistics=_statistics(usage.usage),
        cics=account.cics,
        ocns=account.ocns,
        usage_as_of=basis.usage_as_of,
    )
    invoice.fingerprint = _fingerprint(invoice, lines)
    return Draft(invoice, lines, unrated, known)


def _due_date(bill_date: date, tariff: InForce, basis: BillingContext) -> date:
    term = required(tariff, payment.DueDate)
    due = bill_date + timedelta(days=term.days)
    return roll_to_business_day(due, basis.closed_days) if term.roll_to_business_day else due


def _dispute_by(bill_date: date, tariff: InForce) -> date | None:
    window = tariff.term(payment.DisputeWindow)
    return add_months(bill_date, window.months) + timedelta(days=window.days) if window else None


def _letterhead(account: Account, basis: BillingContext, tariff: InForce) -> dict[str, Any]:
    carrier = basis.carrier
    printed = (payment.DueDate, payment.LateFee, payment.DisputeWindow, payment.WithheldSum)
    return {
        "carrier": carrier.name,
        "ocn": carrier.ocn,
        "remit_to": carrier.remit_to,
        "billing_email": carrier.billing_email,
        "billing_phone": carrier.billing_phone,
        "ban": account.ban,
        "customer": account.name,
        "acna": account.acna,
        "address": account.address,
        "state": STATES[account.state],
        "tariff": tariff.name,
        "terms": [term.text for kind in printed if (term := tariff.term(kind))],
    }


def _activity(activity: list[Posting]) -> list[dict[str, str]]:
    return [
        {"date": str(each.entry.effective_on), "memo": each.entry.memo, "amount": str(each.amount)}
        for each in activity
    ]


def _statistics(usage: list[Usage]) -> list[dict[str, Any]]:
    def place(row: Usage) -> tuple[str, str]:
        return row.office.clli, row.direction

    statistics = []
    for (clli, direction), group in groupby(sorted(usage, key=place), key=place):
        rows = list(group)
        whole = whole_tally(rows)
        by_class = {
            f"{each}_tenths": whole_tally(row for row in rows if row.call_class == each).tenths
            for each in CallClass
        }
        counts = {"calls": whole.calls, "answered": whole.answered, "tenths": whole.tenths}
        statistics.append({"end_office": clli, "direction": direction, **counts, **by_class})
    return statistics


def _fingerprint(invoice: Invoice, lines: list[InvoiceLine]) -> str:
    figures = [
        [invoice.account_sequence, invoice.bill_date, invoice.due_date, invoice.dispute_by],
        [invoice.previous_balance, invoice.payments, invoice.adjustments, invoice.total],
        [[vars(line)[column] for column in LINE_COLUMNS] for line in lines],
    ]
    return hashlib.sha256(json.dumps(figures, default=str).encode()).hexdigest()


def save_draft(*, account: Account, run: BillRun, draft: Draft) -> None:
    """Replace the account's draft, keeping its address so that open pages and links still work."""
    drafts = account.invoices.filter(period=run.period, status=Invoice.Status.DRAFT)
    if draft.invoice is None:
        drafts.delete()
        return
    old = drafts.first()
    draft.invoice.pk = old.pk if old else None
    draft.invoice.save()
    if old is None or old.fingerprint != draft.invoice.fingerprint:
        if old:
            InvoiceLine.objects.filter(invoice=old).delete()
        for line in draft.lines:
            line.invoice = draft.invoice
        insert_all(draft.lines)


def issue(*, invoice: Invoice, now: datetime, settles: RatingCache) -> None:
    """Number it, post it and queue its delivery, all in the caller's one transaction."""
    counter, _ = InvoiceCounter.objects.select_for_update().get_or_create(
        carrier_id=invoice.carrier_id
    )
    counter.last += 1
    counter.save()
    invoice.status, invoice.issued_at = Invoice.Status.ISSUED, now
    invoice.sequence = counter.last
    invoice.number = f"{invoice.letterhead['ocn']}-{counter.last:06d}"
    invoice.save()
    # This one carries whatever they did.
    invoice.account.invoices.filter(status=Invoice.Status.DRAFT, period__lt=invoice.period).delete()
    ledger.post(
        account=invoice.account,
        kind=LedgerEntry.Kind.INVOICE,
        on=invoice.bill_date,
        memo=f"{invoice} for {month_name(invoice.period)}",
        amounts=ledger.invoice_amounts(invoice),
        invoice=invoice,
    )
    settles.keep(invoice)
    open_items.changed([invoice.account], invoice.carrier.today(), on=invoice.bill_date)
    job = jobs.enqueue("deliver_invoice", f"Print and send {invoice.number}", invoice_id=invoice.pk)
    Delivery.objects.create(invoice=invoice, job=job, recorded_mail_status=MailStatus.QUEUED)
    announce("invoice.issued", invoice)
