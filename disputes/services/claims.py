"""Files, withdraws and closes claims, and adds messages to their threads."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from billing.invoicing.context import price_list
from billing.models import Hold, Invoice, InvoiceLine, LedgerEntry
from billing.receivables import closing, ledger, open_items, voiding
from billing.receivables.account_books import read_books
from billing.receivables.core.calculation import calculate
from carriers.webhooks.services import emit_event
from common.dates import long_date
from common.errors import Refused
from common.files import attachments
from common.money import ZERO, dollars, total
from common.tenancy import as_staff, current_scope
from customers.models import Notice
from customers.services import notices
from disputes.models import Dispute, Evidence, Proposal
from payments.services import adjustments
from tariffs.terms.payment import WithheldAmount

MAX_MESSAGES = 500
MAX_DOCUMENTS = 100


def is_customer() -> bool:
    """Return whether a customer is acting, and not the carrier's staff."""
    return current_scope().bans is not None


def withholding_term(invoice: Invoice) -> WithheldAmount | None:
    """Return the tariff's term on withholding a disputed amount, as of the bill date."""
    return price_list(invoice.account).state.term_on(WithheldAmount, invoice.bill_date)


def unwithdrawn_claims(invoice: Invoice) -> list[Dispute]:
    """Return the invoice's claims that have not been withdrawn."""
    return list(invoice.disputes.exclude(status=Dispute.Status.WITHDRAWN))


def disputable_amount(invoice: Invoice) -> Decimal:
    """Return what can still be disputed: the amount billed, less claims and other credits."""
    claims = unwithdrawn_claims(invoice)
    with as_staff():
        creditable = adjustments.creditable_amount(invoice)
    return max(ZERO, creditable - total(claim.amount - claim.credited for claim in claims))


def send_notice(dispute: Dispute, event: str, subject: str, **context: Any) -> Notice:
    """Give a notice about the claim. The first word of `event` names its template."""
    return notices.give_notice(
        dispute.account,
        topic=Notice.Topic.DISPUTE,
        key=f"{dispute.occasion} {event}",
        subject=f"{dispute} {subject}",
        template=f"disputes/notices/{event.split()[0]}.txt",
        context={"dispute": dispute, **context},
        path=dispute.get_absolute_url(),
    )


def file_claim(
    invoice: Invoice,
    *,
    today: date,
    claim_id: str,
    amount: Decimal,
    reason: str,
    withheld: Decimal | None = None,
    lines: Sequence[InvoiceLine] = (),
    factor: str = "",
    percent: int | None = None,
    documents: Sequence[Any] = (),
    filed_on: date | None = None,
    late_because: str = "",
    quietly: bool = False,
) -> Dispute:
    """File a claim against an invoice, and put a hold on the disputed amount.

    `withheld` defaults to the part of the amount that was unpaid on the filing date. With
    `quietly`, the customer gets no notice.
    """
    by_customer = is_customer()
    day = filed_on or today
    if by_customer and (day != today or late_because):
        raise Refused("Only the carrier can date a claim earlier, or accept a late one.")
    attachments.validate_uploads(documents)
    with as_staff():
        ledger.lock_account(invoice.account_id)
        voiding.refuse_if_void(invoice)
        debt = open_items.entry_for_invoice(invoice)
        dispute = Dispute(
            account=invoice.account,
            invoice=invoice,
            line_ids=sorted(line.pk for line in lines),
            claim_id=claim_id.upper(),
            amount=amount,
            withheld=withheld or ZERO,
            reason=reason,
            factor=factor,
            percent=percent,
            filed_on=day,
            credited=ZERO,
        )
        _validate_claim(dispute, lines)
        _validate_amount(dispute)
        if invoice.dispute_by and day > invoice.dispute_by:
            _accept_late(dispute, invoice.dispute_by, late_because, by_customer)
        dispute.hold = Hold.objects.create(
            invoice=invoice,
            label=f"claim {dispute.claim_id}",
            amount=amount,
            withheld=withheld,
            line_ids=dispute.line_ids,
            opened_on=day,
            credited=ZERO,
            posted_spans=[[str(closing.posting_day(day)), None]],
        )
        if withheld is None:
            dispute.withheld = min(amount, _unpaid_beyond_other_claims(dispute, debt))
        term = withholding_term(invoice)
        dispute.should_have_paid = bool(term and term.must_pay_first and dispute.withheld)
        if term and term.undisputed_first:
            unpaid = _unpaid_beyond_other_claims(dispute, debt)
            dispute.undisputed_unpaid = max(ZERO, unpaid - amount)
        dispute.save()
        emit_event("dispute.filed", dispute)
        add_to_thread(dispute, day, reason, documents=documents, by_customer=by_customer)
        if not quietly:
            send_notice(dispute, "received", "has been received", term=term)
        open_items.recalculate_accounts([dispute.account], today)
    return dispute


def _unpaid_beyond_other_claims(dispute: Dispute, debt: LedgerEntry) -> Decimal:
    """Return how much of the invoice was unpaid on the filing day, less its other open claims."""
    outcome = calculate(read_books(dispute.account).facts)
    other_claims = total(
        claim.amount
        for claim in outcome.claims
        if claim.bill == debt.pk and claim.id != dispute.hold_id and claim.is_open(dispute.filed_on)
    )
    unpaid = outcome.replay.unpaid_after(debt.pk, dispute.filed_on) - other_claims
    return max(unpaid, ZERO)


def _accept_late(dispute: Dispute, last_day: date, reason: str, by_customer: bool) -> None:
    if not reason:
        deadline = f"The last day to dispute {dispute.invoice} was {long_date(last_day)}."
        if by_customer:
            raise Refused(f"{deadline} Ask the carrier to accept it late.")
        raise Refused(f"{deadline} To accept it, say why.", field="late_because")
    dispute.late_because = f"{reason} ({current_scope().actor})"


def _validate_claim(dispute: Dispute, lines: Sequence[InvoiceLine]) -> None:
    invoice = dispute.invoice
    if dispute.account.disputes.filter(claim_id=dispute.claim_id).exists():
        raise Refused(f"{dispute} is already on this account.", field="claim_id")
    if dispute.filed_on < invoice.bill_date:
        raise Refused(f"{invoice} is dated {long_date(invoice.bill_date)}.", field="filed_on")
    if dispute.withheld > dispute.amount:
        raise Refused("No more can be withheld than is disputed.", field="withheld")
    if bool(dispute.factor) != (dispute.percent is not None):
        raise Refused("Enter both the factor and its percent, or neither.", field="percent")
    if any(line.invoice_id != invoice.pk for line in lines):
        raise Refused(f"Every line must be on {invoice}.", field="lines")
    for other in unwithdrawn_claims(invoice):
        if set(other.line_ids) & set(dispute.line_ids):
            raise Refused(f"{other} is about some of the same lines.", field="lines")


def _validate_amount(dispute: Dispute) -> None:
    """Refuse a claim for more than was billed on its lines, or is left on its invoice."""
    invoice = dispute.invoice
    if dispute.line_ids:
        billed = adjustments.lines_total_with_tax(invoice, dispute.line_ids)
        if dispute.amount > billed:
            raise Refused(f"Those lines come to {dollars(billed)}, with any tax.", field="amount")
    unclaimed = disputable_amount(invoice)
    if dispute.amount > unclaimed:
        raise Refused(
            f"Claims cannot add up to more than was billed. {dollars(unclaimed)} of {invoice} "
            "has not been claimed or credited.",
            field="amount",
        )


def add_to_thread(
    dispute: Dispute,
    day: date,
    text: str,
    *,
    documents: Sequence[Any] = (),
    by_customer: bool = False,
    is_internal: bool = False,
) -> int:
    """Save a message in the claim's thread, notifying nobody, and return the message's id."""
    message = dispute.messages.create(
        day=day,
        who=current_scope().actor,
        is_from_customer=by_customer,
        is_internal=is_internal,
        text=text,
    )
    for upload in documents:
        message.documents.create(**attachments.store_upload(upload))
    return message.pk


def add_comment(
    dispute: Dispute,
    *,
    today: date,
    text: str,
    documents: Sequence[Any] = (),
    internal: bool = False,
) -> None:
    """Add a person's message to the claim's thread, and notify the customer of one from staff."""
    by_customer = is_customer()
    if internal and by_customer:
        raise Refused("Only the carrier's staff can add internal notes.", field="internal")
    attachments.validate_uploads(documents)
    document_count = Evidence.objects.filter(message__dispute=dispute).count() + len(documents)
    if dispute.messages.count() >= MAX_MESSAGES or document_count > MAX_DOCUMENTS:
        raise Refused(
            f"A claim can have at most {MAX_MESSAGES} messages and {MAX_DOCUMENTS} documents."
        )
    with as_staff():
        message_id = add_to_thread(
            dispute, today, text, documents=documents, by_customer=by_customer, is_internal=internal
        )
        if not internal:
            emit_event("dispute.message", dispute)
        if not (by_customer or internal):
            send_notice(dispute, f"message {message_id}", "has a new message", text=text)


def lock_open_claim(dispute: Dispute) -> None:
    """Lock the claim's account and reload the claim, and refuse if it is no longer open."""
    ledger.lock_account(dispute.account_id)
    dispute.refresh_from_db()
    if not dispute.is_open:
        when = f" on {long_date(dispute.decided_on)}" if dispute.decided_on else ""
        raise Refused(f"{dispute} was {dispute.get_status_display().lower()}{when}.")


def close(dispute: Dispute, status: str, day: date, credited: Decimal = ZERO) -> None:
    """Give the claim its final status, and end its hold on the invoice."""
    Proposal.objects.filter(dispute=dispute).delete()
    dispute.status = status
    dispute.decided_on = day
    dispute.credited = credited
    hold = dispute.hold
    *earlier_spans, (opened_on, _) = hold.spans
    hold.spans = [*earlier_spans, (opened_on, max(opened_on, closing.posting_day(day)))]
    hold.closed_on = day
    hold.credited = credited
    hold.save(update_fields=["posted_spans", "closed_on", "credited"])
    dispute.save()
    emit_event("dispute.closed", dispute)


def withdraw(dispute: Dispute, *, today: date) -> None:
    by_customer = is_customer()
    with as_staff():
        lock_open_claim(dispute)
        close(dispute, Dispute.Status.WITHDRAWN, max(today, dispute.filed_on))
        add_to_thread(dispute, today, "The claim is withdrawn.", by_customer=by_customer)
        open_items.recalculate_accounts([dispute.account], today)
