"""What can be done to a payment, an adjustment, a deposit and an account's balance."""

from datetime import date
from typing import Any

from billing.models import Deposit
from billing.receivables import posting
from carriers.framework.steps import Step
from common.money import dollars
from common.tenancy import current
from common.web.forms import ReasonForm
from customers.models import Account
from orders.services.catalog import OrderCatalog
from payments import forms
from payments.models import Adjustment, Payment
from payments.services import adjustments, bank_files, deposit_caps, deposits, receipts, returns


def _return(payment: Payment, *, today: date, returned_on: date, **more: Any) -> None:
    receipts.refuse_future(returned_on, today, "returned_on")
    receipts.bounce(payment, today=today, returned_on=returned_on, **more)


ENTER_PAYMENT = Step("add", "Enter a payment", receipts.enter, forms.PaymentForm)
IMPORT = Step(
    "add",
    "Import payments",
    bank_files.import_file,
    forms.BankFileForm,
    about="Each is matched by the invoice numbers or BANs that came with it. The same file or "
    "payment twice is posted once.",
)
PAYMENT = (
    Step(
        "void",
        "Void",
        receipts.void,
        ReasonForm,
        about="For one that was entered by mistake, or is no customer's payment.",
        offered=lambda payment: payment.stands,
    ),
    Step(
        "return",
        "Record its return",
        _return,
        forms.ReturnForm,
        about="The bank did not honour it. It counts as never received, the tariff's fee goes on "
        "the next invoice, and the customer is told.",
        offered=lambda payment: payment.stands,
    ),
    Step(
        "undo-return",
        "Undo its return",
        returns.undo_return,
        about="For a return that was recorded by mistake. The payment counts again from the day "
        "that it came, its fee is withdrawn, and the customer is told. If the bank did return the "
        "check and it was deposited again, enter a new payment under another reference instead.",
        offered=lambda payment: payment.returned_on,
    ),
    Step(
        "unapply",
        "Take it off its invoices",
        receipts.unapply,
        about="All of it becomes unapplied again, to be applied elsewhere.",
        offered=lambda payment: receipts.parts_of(payment).exists(),
    ),
    Step(
        "send-back",
        "Send back the rest",
        receipts.send_back,
        ReasonForm,
        about="Records that you refunded what is unapplied to whoever sent it.",
        offered=lambda payment: payment.unapplied,
    ),
    Step(
        "apply",
        "Apply",
        receipts.apply,
        forms.ApplyPaymentForm,
        about="It counts from the day that it was received. Do it again for each further invoice.",
        offered=lambda payment: payment.unapplied,
        primary=True,
        warning=lambda payment, today: f"{dollars(payment.unapplied)} is unapplied.",
    ),
)

ADJUST = Step("add", "Credit, write off or refund", adjustments.request, forms.AdjustmentForm)
ADJUSTMENT = (
    Step(
        "reverse",
        "Reverse",
        adjustments.reverse,
        ReasonForm,
        about="Posts its opposite. The ledger keeps both.",
        offered=lambda each: each.status == Adjustment.Status.POSTED,
    ),
    Step(
        "reject",
        "Reject",
        adjustments.reject,
        ReasonForm,
        offered=lambda each: each.status == Adjustment.Status.WAITING,
    ),
    Step(
        "approve",
        "Approve",
        adjustments.approve,
        about="Posts it. Whoever asked for it cannot approve it.",
        offered=lambda each: (
            each.status == Adjustment.Status.WAITING and each.requester_id != current().person_id
        ),
        primary=True,
    ),
)


def _is_held(deposit: Deposit) -> bool:
    return deposit.status == Deposit.Status.HELD


def _findings(deposit: Deposit, today: date) -> str:
    return "\n".join(deposits.blemishes(deposit, today)) or "Every bill was paid on time."


DEPOSIT = (
    Step(
        "withdraw",
        "Withdraw the request",
        deposits.withdraw,
        offered=lambda each: each.status == Deposit.Status.REQUESTED,
    ),
    Step(
        "receive",
        "Record its receipt",
        deposits.receive,
        forms.DepositReceiptForm,
        about="A deposit is held apart. An advance payment goes on the account.",
        offered=lambda each: each.status == Deposit.Status.REQUESTED,
        primary=True,
    ),
    Step(
        "undo",
        "Reverse the last use",
        deposits.undo_last,
        ReasonForm,
        about="For a mistake in applying or refunding it.",
        offered=lambda each: (
            each.kind == "deposit" and each.received_on and each.held < each.amount
        ),
    ),
    Step(
        "review",
        "Review",
        deposits.review,
        about="A clean year releases it for refund. Otherwise it is kept until the next review.",
        offered=lambda each: _is_held(each) and each.review_on,
        warning=_findings,
    ),
    Step(
        "apply",
        "Apply",
        deposits.apply,
        forms.DepositSumForm,
        about="To what is overdue and not in dispute, or to the final bill.",
        offered=_is_held,
        warning=lambda each, today: f"{dollars(deposits.applicable(each, today))} can be applied.",
    ),
    Step(
        "refund",
        "Refund",
        deposits.refund,
        forms.DepositSumForm,
        about="Records that you paid it back. Any interest that is owed goes on the next invoice.",
        offered=_is_held,
    ),
)


def _caps(account: Account, today: date) -> str:
    return deposit_caps.describe(OrderCatalog(account, today))


ACCOUNT = (
    Step(
        "use-credit",
        "Apply its money again",
        adjustments.use_credit,
        about="Calculates the account again and posts any difference. Each payment, credit and "
        "invoice does that too, so this is needed only after a term or a tax was changed.",
        offered=posting.is_out_of_date,
    ),
    Step(
        "request-deposit",
        "Ask for a deposit",
        deposits.request,
        forms.DepositRequestForm,
        about="Or for payment in advance. The customer is told, with your reason.",
        warning=_caps,
    ),
)
