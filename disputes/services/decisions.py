"""Decides claims, approves large credits, and reopens mistaken decisions."""

from datetime import date
from decimal import Decimal

from billing.invoicing.context import price_list
from billing.models import InvoiceLine
from billing.receivables import approval_limit, closing, ledger, open_items, voiding
from carriers.roles import Right
from carriers.users import delegation
from carriers.webhooks.services import emit_event
from common.dates import long_date
from common.errors import Refused
from common.money import ZERO, dollars
from common.tenancy import as_staff, current_scope
from disputes.models import Dispute, Proposal
from disputes.services import claims
from payments.services import adjustments
from tariffs.terms.payment import DisputeWindow

Status = Dispute.Status


def decide(
    dispute: Dispute,
    *,
    today: date,
    credited: Decimal,
    decision: str,
    is_a_correction: bool = True,
    on: date | None = None,
) -> None:
    """Close the claim with this credit, or propose the decision if it needs approval.

    `on` is the date of a decision that was made outside Meetpoint, and so gets no letter.
    """
    claims.lock_open_claim(dispute)
    decided_on = on or today
    _validate_decision(dispute, credited, decided_on)
    if approval_limit.needs_approval(dispute.account, credited, decided_on):
        Proposal.objects.update_or_create(
            dispute=dispute,
            defaults={
                "credited": credited,
                "decision": decision,
                "is_a_correction": is_a_correction,
                "proposed_by": current_scope().actor,
                "proposer_id": current_scope().person_id,
            },
        )
        return
    _post_decision(dispute, credited, decision, is_a_correction, decided_on)
    open_items.recalculate_accounts([dispute.account], today, on=on)
    if on is None:
        _send_letter(dispute, today)


def approve(dispute: Dispute, *, today: date) -> None:
    """Post the proposed decision, as a second person, and send the customer its letter."""
    claims.lock_open_claim(dispute)
    proposal = dispute.proposed
    if proposal is None:
        raise Refused("No decision is waiting for approval.")
    approval_limit.check_approver(proposal.proposer_id)
    _validate_decision(dispute, proposal.credited, today)
    note = f"Approved the decision that {proposal.proposed_by} proposed."
    claims.add_to_thread(dispute, today, note, is_internal=True)
    _post_decision(dispute, proposal.credited, proposal.decision, proposal.is_a_correction, today)
    open_items.recalculate_accounts([dispute.account], today)
    _send_letter(dispute, today)


def can_be_approved(dispute: Dispute) -> bool:
    """Return whether a decision is waiting, and its proposer still has the right to bill."""
    proposal = dispute.proposed
    if proposal is None:
        return False
    return proposal.proposer_id is None or delegation.has_right(proposal.proposer_id, Right.BILL)


def _validate_decision(dispute: Dispute, credited: Decimal, day: date) -> None:
    if credited > dispute.amount:
        message = f"The credit is more than the {dollars(dispute.amount)} disputed."
        raise Refused(message, field="credited")
    creditable = adjustments.creditable_amount(dispute.invoice)
    if credited > creditable:
        message = f"Only {dollars(creditable)} of {dispute.invoice} has not been credited."
        raise Refused(message, field="credited")
    if day < dispute.filed_on:
        raise Refused(f"The claim was filed on {long_date(dispute.filed_on)}.", field="decided_on")


def disputed_lines(dispute: Dispute) -> list[InvoiceLine]:
    return list(dispute.invoice.lines.filter(pk__in=dispute.line_ids))


def _post_decision(
    dispute: Dispute, credited: Decimal, decision: str, is_a_correction: bool, day: date
) -> None:
    if credited:
        dispute.entry = adjustments.post_credit(
            dispute.account,
            open_items.entry_for_invoice(dispute.invoice),
            credited,
            on=day,
            memo=f"Credit on {dispute.hold}",
            occasion=dispute.occasion,
            is_a_correction=is_a_correction,
            line_ids=dispute.line_ids,
            hold=dispute.hold,
        )
    if credited == dispute.amount:
        status = Status.GRANTED
    elif credited:
        status = Status.PARTLY_GRANTED
    else:
        status = Status.DENIED
    dispute.decision = decision
    claims.close(dispute, status, day, credited)


def explain_credit(dispute: Dispute) -> str:
    """Return a sentence that says how much of the claim's credit still applies today."""
    with as_staff():
        return adjustments.explain(dispute.entry) if dispute.entry else ""


def _send_letter(dispute: Dispute, today: date) -> None:
    window = price_list(dispute.account).state.term_on(DisputeWindow, today)
    message_id = claims.add_to_thread(
        dispute,
        today,
        f"{dispute.get_status_display()}, with {dollars(dispute.credited)} credited.",
    )
    dispute.letter = claims.send_notice(
        dispute,
        f"decided {message_id}",
        f"is {dispute.get_status_display().lower()}",
        denied=dispute.amount - dispute.credited,
        unpaid=max(
            ZERO, open_items.item_for_entry(open_items.entry_for_invoice(dispute.invoice)).open
        ),
        credit_explanation=explain_credit(dispute),
        term=claims.withholding_term(dispute.invoice),
        appeal=window.appeal if window else "",
    )
    dispute.save(update_fields=["letter"])


def reopen(dispute: Dispute, *, today: date, reason: str) -> None:
    """Reopen a claim that was decided by mistake, and reverse any credit."""
    ledger.lock_account(dispute.account_id)
    dispute.refresh_from_db()
    if dispute.status in (Status.OPEN, Status.WITHDRAWN):
        raise Refused("Only a claim that was decided can be reopened.")
    voiding.refuse_if_void(dispute.invoice)
    if dispute.entry:
        open_items.reverse_entry(dispute.entry, on=today, memo=f"{dispute.entry}, reversed")
    hold = dispute.hold
    hold.spans = [*hold.spans, (closing.posting_day(today), None)]
    hold.closed_on = None
    hold.credited = ZERO
    hold.save(update_fields=["posted_spans", "closed_on", "credited"])
    dispute.status = Status.OPEN
    dispute.decided_on = None
    dispute.credited = ZERO
    dispute.entry = None
    dispute.letter = None
    dispute.decision = ""
    dispute.save()
    emit_event("dispute.reopened", dispute)
    text = f"The decision is withdrawn, with any credit, and the claim is open again. {reason}"
    message_id = claims.add_to_thread(dispute, today, text)
    claims.send_notice(dispute, f"message {message_id}", "is open again", text=text)
    open_items.recalculate_accounts([dispute.account], today)
