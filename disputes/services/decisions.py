"""Granting or denying a claim."""

from datetime import date
from decimal import Decimal

from billing.invoicing.context import price_list
from billing.models import InvoiceLine
from billing.receivables import approval_limit, closing, ledger, open_items, voiding
from carriers.roles import Right
from carriers.users import delegation
from carriers.webhooks.services import announce
from common.dates import long_date
from common.errors import Refused
from common.money import ZERO, dollars
from common.tenancy import as_staff, current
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
    """`on` is for one that was decided elsewhere, and so gets no letter."""
    claims.lock_open(dispute)
    _check(dispute, credited, on or today)
    if approval_limit.is_needed(dispute.account, credited, on or today):
        figures = {"credited": credited, "decision": decision, "is_a_correction": is_a_correction}
        who = {"proposed_by": current().actor, "proposer_id": current().person_id}
        Proposal.objects.update_or_create(dispute=dispute, defaults=figures | who)
        return
    _post(dispute, credited, decision, is_a_correction, on or today)
    open_items.changed([dispute.account], today, on=on)
    if on is None:
        _send_letter(dispute, today)


def approve(dispute: Dispute, *, today: date) -> None:
    claims.lock_open(dispute)
    if (proposal := dispute.proposed) is None:
        raise Refused("No decision is waiting for approval.")
    approval_limit.refuse_unless_second(proposal.proposer_id)
    _check(dispute, proposal.credited, today)
    note = f"Approved the decision that {proposal.proposed_by} proposed."
    claims.add_to_thread(dispute, today, note, is_internal=True)
    _post(dispute, proposal.credited, proposal.decision, proposal.is_a_correction, today)
    open_items.changed([dispute.account], today)
    _send_letter(dispute, today)


def can_be_approved(dispute: Dispute) -> bool:
    """Return whether a decision is waiting, and its proposer still has the right to bill."""
    proposal = dispute.proposed
    if proposal is None:
        return False
    return proposal.proposer_id is None or delegation.has_right(proposal.proposer_id, Right.BILL)


def _check(dispute: Dispute, credited: Decimal, day: date) -> None:
    if credited > dispute.amount:
        why = f"The credit is more than the {dollars(dispute.amount)} disputed."
        raise Refused(why, field="credited")
    if credited > (left := adjustments.creditable(dispute.invoice)):
        why = f"Only {dollars(left)} of {dispute.invoice} has not been credited."
        raise Refused(why, field="credited")
    if day < dispute.filed_on:
        raise Refused(f"It was filed on {long_date(dispute.filed_on)}.", field="decided_on")


def lines_of(dispute: Dispute) -> list[InvoiceLine]:
    return list(dispute.invoice.lines.filter(pk__in=dispute.line_ids))


def _post(dispute: Dispute, credited: Decimal, decision: str, corrects: bool, day: date) -> None:
    if credited:
        dispute.entry = adjustments.post_credit(
            dispute.account,
            open_items.entry_of(dispute.invoice),
            credited,
            on=day,
            memo=f"Credit on {dispute.hold}",
            occasion=dispute.occasion,
            is_a_correction=corrects,
            line_ids=dispute.line_ids,
            hold=dispute.hold,
        )
    partly = Status.PARTLY_GRANTED if credited else Status.DENIED
    dispute.decision = decision
    claims.close(dispute, Status.GRANTED if credited == dispute.amount else partly, day, credited)


def explain_credit(dispute: Dispute) -> str:
    """Say how much of the claim's credit stands today."""
    with as_staff():
        return adjustments.explain(dispute.entry) if dispute.entry else ""


def _send_letter(dispute: Dispute, today: date) -> None:
    window = price_list(dispute.account).state.term_on(DisputeWindow, today)
    number = claims.add_to_thread(
        dispute,
        today,
        f"{dispute.get_status_display()}, with {dollars(dispute.credited)} credited.",
    )
    dispute.letter = claims.send_notice(
        dispute,
        f"decided {number}",
        f"is {dispute.get_status_display().lower()}",
        denied=dispute.amount - dispute.credited,
        unpaid=max(ZERO, open_items.item_of(open_items.entry_of(dispute.invoice)).open),
        standing=explain_credit(dispute),
        term=claims.withheld_term(dispute.invoice),
        appeal=window.appeal if window else "",
    )
    dispute.save(update_fields=["letter"])


def reopen(dispute: Dispute, *, today: date, reason: str) -> None:
    """For a decision that was a mistake. Its credit is reversed."""
    ledger.lock_account(dispute.account_id)
    dispute.refresh_from_db()
    if dispute.status in (Status.OPEN, Status.WITHDRAWN):
        raise Refused("Only a claim that was decided can be reopened.")
    voiding.refuse_if_void(dispute.invoice)
    if dispute.entry:
        open_items.reverse(dispute.entry, on=today, memo=f"{dispute.entry}, reversed")
    hold = dispute.hold
    hold.spans = [*hold.spans, (closing.posting_day(today), None)]
    hold.closed_on = None
    hold.credited = ZERO
    hold.save(update_fields=["posted_spans", "closed_on", "credited"])
    dispute.status, dispute.decided_on, dispute.credited = Status.OPEN, None, ZERO
    dispute.entry, dispute.letter, dispute.decision = None, None, ""
    dispute.save()
    announce("dispute.reopened", dispute)
    text = f"The decision is withdrawn, with any credit, and the claim is open again. {reason}"
    number = claims.add_to_thread(dispute, today, text)
    claims.send_notice(dispute, f"message {number}", "is open again", text=text)
    open_items.changed([dispute.account], today)
