"""Checks that calls, invoices and ledger agree."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from django.apps import apps
from django.core.exceptions import ObjectDoesNotExist
from django.db import transaction
from django.db.models import F, Q, Sum

from billing.invoicing.context import BillingContext, read_billing_context
from billing.models import Application, Invoice, InvoiceCounter, InvoiceLine, LedgerEntry, Posting
from billing.rating.charges import exact_amount
from billing.receivables import checks, ledger, upgrading
from billing.signals import verifying
from common.dates import last_day
from common.files import storage
from common.models import Attachment
from common.money import PENNY, counted, dollars, to_penny, total
from customers.models import Account
from usage.services import suspense, totals
from usage.services import verification as usage_verification


@dataclass(frozen=True)
class Verdict:
    problems: list[str]
    # True, but no fault in the books.
    notes: list[str]

    @property
    def ok(self) -> bool:
        return not self.problems


def verify() -> Verdict:
    issued = Invoice.objects.exclude(status=Invoice.Status.DRAFT).order_by("sequence")
    problems = [*usage_verification.problems(), *_number_problems(), *_ledger_problems()]
    problems += [*_settlement_problems(), *_attachment_problems()]
    problems += [text for _, found in verifying.send(Verdict) for text in found or ()]
    for invoice in issued.select_related("account", "delivery").iterator(chunk_size=200):
        problems += [f"{invoice}: {text}" for text in _invoice_problems(invoice)]
    notes = []
    if is_upgrading := upgrading.unfinished().exists():
        notes.append("The upgrade has yet to apply payments again. See Background work.")
    basis = read_billing_context()
    for account in Account.objects.all():
        found = _check_account(account, basis, is_upgrading=is_upgrading)
        problems += [f"{account.ban}: {text}" for text in found.problems]
        notes += [f"{account.ban}: {text}" for text in found.notes]
    if suspended := suspense.suspended_count():
        notes.append(f"{counted(suspended, 'suspended record')} cannot be billed.")
    if unprinted := issued.filter(status=Invoice.Status.ISSUED, delivery__stored_name="").count():
        notes.append(f"{counted(unprinted, 'invoice')} still waiting for a PDF.")
    return Verdict(problems, notes)


def _check_account(account: Account, basis: BillingContext, *, is_upgrading: bool) -> Verdict:
    today = basis.carrier.today()
    try:
        with transaction.atomic():
            # Nothing may be posted to the account meanwhile. Rolling back lets go of its lock.
            ledger.lock_account(account.pk)
            recalculated = checks.Recalculation(account, basis)
            problems = [
                *recalculated.problems,
                *checks.reference_problems(account),
                *checks.aging_problems(account, today),
            ]
            if not is_upgrading:
                problems += checks.application_problems(account, today)
            transaction.set_rollback(True)
    except (ObjectDoesNotExist, LookupError) as missing:
        return Verdict([f"it cannot be recalculated, as a record is missing: {missing}"], [])
    return Verdict(problems, recalculated.notes)


def _number_problems() -> Iterator[str]:
    last = InvoiceCounter.objects.values_list("last", flat=True).first() or 0
    # Read after the counter, and only up to it, as a run may be issuing meanwhile.
    taken = Invoice.objects.filter(sequence__lte=last).values_list("sequence", flat=True)
    if missing := sorted(set(range(1, last + 1)) - set(taken)):
        yield f"Invoice numbers are missing: {', '.join(map(str, missing[:20]))}."


def _ledger_problems() -> Iterator[str]:
    sums = Posting.objects.order_by().values("entry_id").annotate(off=Sum("amount")).exclude(off=0)
    for row in sums:
        yield f"Ledger entry {row['entry_id']} is out of balance by {dollars(row['off'])}."
    posted = LedgerEntry.objects.filter(kind=LedgerEntry.Kind.INVOICE)
    for entry in posted.filter(Q(invoice=None) | Q(invoice__status=Invoice.Status.DRAFT)):
        yield f"Ledger entry {entry.pk} posts an invoice that was never issued."
    for entry in posted.filter(invoice__status=Invoice.Status.VOID, reversal=None):
        yield f"{entry.name} is void, but its ledger entry has not been reversed."
    for entry in posted.filter(invoice__status=Invoice.Status.ISSUED, reversal__isnull=False):
        yield f"{entry.name} is not void, but its ledger entry has been reversed."


def _settlement_problems() -> Iterator[str]:
    for each in Application.objects.exclude(credit__account=F("debt__account")):
        yield f"Ledger entry {each.credit_id} is applied to another account's debt."


def _attachment_problems() -> Iterator[str]:
    for model in (each for each in apps.get_models() if issubclass(each, Attachment)):
        for file in model._default_manager.all():
            if fault := storage.damage(file.stored_name, file.sha256):
                yield f"The document {file} ({file.stored_name}) {fault}."


def _invoice_problems(invoice: Invoice) -> Iterator[str]:
    lines = list(invoice.lines.defer("workings", "counting"))
    if (summed := total(line.amount for line in lines)) != invoice.total:
        yield f"its lines add up to {dollars(summed)}, not {dollars(invoice.total)}."
    for line in lines:
        if not _multiplies_out(line):
            yield f"line {line.position + 1} is {dollars(line.amount)}, not quantity times rate."
    yield from _posting_problems(invoice)
    yield from _call_problems(invoice)
    delivery = invoice.delivery
    if delivery.stored_name and (fault := storage.damage(delivery.stored_name, delivery.sha256)):
        yield f"its PDF ({delivery.stored_name}) {fault}."


def _multiplies_out(line: InvoiceLine) -> bool:
    if line.kind == InvoiceLine.Kind.RECURRING or line.occasion:
        # Thirtieths are not exact in decimals, and a correction is the difference of two roundings.
        exact = exact_amount(line.quantity, line.rate, line.miles, Decimal(100))
        return abs(line.amount - to_penny(exact)) <= PENNY
    exact = exact_amount(line.quantity, line.rate, line.miles, line.billing_percent)
    return line.kind == InvoiceLine.Kind.BACKBILL or line.amount == to_penny(exact)


def _posting_problems(invoice: Invoice) -> Iterator[str]:
    entry = invoice.entries.filter(kind=LedgerEntry.Kind.INVOICE).first()
    if entry is None:
        yield "it is not in the ledger."
        return
    if dict(entry.postings.values_list("book", "amount")) != ledger.invoice_amounts(invoice):
        yield "its ledger entry differs from its lines."
    until_then = ledger.receivable().filter(entry__account=invoice.account, entry_id__lte=entry.pk)
    if (owed := ledger.sum_of(until_then)) != invoice.balance_due:
        yield f"it shows {dollars(invoice.balance_due)} due, where the ledger had {dollars(owed)}."


def _call_problems(invoice: Invoice) -> Iterator[str]:
    usage = totals.daily_usage(invoice.account_codes, as_of=invoice.usage_as_of).filter(
        day__range=(invoice.period, last_day(invoice.period))
    )
    found = usage.aggregate(call_count=Sum("calls", default=0), tenths_sum=Sum("tenths", default=0))
    if list(found.values()) != [invoice.counted("calls"), invoice.counted("tenths")]:
        yield "the calls that it billed differ from the calls on file."
