"""The steps that can be taken on a claim, an overdue account and a disconnection."""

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
from disputes.services import (
    causes,
    claims,
    collecting,
    decisions,
    disconnections,
    restorations,
    review,
)
from orders.services.catalog import OrderCatalog
from payments import steps as payment_steps
from payments.models import Payment
from payments.services import arrears
from payments.services.receipts import refuse_future
from tariffs.terms.service import Restoration

CUSTOMER_OR_STAFF = Right.ACT_FOR_CUSTOMER


def _file_claim(invoice: Invoice, *, today: date, **fields: Any) -> Dispute:
    refuse_future(fields.get("filed_on") or today, today, "filed_on")
    return claims.file_claim(invoice, today=today, **fields)


def _filing_warning(invoice: Invoice, today: date) -> str:
    sentences = []
    if last_day := invoice.dispute_by:
        verb = "was" if last_day < today else "is"
        sentences.append(f"The last day to dispute it {verb} {long_date(last_day)}.")
    sentences.append(f"Up to {dollars(claims.disputable_amount(invoice))} can be disputed.")
    if term := claims.withholding_term(invoice):
        sentences.append(term.text)
    return " ".join(sentences)


FILE_CLAIM = Step(
    "dispute",
    "File a claim",
    _file_claim,
    forms.ClaimForm,
    right=CUSTOMER_OR_STAFF,
    warning=_filing_warning,
)
FILE_CLAIM_BY_NUMBER = Step(
    "add", "File a claim", _file_claim, forms.NewClaimForm, right=CUSTOMER_OR_STAFF
)


def _record_query_warning(dispute: Dispute, today: date) -> str:
    rate = review.record_query_rate(dispute, today)
    return f"Each record costs ${price(rate.amount)}." if rate and rate.amount else ""


def _decision_warning(dispute: Dispute, today: date) -> str:
    warning = f"{dollars(dispute.amount)} is disputed."
    if corrected := review.already_corrected(dispute):
        warning += f" Later invoices have already changed these charges by {dollars(corrected)}."
    return warning


def _can_reopen(dispute: Dispute) -> bool:
    is_decided = dispute.status not in (Dispute.Status.OPEN, Dispute.Status.WITHDRAWN)
    return is_decided and not dispute.invoice.is_void


DISPUTE_STEPS = (
    Step(
        "withdraw",
        "Withdraw the claim",
        claims.withdraw,
        right=CUSTOMER_OR_STAFF,
        about="Any withheld amount becomes due, with any late fees that the tariff deferred.",
        offered=lambda dispute: dispute.is_open,
    ),
    Step(
        "charge-for-records",
        "Charge for records",
        review.charge_for_records,
        forms.RecordQueryForm,
        about="Charges the tariff's fee for each call record that the customer asks to see.",
        offered=lambda dispute: review.record_query_rate(dispute, dispute.filed_on),
        warning=_record_query_warning,
    ),
    Step(
        "write",
        "Add comment",
        claims.add_comment,
        forms.MessageForm,
        right=CUSTOMER_OR_STAFF,
        about="Adds a comment to the claim's thread.",
    ),
    Step(
        "reopen",
        "Reopen claim",
        decisions.reopen,
        ReasonForm,
        about="Undoes a mistaken decision. Its credit is reversed, and the customer is notified.",
        offered=_can_reopen,
    ),
    Step(
        "decide",
        "Decide claim",
        decisions.decide,
        forms.DecisionForm,
        about="Posts the credit to the invoice, and sends the letter. A credit above the "
        "carrier's limit waits for a second person.",
        offered=lambda dispute: dispute.is_open,
        primary=True,
        warning=_decision_warning,
    ),
    Step(
        "approve",
        "Approve the decision",
        decisions.approve,
        about="Posts the proposed decision. The person who proposed it cannot approve it.",
        offered=decisions.can_be_approved,
        primary=True,
    ),
)


def _is_overdue(account: Account) -> bool:
    return bool(arrears.overdue_items(account, account.carrier.today()))


def _give_notice_warning(account: Account, today: date) -> str:
    overdue = dollars(arrears.overdue_total(arrears.overdue_items(account, today)))
    if reminder := collecting.latest_reminder(account):
        day = long_date(account.carrier.local_date(reminder.given_at))
        history = (
            f"The customer was last reminded on {day}. "
            f"That reminder's status: {reminder.mail_status.label}."
        )
    else:
        history = "No reminder has been sent."
    return f"{overdue} is overdue. {history}\n{_email_warning(account, today)}"


def _email_warning(account: Account, today: date) -> str:
    return mailing.describe_sending(notices.recipients(account))


ACCOUNT_STEPS = (
    *payment_steps.ACCOUNT_STEPS,
    Step(
        "send-statement",
        "Send a statement",
        collecting.send_statement,
        about="Sends the customer a list of its open items, with a link to its statement.",
        warning=_email_warning,
    ),
    Step(
        "remind",
        "Send a reminder",
        collecting.remind,
        about="Lists what is overdue, except any disputed amount that the tariff protects.",
        offered=_is_overdue,
        warning=_email_warning,
    ),
    Step(
        "assign",
        "Assign to an agency",
        collecting.assign_to_agency,
        forms.AgencyForm,
        about="Records that the overdue invoices are with a collection agency. If the tariff has a "
        "collection fee, it is charged monthly from that day.",
        offered=_is_overdue,
    ),
    Step(
        "recall",
        "Recall from the agency",
        collecting.recall_from_agency,
        about="No collection fee is charged for any later month.",
        offered=collecting.active_referrals,
    ),
    Step(
        "give-notice",
        "Give notice of disconnection",
        disconnections.give_notice,
        forms.DisconnectionNoticeForm,
        about="Makes the letter for you to mail or serve. Any email is only a copy.",
        offered=lambda account: (
            _is_overdue(account) and not disconnections.active_disconnection(account)
        ),
        warning=_give_notice_warning,
    ),
    Step(
        "give-notice-for-cause",
        "Disconnect for another cause",
        causes.give_notice_for_cause,
        forms.CauseNoticeForm,
        about="Makes the letter for you to mail or serve, on a ground other than non-payment. You "
        "then disconnect from the notice's page, as soon as the tariff allows.",
        offered=lambda account: not account.disconnected_on,
        warning=_email_warning,
    ),
)


def _disconnect_warning(notice: Disconnection, today: date) -> str:
    if not notice.is_for_non_payment:
        return f"Check that this has not been corrected: {notice.cause}"
    warning = f"{dollars(disconnections.still_owed(notice, today))} is still owed."
    if unapplied := total(payment.unapplied for payment in Payment.objects.exclude(unapplied=0)):
        warning += (
            f" {dollars(unapplied)} of cash is unapplied: check that none is this customer's."
        )
    if notice.letter and notice.letter.mail_status != MailStatus.ACCEPTED:
        warning += (
            f"\nThe notice's email status is “{notice.letter.mail_status.label}”. "
            f"Check that its letter was {notice.how_sent} on {long_date(notice.sent_on)}."
        )
    return warning


def _restore_warning(notice: Disconnection, today: date) -> str:
    term = price_list(notice.account).state.term_on(Restoration, today)
    return term.text if term else ""


def _can_call_in_term(notice: Disconnection) -> bool:
    if notice.status != Disconnection.Status.DISCONNECTED:
        return False
    catalog = OrderCatalog(notice.account, notice.account.carrier.today())
    is_allowed = disconnections.may_call_in_term(notice, catalog)
    return is_allowed and bool(disconnections.term_services(notice, catalog))


def _call_in_warning(notice: Disconnection, today: date) -> str:
    terminations = disconnections.term_services(notice, OrderCatalog(notice.account, today))
    return "\n".join(
        f"{liability.name}: {dollars(liability.amount)}."
        for termination in terminations
        for liability in termination.liabilities
    )


DISCONNECTION_STEPS = (
    Step(
        "contact",
        "Record a call",
        disconnections.record_contact,
        forms.ContactAttemptForm,
        about="Records that you tried to reach the customer. Some tariffs require that at least a "
        "day before you disconnect.",
        offered=lambda notice: notice.status == Disconnection.Status.NOTICED,
    ),
    Step(
        "call-in",
        "Bill the rest of the term",
        disconnections.call_in_term,
        about="Ends each service that has a term, and bills what is left of that term. Those "
        "services are not restored later.",
        offered=_can_call_in_term,
        warning=_call_in_warning,
    ),
    Step(
        "cancel",
        "Cancel the notice",
        disconnections.cancel,
        ReasonForm,
        about="The customer is notified, with your reason.",
        offered=lambda notice: notice.status == Disconnection.Status.NOTICED,
    ),
    Step(
        "disconnect",
        "Disconnect service",
        disconnections.disconnect,
        about="Check that no payment has come, and try to reach the customer first. This records "
        "the disconnection and stops its monthly charges; it does not touch the switch.",
        offered=lambda notice: notice.status == Disconnection.Status.NOTICED,
        warning=_disconnect_warning,
    ),
    Step(
        "restore",
        "Restore service",
        restorations.restore,
        forms.RestorationForm,
        about="The cause must be gone, and any deposit that you requested must be paid first.",
        offered=lambda notice: notice.status == Disconnection.Status.DISCONNECTED,
        primary=True,
        warning=_restore_warning,
    ),
)
