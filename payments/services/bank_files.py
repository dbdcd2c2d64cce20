"""Posting the payments in a file, all or none, and each only once."""

import hashlib
from datetime import date
from typing import Any

from django.db.models import Sum

from carriers.services.carriers import lock_carrier
from common.errors import Refused
from common.files import attachments
from common.files.reading import on_disk
from common.money import ZERO, counted, dollars, total
from payments import readers
from payments.models import BankFile, Payment
from payments.readers.found import Found, Receipt
from payments.services import duplicates, matching, payers, receipts, remittances


def import_file(*, today: date, file: Any, despite_totals: bool = False) -> BankFile:
    with on_disk(file) as path:
        found, checksum = readers.read(path), hashlib.sha256(path.read_bytes()).hexdigest()
    lock_carrier()
    if same := BankFile.objects.filter(sha256=checksum).first():
        return same
    if found.mismatches and not despite_totals:
        raise Refused(
            f"{found.mismatches[0]} It may be damaged. If the bank confirms it, import it despite "
            "its totals.",
            field="file",
        )
    if found.format == BankFile.Format.TABLE:
        remittances.join_rows(found)
        readers.refuse_too_many(len(found.receipts))
    file.seek(0)
    record = BankFile.objects.create(
        format=found.format, imported_on=today, amount=ZERO, **attachments.keep(file)
    )
    record.remarks = [
        *found.mismatches[:20],
        *found.remarks,
        *(f"{counted(n, 'record')} left out: {why}." for why, n in found.left_out.items()),
    ]
    _replace_deposits(record, found, today)
    # Each payment on record accounts for only one of the file's, which are all different.
    accounted_for: set[int] = set()
    for receipt in sorted(found.receipts, key=lambda each: each.received_on):
        try:
            _post(record, receipt, today, accounted_for)
        except Refused as refusal:
            raise Refused(
                f"Nothing was posted. {receipt.reference}: {refusal}", field="file"
            ) from None
    record.save()
    return record


def _post(file: BankFile, receipt: Receipt, today: date, accounted_for: set[int]) -> None:
    receipts.refuse_future(receipt.received_on, today, "file")
    about = {name: value for name, value in vars(receipt).items() if name != "rows"}
    payment = Payment(file=file, **about | {"memo": receipt.memo[:2000]})
    placements = [remittances.place(row) for row in receipt.rows if row.ban or row.invoice]
    if placements:
        parts = [each.part for each in placements if each.part]
    else:
        parts = matching.parts_for(receipt.memo, receipt.amount)
    payer = payers.identify(receipt.payer, (part.account for part in parts))
    same = duplicates.already_posted(payment, payer, excluding=accounted_for)
    if same:
        accounted_for.add(same.pk)
    if same or _is_of_posted_checks(payment):
        file.duplicate += 1
        return
    payment.key = duplicates.unused_key(payment.key)
    payment.twin = duplicates.twin_of(payment, payer)
    receipts.receive(payment, () if payment.twin else parts, today=today)
    accounted_for.add(payment.pk)
    file.posted += 1
    file.amount += payment.amount
    # None of a possible twin is applied, whatever its rows say.
    file.remarks += [
        each.remark for each in placements if each.remark and not (payment.twin and each.part)
    ]


def _days_around(day: date) -> tuple[date, date]:
    return day - duplicates.SAME_SUM, day + duplicates.SAME_SUM


def _is_of_posted_checks(payment: Payment) -> bool:
    """A statement shows as one deposit the checks that a lockbox file lists: a batch, or a day."""
    if payment.method != Payment.Method.LOCKBOX:
        return False
    checks = Payment.objects.filter(received_on__range=_days_around(payment.received_on))
    checks = checks.exclude(batch="").order_by()
    return any(
        checks.values(group).annotate(sum=Sum("amount")).filter(sum=payment.amount).exists()
        for group in ("batch", "received_on")
    )


def _replace_deposits(file: BankFile, found: Found, today: date) -> None:
    """The same, where the statement came first and its deposit has not been applied."""
    checks = [each for each in found.receipts if each.batch]
    for group in ("received_on", "batch"):
        for name in dict.fromkeys(getattr(each, group) for each in checks):
            own = [each for each in checks if getattr(each, group) == name]
            amount = total(each.amount for each in own)
            deposit = Payment.objects.filter(
                method=Payment.Method.LOCKBOX,
                amount=amount,
                received_on__range=_days_around(own[0].received_on),
                returned_on=None,
                voided_on=None,
            ).first()
            if deposit is None or Payment.objects.filter(key=own[0].key).exists():
                continue
            receipts.void(deposit, today=today, reason=f"Its checks are listed in {file}.")
            file.remarks.append(f"They replace {deposit}, a lockbox deposit of {dollars(amount)}.")
            checks = [each for each in checks if each not in own]
