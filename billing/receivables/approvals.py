"""Voids, late fee waivers and withdrawn charges, which may need a second person's approval."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db.models import QuerySet

from billing.invoicing import one_time_charges
from billing.models import Approval, FeeWaiver, Invoice, InvoiceLine, LedgerEntry, OneTimeCharge
from billing.occasions import Occasion, OccasionKind, record_id_of
from billing.rating.late_fee_calculation import late_months
from billing.receivables import approval_limit, late_fee_lines, late_fee_waivers, ledger, voiding
from common.dates import long_date
from common.errors import Refused
from common.money import ZERO, dollars, total
from common.tenancy import current_scope


class _RequestedAction(ABC):
    """The steps that differ among the three kinds of request."""

    @abstractmethod
    def check(self) -> None:
        """Refuse if the action cannot be performed now."""

    @abstractmethod
    def amount(self, today: date) -> Decimal:
        """Return the amount that counts toward the approval limit."""

    @abstractmethod
    def perform(self, *, today: date, reason: str) -> None: ...


@dataclass(frozen=True)
class _VoidInvoice(_RequestedAction):
    invoice: Invoice

    def check(self) -> None:
        voiding.check_voidable(self.invoice)

    def amount(self, today: date) -> Decimal:
        return abs(self.invoice.total)

    def perform(self, *, today: date, reason: str) -> None:
        voiding.void(self.invoice, today=today, reason=reason)


@dataclass(frozen=True)
class _WithdrawCharge(_RequestedAction):
    charge: OneTimeCharge

    def check(self) -> None:
        self.charge.refresh_from_db()
        if self.charge.withdrawn_on:
            raise Refused(f"This charge was withdrawn on {long_date(self.charge.withdrawn_on)}.")

    def amount(self, today: date) -> Decimal:
        charge = self.charge
        if billed_line := charge.lines.filter(invoice__status=Invoice.Status.ISSUED).first():
            return abs(billed_line.amount)
        if charge.late_after and charge.every_month:
            return abs(charge.amount) * max(1, late_months(charge.late_after, today))
        return abs(charge.amount)

    def perform(self, *, today: date, reason: str) -> None:
        one_time_charges.withdraw_charge(self.charge, reason=reason, today=today)


@dataclass(frozen=True)
class _WaiveFee(_RequestedAction):
    debt: LedgerEntry
    element: str
    month_start: date
    # This is the amount that the requester saw. It is used if the line's draft has been replaced.
    requested_amount: Decimal

    @property
    def occasion(self) -> str:
        return str(Occasion(OccasionKind.DEBT, self.debt.pk))

    def check(self) -> None:
        if self.debt.invoice:
            voiding.refuse_if_void(self.debt.invoice)
        if FeeWaiver.objects.filter(
            debt=self.debt, element=self.element, month_start=self.month_start
        ).exists():
            raise Refused("This fee has already been waived.")

    def amount(self, today: date) -> Decimal:
        """Return the month's whole fee, as the chosen line may be only a correction to it."""
        amounts = InvoiceLine.objects.filter(
            invoice__account=self.debt.account_id,
            kind=InvoiceLine.Kind.LATE_FEE,
            occasion=self.occasion,
            element=self.element,
            first_day=self.month_start,
        ).values_list("amount", flat=True)
        billed = total(amounts.filter(invoice__status=Invoice.Status.ISSUED))
        # Each draft carries the same difference from what was billed, so they are not added up.
        drafted = max([ZERO, *amounts.filter(invoice__status=Invoice.Status.DRAFT)])
        return max(billed + drafted, self.requested_amount)

    def perform(self, *, today: date, reason: str) -> None:
        # The chosen line may have been deleted with its draft, so an unsaved line names the fee.
        line = InvoiceLine(
            invoice=Invoice(account=self.debt.account),
            kind=InvoiceLine.Kind.LATE_FEE,
            occasion=self.occasion,
            element=self.element,
            first_day=self.month_start,
            amount=self.requested_amount,
        )
        late_fee_waivers.waive(line, today=today, reason=reason)


def _build_action(approval: Approval) -> _RequestedAction:
    if approval.invoice:
        return _VoidInvoice(approval.invoice)
    if approval.charge:
        return _WithdrawCharge(approval.charge)
    if approval.debt and approval.month_start:
        return _WaiveFee(approval.debt, approval.element, approval.month_start, approval.amount)
    raise ValueError(f"{approval} has no target.")


def pending_requests() -> QuerySet[Approval]:
    """Return the requests that have not been approved or rejected yet."""
    return Approval.objects.filter(status=Approval.Status.WAITING)


def _debt_id(line: InvoiceLine) -> int:
    return record_id_of(line.occasion, OccasionKind.DEBT)


def pending_waiver_request(line: InvoiceLine) -> Approval | None:
    """Return the pending request to waive this line's fee, if there is one."""
    if not late_fee_waivers.is_waivable(line):
        return None
    same_fee = pending_requests().filter(
        debt=_debt_id(line), element=line.element, month_start=line.first_day
    )
    return same_fee.first()


def find_waiver(line: InvoiceLine) -> FeeWaiver | None:
    if not late_fee_waivers.is_waivable(line):
        return None
    return FeeWaiver.objects.filter(
        debt=_debt_id(line), element=line.element, month_start=line.first_day
    ).first()


def pending_message(approval: Approval) -> str:
    return (
        f"Nothing has changed yet. {approval} ({approval.description}, "
        f"{dollars(approval.amount)}) takes the account over the daily approval limit, so a "
        "second person must approve it."
    )


def request_void(invoice: Invoice, *, today: date, reason: str) -> Approval:
    approval = Approval(
        account=ledger.lock_account(invoice.account_id),
        action=Approval.Action.VOID,
        invoice=invoice,
        description=f"Void {invoice}",
    )
    return _submit_request(approval, today=today, reason=reason)


def request_waiver(line: InvoiceLine, *, today: date, reason: str) -> Approval:
    if not late_fee_waivers.is_waivable(line):
        raise Refused("Only a late fee on an invoice can be waived.")
    account = ledger.lock_account(line.invoice.account_id)
    voiding.refuse_if_void(line.invoice)
    debt = LedgerEntry.objects.get(pk=_debt_id(line))
    fee_name = late_fee_lines.FEE_NAMES[line.element].lower()
    approval = Approval(
        account=account,
        action=Approval.Action.WAIVE,
        debt=debt,
        element=line.element,
        month_start=line.first_day,
        amount=line.amount,
        description=f"Waive the {fee_name} from {long_date(line.first_day)} on {debt.name}",
    )
    return _submit_request(approval, today=today, reason=reason)


def request_withdrawal(charge: OneTimeCharge, *, today: date, reason: str) -> Approval:
    approval = Approval(
        account=ledger.lock_account(charge.account_id),
        action=Approval.Action.WITHDRAW,
        charge=charge,
        description=f"Withdraw “{charge}” of {long_date(charge.day)}",
    )
    return _submit_request(approval, today=today, reason=reason)


def _submit_request(approval: Approval, *, today: date, reason: str) -> Approval:
    """Record the request, and perform it immediately if it is within the limit."""
    if not reason.strip():
        raise Refused("Give a reason.", field="reason")
    action = _build_action(approval)
    action.check()
    same_target = pending_requests().filter(
        invoice=approval.invoice,
        charge=approval.charge,
        debt=approval.debt,
        element=approval.element,
        month_start=approval.month_start,
    )
    if earlier := same_target.first():
        raise Refused(f"{earlier} already asks for this, and is pending approval.")
    approval.amount = action.amount(today)
    approval.reason = reason
    approval.requested_on = today
    approval.requested_by = current_scope().actor
    approval.requester_id = current_scope().person_id
    if approval_limit.needs_approval(approval.account, approval.amount, today):
        approval.save()
    else:
        _perform(approval, action, today)
    return approval


def _perform(approval: Approval, action: _RequestedAction, today: date) -> None:
    action.perform(today=today, reason=approval.reason)
    approval.status = Approval.Status.DONE
    approval.decided_on = today
    approval.save()


def _lock_pending_request(approval: Approval) -> None:
    ledger.lock_account(approval.account_id)
    approval.refresh_from_db()
    if not approval.is_waiting:
        raise Refused(f"{approval} is already {approval.status}.")


def approve(approval: Approval, *, today: date) -> None:
    """Perform the request, if that is still possible and its amount has not increased."""
    _lock_pending_request(approval)
    approval_limit.check_approver(approval.requester_id)
    action = _build_action(approval)
    action.check()
    amount = action.amount(today)
    if amount > approval.amount:
        raise Refused(
            f"The amount has increased from {dollars(approval.amount)} to {dollars(amount)}. "
            "Reject this request and submit a new one."
        )
    approval.approved_by = current_scope().actor
    _perform(approval, action, today)


def reject(approval: Approval, *, today: date, reason: str) -> None:
    _lock_pending_request(approval)
    approval.status = Approval.Status.REJECTED
    approval.decided_on = today
    approval.rejected_by = current_scope().actor
    approval.rejected_because = reason
    approval.save()
