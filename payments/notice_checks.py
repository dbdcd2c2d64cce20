from typing import Any

from django.dispatch import receiver

from billing.models import Deposit
from billing.occasions import Occasion, OccasionKind
from common.dates import long_date
from customers.models import Notice
from customers.signals import checking_notice
from payments.models import Payment


@receiver(checking_notice)
def check_deposit_notice(notice: Notice, **kwargs: Any) -> str:
    occasion = Occasion.parse(notice.record_key)
    if occasion is None or occasion.kind != OccasionKind.DEPOSIT or notice.event != "requested":
        return ""
    deposit = Deposit.objects.get(pk=occasion.record_id)
    if deposit.status == Deposit.Status.REQUESTED:
        return ""
    if deposit.status == Deposit.Status.WITHDRAWN:
        return "The request was withdrawn."
    return "The requested amount has been received."


@receiver(checking_notice)
def check_returned_payment_notice(notice: Notice, **kwargs: Any) -> str:
    occasion = Occasion.parse(notice.record_key)
    if occasion is None or occasion.kind != OccasionKind.PAYMENT:
        return ""
    payment = Payment.objects.get(pk=occasion.record_id)
    if notice.event.startswith("returned") and not payment.returned_on:
        return "The return was recorded in error, and has been undone."
    if notice.event.startswith("return undone") and payment.returned_on:
        return f"The payment was returned on {long_date(payment.returned_on)}."
    return ""
