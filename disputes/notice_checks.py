"""Finds collection and dispute notices that later events have made untrue."""

from datetime import date
from decimal import Decimal
from typing import Any

from django.dispatch import receiver

from billing.occasions import Occasion, OccasionKind
from common.dates import long_date
from common.money import ZERO
from customers.models import Notice
from customers.signals import checking_notice
from disputes.models import Disconnection, Dispute
from disputes.services import collecting
from payments.services import arrears


@receiver(checking_notice)
def check_disconnection_notice(notice: Notice, **kwargs: Any) -> str:
    occasion = Occasion.parse(notice.record_key)
    if occasion is None or occasion.kind != OccasionKind.DISCONNECTION:
        return ""
    disconnection = Disconnection.objects.get(pk=occasion.record_id)
    if notice.event == "closed":
        if notice.account.disconnections.filter(pk__gt=disconnection.pk).exists():
            return "A new notice of disconnection has been given since."
        return ""
    if disconnection.closed_on:
        day = long_date(disconnection.closed_on)
        if disconnection.status == Disconnection.Status.RESTORED:
            return f"Service was restored on {day}."
        return f"The disconnection was canceled on {day}. {disconnection.closed_because}"
    if disconnection.disconnected_on and notice.pk == disconnection.letter_id:
        return f"Service was disconnected on {long_date(disconnection.disconnected_on)}."
    return ""


@receiver(checking_notice)
def check_balance_notice(notice: Notice, today: date, **kwargs: Any) -> str:
    """Check a reminder or a statement against what the account owes now."""
    if notice.key.startswith(collecting.REMINDER_KEY_PREFIX):
        debts = arrears.overdue_items(notice.account, today)
        reason = "Some or all of the overdue amount has since been paid, credited or disputed."
    elif notice.key.startswith(collecting.STATEMENT_KEY_PREFIX):
        debts = [(item, item.open) for item in arrears.age_account(notice.account, today).debts]
        reason = "Some or all of the balance has since been paid or credited."
    else:
        return ""

    if notice.amounts_owed is None:
        # An earlier release stored no amounts, so its notice applies while any debt that old does.
        notice_date = notice.account.carrier.local_date(notice.given_at)
        is_still_owed = any(item.entry.effective_on <= notice_date for item, _ in debts)
        return "" if is_still_owed else "Nothing that was billed by its date is still owed."
    owed_now = {str(item.entry.pk): amount for item, amount in debts}
    for entry_id, amount in notice.amounts_owed.items():
        if owed_now.get(entry_id, ZERO) < Decimal(amount):
            return reason
    return ""


@receiver(checking_notice)
def check_decision_notice(notice: Notice, **kwargs: Any) -> str:
    occasion = Occasion.parse(notice.record_key)
    if occasion is None or occasion.kind != OccasionKind.DISPUTE:
        return ""
    is_current_letter = Dispute.objects.filter(pk=occasion.record_id, letter=notice).exists()
    if notice.event.startswith("decided") and not is_current_letter:
        return "The decision was withdrawn, and the claim was reopened."
    return ""
