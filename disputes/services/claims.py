"""Filing a claim, and its thread."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from billing.invoicing.context import price_list
from billing.models import Hold, Invoice, InvoiceLine, LedgerEntry
from billing.receivables import closing, ledger, open_items, voiding
from billing.receivables.core.calculation import calculate
from billing.receivables.reading import read_books
from carriers.webhooks.services import announce
from common.dates import long_date
from common.errors import Refused
from common.files import attachments
from common.money import ZERO, dollars, total
from common.tenancy import as_staff, current
from customers.models import Notice
from customers.services import notices
from disputes.models import Dispute, Evidence, Proposal
from payments.services import adjustments
from tariffs.terms.payment import WithheldSum

MAX_MESSAGES, MAX_DOCUMENTS = 500, 100


def is_customer() -> bool:
    return current().bans is not None


def withheld_term(invoice: Invoice) -> WithheldSum | None:
    return price_list(invoice.account).state.term_on(WithheldSum, invoice.bill_date)


def standing_claims(invoice: Invoice) -> list[Dispute]:
    return list(invoice.disputes.exclude(status=Dispute.Status.WITHDRAWN))


def room_on(invoice: Invoice) -> Decimal:
    """What was billed, less what has been claimed, and what was credited without a claim."""
    claims = standing_claims(invoice)
    with as_staff():
        left = adjustments.creditable(invoice)
    return max(ZERO, left - total(each.amount - each.credited for each in claims))


def send_notice(dispute: Dispute, event: str, subject: str, **more: Any) -> Notice:
    return notices.give(
        dispute.account,
        topic=Notice.Topic.DISPUTE,
        key=f"{dispute.occasion} {event}",
        subject=f"{dispute} {subject}",
        template=f"disputes/notices/{event.split()[0]}.txt",
        context={"dispute": dispute, **more},
        path=dispute.get_absolute_url(),
    )


def file(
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
    """With no `withheld`, it is as much of the sum as was unpaid on the day it was filed."""
    by_customer, day = is_customer(), filed_on or today
    if by_customer and (day != today or late_because):
        raise Refused("Only the carrier can date a claim earlier, or accept a late one.")
    attachments.check(documents)
    with as_staff():
        ledger.lock_account(invoice.account_id)
        voiding.refuse_if_void(invoice)
        debt = open_items.entry_of(invoice)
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
        _check(dispute, lines)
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
            dispute.withheld = _unpaid_when_filed(dispute, debt)
        term = withheld_term(invoice)
        dispute.should_have_paid = bool(term and term.must_pay_first and dispute.withheld)
        dispute.save()
        announce("dispute.filed", dispute)
        add_to_thread(dispute, day, reason, documents=documents, by_customer=by_customer)
        if not quietly:
            send_notice(dispute, "received", "has been received", term=term)
        open_items.changed([dispute.account], today)
    return dispute


def _unpaid_when_filed(dispute: Dispute, debt: LedgerEntry) -> Decimal:
    """Return how much of the claim was unpaid, beyond the invoice's other open claims."""
    outcome = calculate(read_books(dispute.account).facts)
    others = total(
        claim.amount
        for claim in outcome.claims
        if claim.bill == debt.pk and claim.id != dispute.hold_id and claim.is_open(dispute.filed_on)
    )
    unpaid = outcome.replay.unpaid_after(debt.pk, dispute.filed_on) - others
    return min(dispute.amount, max(unpaid, ZERO))


def _accept_late(dispute: Dispute, last_day: date, why: str, by_customer: bool) -> None:
    if not why:
        way = "Ask the carrier to accept it late." if by_customer else "To accept it, say why."
        raise Refused(
            f"The last day to dispute {dispute.invoice} was {long_date(last_day)}. {way}",
            field=None if by_customer else "late_because",
        )
    dispute.late_because = f"{why} ({current().actor})"


def _check(dispute: Dispute, lines: Sequence[InvoiceLine]) -> None:
    invoice = dispute.invoice
    if dispute.account.disputes.filter(claim_id=dispute.claim_id).exists():
        raise Refused(f"{dispute} is already on this account.", field="claim_id")
    if dispute.filed_on < invoice.bill_date:
        raise Refused(f"{invoice} is dated {long_date(invoice.bill_date)}.", field="filed_on")
    if dispute.withheld > dispute.amount:
        raise Refused("No more can be withheld than is disputed.", field="withheld")
    if bool(dispute.factor) != (dispute.percent is not None):
        raise Refused("Give both the factor and its percent, or neither.", field="percent")
    if any(line.invoice_id != invoice.pk for line in lines):
        raise Refused(f"Every line must be on {invoice}.", field="lines")
    for other in standing_claims(invoice):
        if {*other.line_ids} & {*dispute.line_ids}:
            raise Refused(f"{other} is about some of the same lines.", field="lines")
    if lines and dispute.amount > (
        billed := adjustments.billed_with_tax(invoice, dispute.line_ids)
    ):
        raise Refused(f"Those lines come to {dollars(billed)}, with any tax.", field="amount")
    if dispute.amount > (room := room_on(invoice)):
        raise Refused(
            f"Claims cannot add up to more than was billed. {dollars(room)} of {invoice} has not "
            "been claimed or credited.",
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
    message = dispute.messages.create(
        day=day,
        who=current().actor,
        is_from_customer=by_customer,
        is_internal=is_internal,
        text=text,
    )
    for upload in documents:
        message.documents.create(**attachments.keep(upload))
    return message.pk


def write(
    dispute: Dispute,
    *,
    today: date,
    text: str,
    documents: Sequence[Any] = (),
    internal: bool = False,
) -> None:
    by_customer = is_customer()
    if internal and by_customer:
        raise Refused("Only the carrier's staff keep internal notes.", field="internal")
    attachments.check(documents)
    kept = Evidence.objects.filter(message__dispute=dispute).count() + len(documents)
    if dispute.messages.count() >= MAX_MESSAGES or kept > MAX_DOCUMENTS:
        raise Refused(f"A claim holds {MAX_MESSAGES} messages and {MAX_DOCUMENTS} documents.")
    with as_staff():
        number = add_to_thread(
            dispute, today, text, documents=documents, by_customer=by_customer, is_internal=internal
        )
        if not internal:
            announce("dispute.message", dispute)
        if not (by_customer or internal):
            send_notice(dispute, f"message {number}", "has a new message", text=text)


def lock_open(dispute: Dispute) -> None:
    ledger.lock_account(dispute.account_id)
    dispute.refresh_from_db()
    if not dispute.is_open:
        when = f" on {long_date(dispute.decided_on)}" if dispute.decided_on else ""
        raise Refused(f"{dispute} was {dispute.get_status_display().lower()}{when}.")


def close(dispute: Dispute, status: str, day: date, credited: Decimal = ZERO) -> None:
    Proposal.objects.filter(dispute=dispute).delete()
    dispute.status, dispute.decided_on, dispute.credited = status, day, credited
    hold = dispute.hold
    *earlier, (first, _) = hold.spans
    hold.spans = [*earlier, (first, max(first, closing.posting_day(day)))]
    hold.closed_on = day
    hold.credited = credited
    hold.save(update_fields=["posted_spans", "closed_on", "credited"])
    dispute.save()
    announce("dispute.closed", dispute)


def withdraw(dispute: Dispute, *, today: date) -> None:
    by_customer = is_customer()
    with as_staff():
        lock_open(dispute)
        close(dispute, Dispute.Status.WITHDRAWN, max(today, dispute.filed_on))
        add_to_thread(dispute, today, "The claim is withdrawn.", by_customer=by_customer)
        open_items.changed([dispute.account], today)
