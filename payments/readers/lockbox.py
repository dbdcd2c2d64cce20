"""The BAI lockbox file: fixed-width records of the checks that a bank opened."""

import re
from datetime import date
from decimal import Decimal

from common.errors import Refused
from payments.models import Payment
from payments.readers.found import Found, Receipt, cents, day_in, dollars_in

HEADER = re.compile(r"100[^\n,;]{20}[0-9]{10}\s")


def read(text: str, found: Found) -> None:
    batch, day, summed, last = "", date.min, Decimal(0), ""
    for line, record in enumerate(text.splitlines(), 1):
        if not record.strip(" \x1a\0"):
            continue
        kind = record[0]
        if kind not in "12456789" or (kind in "467" and not batch):
            raise Refused(f"Line {line} is not a lockbox record, or is outside any batch.")
        if kind == "5":
            day, summed = day_in(record[14:20], line), Decimal(0)
            batch = f"{record[7:14]} {day} {record[1:4]}"
        elif kind == "6":
            summed += _check(record, line, batch, day, found)
        elif kind == "4" and found.receipts:
            receipt = found.receipts[-1]
            receipt.memo = f"{receipt.memo} {record[11:41].strip()}".strip()
        elif kind == "7":
            if (stated := cents(record[23:33], line)) != summed * 100:
                found.mismatches.append(
                    f"Line {line} gives a total of {stated} cents, but its batch's checks come "
                    f"to {int(summed * 100)}."
                )
            summed = Decimal(0)
        last = kind
    if last != "9":
        raise Refused("It has no file trailer (record 9), so it was cut short. Get it again.")


def _check(record: str, line: int, batch: str, day: date, found: Found) -> Decimal:
    if len(record.rstrip()) < 46:
        raise Refused(f"Line {line} is too short to be a check.")
    amount, number = dollars_in(record[7:17], line), record[36:46].strip().lstrip("0")
    if not amount:
        raise Refused(f"Line {line} is a check for nothing.")
    found.receipts.append(
        Receipt(
            key=found.key(batch[:7], day, number, amount),
            reference=number or f"{day:%y%m%d}-{line}",
            received_on=day,
            amount=amount,
            method=Payment.Method.CHECK,
            payer=record[52:82].strip(),
            batch=batch,
        )
    )
    return amount
