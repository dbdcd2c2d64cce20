"""Voiding an account's latest invoice, so that its period can be billed again."""

from datetime import date

from django.db.models import Exists, OuterRef, QuerySet

from billing.models import Earmark, Invoice, LedgerEntry, SettledMonths
from billing.receivables import ledger, open_items
from billing.signals import invoice_voided
from carriers.webhooks.services import emit_event
from common.dates import long_date
from common.errors import Refused
from common.money import dollars
from customers.models import Notice
from customers.services import notices


def _latest_later_invoice(invoice: Invoice) -> Invoice | None:
    later = Invoice.objects.filter(
        account=invoice.account_id,
        status=Invoice.Status.ISSUED,
        account_sequence__gt=invoice.account_sequence,
    )
    return later.only("number").order_by("account_sequence").last()


def is_voidable(invoice: Invoice) -> bool:
    return invoice.is_issued and _latest_later_invoice(invoice) is None


def refuse_if_void(invoice: Invoice) -> None:
    """Refuse if the invoice is void, even if it was voided after this copy was loaded."""
    stored = Invoice.objects.filter(pk=invoice.pk).values_list("voided_on", flat=True)
    if voided_on := stored.first():
        raise Refused(f"{invoice} was voided on {long_date(voided_on)}.")


def check_voidable(invoice: Invoice) -> None:
    """Refuse unless the invoice can be voided. The caller must hold the account's lock."""
    if invoice.is_draft:
        raise Refused("Only an issued invoice can be voided. A draft can be drafted again.")
    refuse_if_void(invoice)
    if latest := _latest_later_invoice(invoice):
        raise Refused(f"Only an account's latest invoice can be voided. Void {latest} first.")


def describe_reversed_credits(invoice: Invoice) -> str:
    """Return a warning that lists the credits and write-offs that voiding would reverse, if any."""
    unreversed = Earmark.objects.filter(debt__invoice=invoice, entry__reversal=None)
    earmarks = unreversed.exclude(kind=Earmark.Kind.PAYMENT).select_related("entry")
    if not earmarks:
        return ""
    names = "; ".join(f"{earmark.entry} ({dollars(earmark.amount)})" for earmark in earmarks)
    return f"These will be reversed too. Enter any that still apply again afterward: {names}."


def void(invoice: Invoice, *, today: date, reason: str) -> None:
    """Void the invoice whatever its amount. `approvals.request_void` applies the limit first."""
    if not reason.strip():
        raise Refused("Give a reason for voiding the invoice.", field="reason")
    account = ledger.lock_account(invoice.account_id)
    check_voidable(invoice)
    entry = open_items.entry_for_invoice(invoice)

    invoice.status = Invoice.Status.VOID
    invoice.voided_on = today
    invoice.voided_because = reason
    invoice.save(update_fields=["status", "voided_on", "voided_because"])
    invoice_voided.send(Invoice, invoice=invoice, today=today)
    open_items.reverse_entry(
        entry,
        # An invoice may be dated ahead, and must not leave the books before it enters them.
        on=max(today, entry.posted_on),
        memo=f"{invoice} voided",
        kind=LedgerEntry.Kind.VOID,
    )
    # Drafts and the rating cache both assume that this invoice's charges have been billed.
    account.invoices.filter(status=Invoice.Status.DRAFT).delete()
    SettledMonths.objects.filter(invoice__account=account).delete()
    open_items.recalculate_accounts([account], today)

    emit_event("invoice.voided", invoice)
    notices.give_notice(
        account,
        topic=Notice.Topic.INVOICE,
        key=notice_key(invoice),
        subject=f"{invoice} is void",
        template="billing/notices/voided.txt",
        context={"invoice": invoice},
        path=invoice.get_absolute_url(),
    )


def notice_key(invoice: Invoice) -> str:
    return f"invoice {invoice.pk} voided"


def find_replacement(invoice: Invoice) -> Invoice | None:
    """Return the issued invoice that billed a void invoice's period again."""
    if not invoice.is_void:
        return None
    return Invoice.objects.filter(
        account=invoice.account_id, period=invoice.period, status=Invoice.Status.ISSUED
    ).first()


def awaiting_rebill() -> QuerySet[Invoice]:
    """Return the void invoices whose charges no later invoice or draft has billed again."""
    not_void = Invoice.objects.exclude(status=Invoice.Status.VOID)
    later = not_void.filter(account=OuterRef("account"), period__gte=OuterRef("period"))
    return Invoice.objects.filter(~Exists(later), status=Invoice.Status.VOID)
