"""The actions on an invoice, an invoice line, an approval request and an accounting month."""

from collections.abc import Callable
from datetime import date
from typing import Any

from billing import forms
from billing.invoicing import back_billing_notices, delivery, due_dates
from billing.models import Approval, Invoice
from billing.receivables import approval_limit, approvals, closing, voiding
from carriers.framework.steps import PendingApproval, Step
from carriers.roles import Right
from common.web.forms import ReasonForm
from customers.services import mailing

APPROVAL_LIMIT_NOTE = "Above the approval limit, a second person must approve it."


def with_approval(request: Callable[..., Approval]) -> Callable[..., PendingApproval | None]:
    """Wrap a request function as a step's service, which reports a request that is left pending."""

    def service(record: Any, *, today: date, reason: str) -> PendingApproval | None:
        approval = request(record, today=today, reason=reason)
        if not approval.is_waiting:
            return None
        return PendingApproval(
            approval.pk, approvals.pending_message(approval), approval.get_absolute_url()
        )

    return service


INVOICE_LINE_STEPS = (
    Step(
        "waive",
        "Waive fee",
        with_approval(approvals.request_waiver),
        ReasonForm,
        about="Waives a late fee. If the fee has been billed, the next invoice credits it. If it "
        "is on a draft, run the bill again to remove it. The customer sees the reason. "
        f"{APPROVAL_LIMIT_NOTE}",
        success_message="The fee is waived. The next draft will reflect this.",
        may_wait=True,
    ),
)

VOID = Step(
    "void",
    "Void invoice",
    with_approval(approvals.request_void),
    ReasonForm,
    about="Voids an account's latest invoice. The invoice keeps its number. Its charges, credits "
    "and write-offs are reversed, its open claims are closed, and the customer is told the reason. "
    "Its month can then be billed again. "
    f"This cannot be undone. {APPROVAL_LIMIT_NOTE}",
    offered=voiding.is_voidable,
    warning=lambda invoice, today: voiding.describe_reversed_credits(invoice),
    may_wait=True,
)


def _sending_warning(invoice: Invoice, today: date) -> str:
    if not invoice.is_issued:
        return "Only an issued invoice can be sent."
    return mailing.describe_sending(delivery.recipients(invoice.account))


SEND_AGAIN = Step(
    "send-again",
    "Send again",
    delivery.send_again,
    about="Emails the PDF, as it was issued, to all of the account's current addresses for "
    "invoices. A draft or a void invoice cannot be sent.",
    offered=lambda invoice: invoice.is_issued,
    warning=_sending_warning,
)
EXTEND_DUE_DATE = Step(
    "extend",
    "Extend due date",
    due_dates.extend_due_date,
    forms.DueDateExtensionForm,
    about="Gives the customer longer to pay, for example because the invoice did not reach it. "
    "Late fees and aging then count from the new date. The customer is told the reason.",
    offered=lambda invoice: invoice.is_issued and invoice.open_amount > 0,
)
NOTIFY_OF_BACK_BILLING = Step(
    "notify",
    "Send notice of back-billing",
    back_billing_notices.give_notice_of_draft,
    about="Tells the customer which earlier months this draft adds charges for. If you do not send "
    "it now, it is sent when the invoice is issued.",
    offered=back_billing_notices.awaits_notice,
    success_message="The notice was given.",
)
INVOICE_STEPS = (VOID, SEND_AGAIN, EXTEND_DUE_DATE, NOTIFY_OF_BACK_BILLING)


def _approval_warning(approval: Approval, today: date) -> str:
    reversals = voiding.describe_reversed_credits(approval.invoice) if approval.invoice else ""
    return f"{approval.description}, on {approval.account}. {reversals}".strip()


def _can_approve(approval: Approval) -> bool:
    return approval.is_waiting and approval_limit.can_approve(approval.requester_id)


APPROVAL_STEPS = (
    Step(
        "reject",
        "Reject request",
        approvals.reject,
        ReasonForm,
        offered=lambda approval: approval.is_waiting,
    ),
    Step(
        "approve",
        "Approve request",
        approvals.approve,
        about="Performs the request, if that is still possible. The requester cannot approve it.",
        offered=_can_approve,
        primary=True,
        warning=_approval_warning,
    ),
)

CLOSE_MONTH = Step(
    "close",
    "Close a month",
    closing.close_month,
    forms.CloseMonthForm,
    right=Right.ADMINISTER,
    about="Every earlier month is closed with it. An event dated in a closed month keeps its own "
    "date, and is posted on the first open day.",
)
REOPEN_MONTH = Step(
    "reopen",
    "Reopen a month",
    closing.reopen_month,
    forms.ReopenMonthForm,
    right=Right.ADMINISTER,
    about="Every later month is reopened with it, and their reports can change again. Entries "
    "that are already posted keep their dates.",
)
