"""What can be done to a claim, an overdue account and a disconnection notice."""

from datetime import date
from typing import Any

from billing.invoicing.context import price_list
from billing.models import Invoice
from carriers.framework.steps import Step
from carriers.roles import Right
from common.dates import long_date
from common.money import dollars, price, total
from common.web.forms import ReasonForm
from customers.models import Account, MailStatus
from customers.services import mailing, notices
from disputes import forms
from disputes.models import Disconnection, Dispute
from disputes.services import claims, collecting, decisions, disconnections, review
from payments import steps as payment_steps
from payments.models import Payment
from payments.services import arrears
from payments.services.receipts import refuse_future
from tariffs.terms.service import Restoration

EITHER = Right.ACT_FOR_CUSTOMER


def _file(invoice: Invoice, *, today: date, **given: Any) -> Dispute:
    refuse_future(given.get("filed_on") or today, today, "filed_on")
    return claims.file(invoice, today=today, **given)


def _terms_of_disputing(invoice: Invoice, today: date) -> str:
    last, term = invoice.dispute_by, claims.withheld_term(invoice)
    success_message = [
        last and f"The last day to dispute it {'was' if last < today else 'is'} {long_date(last)}.",
        f"Up to {dollars(claims.room_on(invoice))} can be disputed.",
        term and term.text,
    ]
    return " ".join(each for each in success_message if isinstance(each, str))


FILE = Step("dispute", "File a claim", _file, forms.ClaimForm, EITHER, warning=_terms_of_disputing)
FILE_BY_NUMBER = Step("add", "File a claim", _file, forms.NewClaimForm, EITHER)


def _query_price(dispute: Dispute, today: date) -> str:
    rate = review.query_rate(dispute, today)
    return f"Each costs ${price(rate.amount)}." if rate and rate.amount else ""


def _before_deciding(dispute: Dispute, today: date) -> str:
    success_message = f"{dollars(dispute.amount)} is disputed."
    if corrected := review.already_corrected(dispute):
        success_message += (
            f" Later invoices have already changed these charges by {dollars(corrected)}."
        )
    return success_message


DISPUTE = (
    Step(
        "withdraw",
        "Withdraw the claim",
        claims.withdraw,
        right=EITHER,
        about="Whatever was withheld is then owed, with any late fees that the tariff deferred.",
        offered=lambda each: each.is_open,
    ),
    Step(
        "charge-for-records",
        "Charge for records",
        review.charge_for_records,
        forms.RecordQueryForm,
        about="The tariff's fee for each call record that the customer asks to have looked up.",
        offered=lambda each: review.query_rate(each, each.filed_on),
        warning=_query_price,
    ),
    Step("write", "Write", claims.write, forms.MessageForm, EITHER, "Adds to the claim's thread."),
    Step(
        "reopen",
        "Reopen",
        decisions.reopen,
        ReasonForm,
        about="For a mistaken decision. Its credit is reversed, and the customer is told.",
        offered=lambda each: (
            each.status not in (Dispute.Status.OPEN, Dispute.Status.WITHDRAWN)
            and not each.invoice.is_void
        ),
    ),
    Step(
        "decide",
        "Decide",
        decisions.decide,
        forms.DecisionForm,
        about="Posts the credit to the invoice, and sends the letter. A credit above the "
        "carrier's limit waits for a second person.",
        offered=lambda each: each.is_open,
        primary=True,
        warning=_before_deciding,
    ),
    Step(
        "approve",
        "Approve the decision",
        decisions.approve,
        about="Whoever proposed it cannot approve it.",
        offered=decisions.can_be_approved,
        primary=True,
    ),
)


def _is_overdue(account: Account) -> bool:
    return bool(arrears.overdue(account, account.carrier.today()))


def _before_notice(account: Account, today: date) -> str:
    reminder = collecting.last_reminded(account)
    last = ""
    if reminder:
        day = long_date(account.carrier.local_date(reminder.given_at))
        last = (
            f"It was last reminded on {day}. That reminder's status: {reminder.mail_status.label}."
        )
    overdue = dollars(arrears.sum_of(arrears.overdue(account, today)))
    copy = _before_emailing(account, today)
    return f"{overdue} is overdue. {last or 'It has had no reminder.'}\n{copy}"


def _before_emailing(account: Account, today: date) -> str:
    return mailing.describe_sending(notices.recipients(account))


ACCOUNT = (
    *payment_steps.ACCOUNT,
    Step(
        "send-statement",
        "Send a statement",
        collecting.send_statement,
        about="Gives the customer a notice of what is open, with a link to this page.",
        warning=_before_emailing,
    ),
    Step(
        "remind",
        "Send a reminder",
        collecting.remind,
        about="Of what is overdue, without any disputed sum that the tariff protects.",
        offered=_is_overdue,
        warning=_before_emailing,
    ),
    Step(
        "assign",
        "Assign to an agency",
        collecting.assign,
        forms.AgencyForm,
        about="Records that its overdue invoices are with a collection agency. A tariff that has a "
        "collection fee charges it monthly from that day.",
        offered=_is_overdue,
    ),
    Step(
        "recall",
        "Recall from the agency",
        collecting.recall,
        about="No further month of collection fees starts.",
        offered=collecting.with_agency,
    ),
    Step(
        "give-notice",
        "Give notice of disconnection",
        disconnections.give_notice,
        forms.DisconnectionNoticeForm,
        about="Makes the letter for you to mail or serve. Any email is only a copy.",
        offered=lambda each: _is_overdue(each) and not disconnections.in_progress(each),
        warning=_before_notice,
    ),
)


def _before_disconnecting(notice: Disconnection, today: date) -> str:
    success_message = f"{dollars(disconnections.still_owed(notice, today))} is still owed."
    if waiting := total(each.unapplied for each in Payment.objects.exclude(unapplied=0)):
        success_message += (
            f" {dollars(waiting)} of cash is unapplied: check that none is this customer's."
        )
    if notice.letter and notice.letter.mail_status != MailStatus.ACCEPTED:
        success_message += (
            f"\nThe notice's email status is “{notice.letter.mail_status.label}”. "
            f"Check that its letter was {notice.delivery} on {long_date(notice.sent_on)}."
        )
    return success_message


def _terms_of_restoring(notice: Disconnection, today: date) -> str:
    term = price_list(notice.account).state.term_on(Restoration, today)
    return term.text if term else ""


DISCONNECTION = (
    Step(
        "cancel",
        "Cancel the notice",
        disconnections.cancel,
        ReasonForm,
        about="The customer is told, with your reason.",
        offered=lambda each: each.status == Disconnection.Status.NOTICED,
    ),
    Step(
        "disconnect",
        "Disconnect",
        disconnections.disconnect,
        about="Check that no payment has come, and try to reach the customer first. This records "
        "the disconnection and stops its monthly charges; it does not touch the switch.",
        offered=lambda each: each.status == Disconnection.Status.NOTICED,
        warning=_before_disconnecting,
    ),
    Step(
        "restore",
        "Restore",
        disconnections.restore,
        forms.RestorationForm,
        about="Once the arrears, and any deposit that you asked for, have been paid.",
        offered=lambda each: each.status == Disconnection.Status.DISCONNECTED,
        primary=True,
        warning=_terms_of_restoring,
    ),
)
