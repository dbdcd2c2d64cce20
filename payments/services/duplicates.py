"""Deciding whether a payment is one that is already on record. All of it needs the carrier's lock.

A reference is unique for one payer, not for the whole carrier. A stored `key` does not say who the
payer is, because a clerk may find that out later, so payers are compared when a reference recurs.
"""

from collections.abc import Collection, Iterable
from datetime import date, timedelta
from decimal import Decimal

from django.db.models import Q, QuerySet

from common.dates import long_date
from common.errors import Refused
from common.money import dollars
from payments.models import BankFile, Payment
from payments.services import payers
from payments.services.payers import Payer

# How far apart two sources may date the same check, and the same unnumbered sum.
SAME_CHECK = timedelta(days=14)
SAME_SUM = timedelta(days=3)
BANK_FORMATS = (BankFile.Format.BAI2, BankFile.Format.LOCKBOX)


def already_posted(
    payment: Payment, payer: Payer | None = None, *, excluding: Collection[int] = ()
) -> Payment | None:
    """Return the stored payment that this one repeats, other than those with the excluded ids.

    Refuse it if its payer has used its reference for another sum or date.
    """
    payer = payer or payers.identify(payment.payer)
    if _is_from_bank(payment):
        same = _same_bank_record(payment)
    else:
        same = _same_entry(payment, payer, excluding)
    return same or same_check(payment, payer, excluding=excluding)


def _is_from_bank(payment: Payment) -> bool:
    return payment.file is not None and payment.file.format in BANK_FORMATS


def _same_bank_record(payment: Payment) -> Payment | None:
    """A bank spells a name the same way each time, so only another name is another check."""
    for stored in _stored_under(payment.key):
        if not (stored.payer and payment.payer) or payers.names_agree(stored.payer, payment.payer):
            return stored
    return None


def _same_entry(payment: Payment, payer: Payer, excluding: Collection[int]) -> Payment | None:
    stored = entered(payment.reference).exclude(pk__in=excluding)
    found = closest(stored, payer, amount=payment.amount, received_on=payment.received_on)
    if not found:
        return None
    same = found[0]
    if not _agrees(same, payment.amount, payment.received_on):
        advice = "give it another reference"
        if not payer.is_same_as(payers.payer_of(same)):
            advice = f"say whose each of them is, or {advice}"
        remedy = "If that is wrong, void it."
        if same.returned_on:
            remedy = "It was returned. If that is wrong, undo its return."
        raise Refused(
            f"{same} is on record as {dollars(same.amount)}, received on "
            f"{long_date(same.received_on)}. If this is another, {advice}. {remedy}",
            field="reference",
        )
    return same


def numbered(reference: str) -> QuerySet[Payment]:
    """Return the payments with this reference. One that was voided to free it has no key."""
    return Payment.objects.filter(reference=reference).exclude(key="").order_by("pk")


def entered(reference: str) -> QuerySet[Payment]:
    """Return those of them that came by hand, by `load` or in a spreadsheet."""
    return numbered(reference).exclude(file__format__in=BANK_FORMATS)


def closest(
    stored: Iterable[Payment], payer: Payer, *, amount: Decimal | None, received_on: date | None
) -> list[Payment]:
    """Return the stored payments that best fit what was given, or none if it is a new payment.

    They differ from the amount or date that was given only if none agrees with both.
    """
    every = {payment: payers.payer_of(payment) for payment in stored}
    own = [payment for payment, known in every.items() if payer.is_same_as(known)]
    unsure = [payment for payment, known in every.items() if not payer.differs_from(known)]
    agreeing = [payment for payment in every if _agrees(payment, amount, received_on)]
    found = (
        [each for each in agreeing if each in own]
        or [each for each in agreeing if payer.is_same_as(payers.past_payer_of(each))]
        or [each for each in agreeing if each in unsure]
        or own
        or [each for each in unsure if not _stands_apart(each, payer, amount, received_on)]
    )
    return [each for each in found if not each.voided_on] or found


def _agrees(stored: Payment, amount: Decimal | None, received_on: date | None) -> bool:
    return amount in (None, stored.amount) and received_on in (None, stored.received_on)


def _stands_apart(
    stored: Payment, payer: Payer, amount: Decimal | None, received_on: date | None
) -> bool:
    """Where payers cannot be compared, tell a new payment from the stored one mistyped."""
    if not payer.is_known or amount is None or received_on is None:
        return False
    if amount == stored.amount:
        return abs(received_on - stored.received_on) > SAME_CHECK
    return received_on != stored.received_on or payers.payer_of(stored).is_known


def same_check(
    payment: Payment,
    payer: Payer,
    *,
    returned_on: date | None = None,
    excluding: Collection[int] = (),
) -> Payment | None:
    """Return the same payer's check of this number and sum that came by another route.

    One that bounced may be presented again, so it counts only if `returned_on` is its own.
    """
    checks = [
        each for each in _like_checks(payment, returned_on=returned_on) if each.pk not in excluding
    ]
    found = closest(checks, payer, amount=payment.amount, received_on=None)
    return found[0] if found else None


def twin_of(payment: Payment, payer: Payer | None = None) -> Payment | None:
    """Return a payment from another route that this one may repeat, for a clerk to decide."""
    if twin := _near(payment, SAME_SUM).filter(returned_on=None).first():
        return twin
    # Two sources may call one payer by different names, so only accounts rule a check out.
    has_accounts = bool(payer and payer.accounts)
    for check in _like_checks(payment):
        if not (has_accounts and payers.payer_of(check).accounts):
            return check
    return None


def _like_checks(payment: Payment, *, returned_on: date | None = None) -> list[Payment]:
    number = payment.reference.lstrip("0").upper()
    near = _near(payment, SAME_CHECK).filter(Q(returned_on=None) | Q(returned_on=returned_on))
    return [each for each in near if each.reference.lstrip("0").upper() == number]


def _near(payment: Payment, within: timedelta) -> QuerySet[Payment]:
    """Return the payments of the same sum that came by another route."""
    days = (payment.received_on - within, payment.received_on + within)
    found = Payment.objects.filter(amount=payment.amount, received_on__range=days, voided_on=None)
    if payment.file and _is_from_bank(payment):
        return found.exclude(file__format=payment.file.format)
    return found.filter(file__format__in=BANK_FORMATS)


def unused_key(key: str) -> str:
    """Return a key for a new payment. The first payer to use a reference has it as its key."""
    return _nth_key(key, len(_stored_under(key)) + 1)


def _stored_under(key: str) -> list[Payment]:
    """Return the payments under this key and its numbered forms, up to the first that is free."""
    found: list[Payment] = []
    while stored := Payment.objects.filter(key=_nth_key(key, len(found) + 1)).first():
        found.append(stored)
    return found


def _nth_key(key: str, number: int) -> str:
    # A typed reference is in capitals, so none can look like this.
    return key if number == 1 else f"{key} payer {number}"
