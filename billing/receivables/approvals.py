"""Voids, late fee waivers and withdrawn charges, which may wait for a second person."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.db.models import QuerySet

from billing.invoicing import charges
from billing.models import Approval, FeeWaiver, Invoice, InvoiceLine, LedgerEntry, OneTimeCharge
from billing.occasions import Occasion, OccasionKind, record_id_of
from billing.rating.late_fees import late_months
from billing.receivables import approval_limit, fee_lines, late_fees, ledger, voiding
from common.dates import long_date
from common.errors import Refused
from common.money import ZERO, dollars, total
from common.tenancy import current


class _Action(ABC):
    """The steps that differ among the three kinds of request."""

    @abstractmethod
    def check(self) -> None:
        """Refuse if it cannot be done now."""

    @abstractmethod
    def amount(self, today: date) -> Decimal:
        """Return the sum that is held against the limit."""

    @abstractmethod
    def perform(self, *, today: date, reason: str) -> None: ...


@dataclass(frozen=True)
class _Void(_Action):
    invoice: Invoice

    def check(self) -> None:
        voiding.check_voidable(self.invoice)

    def amount(self, today: date) -> Decimal:
        return abs(self.invoice.total)

    def perform(self, *, today: date, reason: str) -> None:
        voiding.void(self.invoice, today=today, reason=reason)


@dataclass(frozen=True)
class _Withdrawal(_Action):
    charge: OneTimeCharge

    def check(self) -> None:
        self.charge.refresh_from_db()
        if self.charge.withdrawn_on:
            raise Refused(f"It was withdrawn on {long_date(self.charge.withdrawn_on)}.")

    def amount(self, today: date) -> Decimal:
        charge = self.charge
        if billed := charge.lines.filter(invoice__status=Invoice.Status.ISSUED).first():
            return abs(billed.amount)
        if charge.late_after and charge.every_month:
            return abs(charge.amount) * max(1, late_months(charge.late_after, today))
        return abs(charge.amount)

    def perform(self, *, today: date, reason: str) -> None:
        charges.withdraw(self.charge, reason=reason, today=today)


@dataclass(frozen=True)
class _Waiver(_Action):
    debt: LedgerEntry
    element: str
    month_start: date
    # The sum that the requester saw, which stands in once its draft is gone.
    requested: Decimal

    @property
    def occasion(self) -> str:
        return str(Occasion(OccasionKind.DEBT, self.debt.pk))

    def check(self) -> None:
        if self.debt.invoice:
            voiding.refuse_if_void(self.debt.invoice)
        if FeeWaiver.objects.filter(
            debt=self.debt, element=self.element, month_start=self.month_start
        ).exists():
            raise Refused("It has been waived already.")

    def amount(self, today: date) -> Decimal:
        """A waiver cancels the month's whole fee, of which a line may be only a correction."""
        lines = InvoiceLine.objects.filter(
            invoice__account=self.debt.account_id,
            kind=InvoiceLine.Kind.LATE_FEE,
            occasion=self.occasion,
            element=self.element,
            first_day=self.month_start,
        ).values_list("amount", flat=True)
        billed = total(lines.filter(invoice__status=Invoice.Status.ISSUED))
        # Each draft carries the same difference from what was billed, so they are not added up.
        drafted = max([ZERO, *lines.filter(invoice__status=Invoice.Status.DRAFT)])
        return max(billed + drafted, self.requested)

    def perform(self, *, today: date, reason: str) -> None:
        # The line that was asked about may have gone with its draft, so an unsaved one names it.
        line = InvoiceLine(
            invoice=Invoice(account=self.debt.account),
            kind=InvoiceLine.Kind.LATE_FEE,
            occasion=self.occasion,
            element=self.element,
            first_day=self.month_start,
            amount=self.requested,
        )
        late_fees.waive(line, today=today, reason=reason)


def _action_of(approval: Approval) -> _Action:
    if approval.invoice:
        return _Void(approval.invoice)
    if approval.charge:
        return _Withdrawal(approval.charge)
    if approval.debt and approval.month_start:
        return _Waiver(approval.debt, approval.element, approval.month_start, approval.amount)
    raise ValueError(f"{approval} has no target.")


def waiting() -> QuerySet[Approval]:
    return Approval.objects.filter(status=Approval.Status.WAITING)


def _debt_id(line: InvoiceLine) -> int:
    return record_id_of(line.occasion, OccasionKind.DEBT)


def waiting_waiver(line: InvoiceLine) -> Approval | None:
    if not late_fees.is_waivable(line):
        return None
    same_fee = waiting().filter(
        debt=_debt_id(line), element=line.element, month_start=line.first_day
    )
    return same_fee.first()


def waiver_of(line: InvoiceLine) -> FeeWaiver | None:
    if not late_fees.is_waivable(line):
        return None
    same_fee = {"debt": _debt_id(line), "element": line.element, "month_start": line.first_day}
    return FeeWaiver.objects.filter(**same_fee).first()


def waiting_message(approval: Approval) -> str:
    return (
        f"Nothing has changed yet. {approval} ({approval.description}, "
        f"{dollars(approval.amount)}) takes the account past the day's approval limit, so it "
        "waits for a second person."
    )


def request_void(invoice: Invoice, *, today: date, reason: str) -> Approval:
    approval = Approval(
        account=ledger.lock_account(invoice.account_id),
        action=Approval.Action.VOID,
        invoice=invoice,
        description=f"Void {invoice}",
    )
    return _request(approval, today=today, reason=reason)


def request_waiver(line: InvoiceLine, *, today: date, reason: str) -> Approval:
    if not late_fees.is_waivable(line):
        raise Refused("Only a late fee on an invoice can be waived.")
    account = ledger.lock_account(line.invoice.account_id)
    voiding.refuse_if_void(line.invoice)
    debt = LedgerEntry.objects.get(pk=_debt_id(line))
    fee = fee_lines.NAMES[line.element].lower()
    approval = Approval(
        account=account,
        action=Approval.Action.WAIVE,
        debt=debt,
        element=line.element,
        month_start=line.first_day,
        amount=line.amount,
        description=f"Waive the {fee} from {long_date(line.first_day)} on {debt.name}",
    )
    return _request(approval, today=today, reason=reason)


def request_withdrawal(charge: OneTimeCharge, *, today: date, reason: str) -> Approval:
    approval = Approval(
        account=ledger.lock_account(charge.account_id),
        action=Approval.Action.WITHDRAW,
        charge=charge,
        description=f"Withdraw “{charge}” of {long_date(charge.day)}",
    )
    return _request(approval, today=today, reason=reason)


def _request(approval: Approval, *, today: date, reason: str) -> Approval:
    """Record the request, and do it at once if it is within the limit."""
    if not reason.strip():
        raise Refused("Give a reason.", field="reason")
    action = _action_of(approval)
    action.check()
    same_target = waiting().filter(
        invoice=approval.invoice,
        charge=approval.charge,
        debt=approval.debt,
        element=approval.element,
        month_start=approval.month_start,
    )
    if earlier := same_target.first():
        raise Refused(f"{earlier} already asks for this, and waits for a second person.")
    approval.amount = action.amount(today)
    approval.reason = reason
    approval.requested_on = today
    approval.requested_by = current().actor
    approval.requester_id = current().person_id
    if approval_limit.is_needed(approval.account, approval.amount, today):
        approval.save()
    else:
        _perform(approval, action, today)
    return approval


def _perform(approval: Approval, action: _Action, today: date) -> None:
    action.perform(today=today, reason=approval.reason)
    approval.status = Approval.Status.DONE
    approval.decided_on = today
    approval.save()


def _lock_waiting(approval: Approval) -> None:
    ledger.lock_account(approval.account_id)
    approval.refresh_from_db()
    if not approval.is_waiting:
        raise Refused(f"{approval} is already {approval.status}.")


def approve(approval: Approval, *, today: date) -> None:
    """Do what was asked, if it can still be done and comes to no more than was asked."""
    _lock_waiting(approval)
    approval_limit.refuse_unless_second(approval.requester_id)
    action = _action_of(approval)
    action.check()
    if (amount := action.amount(today)) > approval.amount:
        raise Refused(
            f"It has grown from {dollars(approval.amount)} to {dollars(amount)}. "
            "Reject this request, and ask again."
        )
    approval.approved_by = current().actor
    _perform(approval, action, today)


def reject(approval: Approval, *, today: date, reason: str) -> None:
    _lock_waiting(approval)
    approval.status = Approval.Status.REJECTED
    approval.decided_on = today
    approval.rejected_by = current().actor
    approval.rejected_because = reason
    approval.save()
