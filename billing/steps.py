from collections.abc import Callable
from datetime import date
from typing import Any

from billing import forms
from billing.invoicing import delivery
from billing.models import Approval, Invoice
from billing.receivables import approvals, closing, voiding
from carriers.framework.steps import Step, Waiting
from carriers.roles import Right
from common.tenancy import current
from common.web.forms import ReasonForm
from customers.services import mailing

ABOVE_THE_LIMIT = "Above the approval limit, it waits for a second person."


def with_approval(request: Callable[..., Approval]) -> Callable[..., Waiting | None]:
    """Make a step's service from a request that is either done at once or left waiting."""

    def service(record: Any, *, today: date, reason: str) -> Waiting | None:
        approval = request(record, today=today, reason=reason)
        if not approval.is_waiting:
            return None
        return Waiting(
            approval.pk, approvals.waiting_message(approval), approval.get_absolute_url()
        )

    return service


LINE = (
    Step(
        "waive",
        "Waive",
        with_approval(approvals.request_waiver),
        ReasonForm,
        about="For a late fee. If it has been billed, the next invoice credits it; if it is on a "
        f"draft, draft again. The customer sees the reason. {ABOVE_THE_LIMIT}",
        success_message="Waived. The next draft takes it into account.",
        may_wait=True,
    ),
)

VOID = Step(
    "void",
    "Void",
    with_approval(approvals.request_void),
    ReasonForm,
    about="For an account's latest invoice. It keeps its number, its charges are reversed, its "
    "open claims are closed, its credits and write-offs are taken back, and the customer is told "
    "the reason. Its month can then be billed again. "
    f"This cannot be undone. {ABOVE_THE_LIMIT}",
    offered=voiding.is_voidable,
    warning=lambda invoice, today: voiding.what_is_taken_back(invoice),
    may_wait=True,
)


def _before_sending(invoice: Invoice, today: date) -> str:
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
    warning=_before_sending,
)
INVOICE = (VOID, SEND_AGAIN)


def _before_approving(approval: Approval, today: date) -> str:
    undone = voiding.what_is_taken_back(approval.invoice) if approval.invoice else ""
    return f"{approval.description}, on {approval.account}. {undone}".strip()


APPROVAL = (
    Step(
        "reject",
        "Reject",
        approvals.reject,
        ReasonForm,
        offered=lambda approval: approval.is_waiting,
    ),
    Step(
        "approve",
        "Approve",
        approvals.approve,
        about="Does what was asked, if it can still be done. Whoever asked cannot approve it.",
        offered=lambda each: each.is_waiting and each.requester_id != current().person_id,
        primary=True,
        warning=_before_approving,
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
    "that are already posted keep their days.",
)
