"""Reads a BAI lockbox file, whose fixed-width records list the checks that a bank received."""

import re
from datetime import date
from decimal import Decimal

from common.errors import Refused
from payments.models import Payment
from payments.readers.parsed import (
    ParsedBankFile,
    ParsedPayment,
    parse_amount,
    parse_date,
    parse_integer,
)

HEADER = re.compile(r"100[^\n,;]{20}[0-9]{10}\s")

# A record's first character is its type. Types 1, 2 and 8 carry nothing that is needed.
_MEMO = "4"
_BATCH_HEADER = "5"
_CHECK = "6"
_BATCH_TOTAL = "7"
_FILE_TRAILER = "9"
_TYPES_INSIDE_BATCH = (_MEMO, _CHECK, _BATCH_TOTAL)
_ALL_TYPES = "12456789"


def read(text: str, parsed: ParsedBankFile) -> None:
    """Add the file's checks to `parsed`."""
    batch = ""
    batch_date = date.min
    batch_total = Decimal(0)
    record_type = ""
    for line, record in enumerate(text.splitlines(), 1):
        if not record.strip(" \x1a\0"):
            continue
        record_type = record[0]
        if record_type not in _ALL_TYPES or (record_type in _TYPES_INSIDE_BATCH and not batch):
            raise Refused(f"Line {line} is not a lockbox record, or is outside any batch.")
        if record_type == _BATCH_HEADER:
            batch_number = record[1:4]
            lockbox_number = record[7:14]
            batch_date = parse_date(record[14:20], line)
            batch = f"{lockbox_number} {batch_date} {batch_number}"
            batch_total = Decimal(0)
        elif record_type == _CHECK:
            check = _read_check(record, line, batch, batch_date, parsed)
            parsed.payments.append(check)
            batch_total += check.amount
        elif record_type == _MEMO and parsed.payments:
            check = parsed.payments[-1]
            check.memo = f"{check.memo} {record[11:41].strip()}".strip()
        elif record_type == _BATCH_TOTAL:
            _check_batch_total(record, line, batch_total, parsed)
            batch_total = Decimal(0)
    if record_type != _FILE_TRAILER:
        raise Refused("The file has no trailer (record 9), so it was cut short. Download it again.")


def _read_check(
    record: str, line: int, batch: str, day: date, parsed: ParsedBankFile
) -> ParsedPayment:
    if len(record.rstrip()) < 46:
        raise Refused(f"Line {line} is too short to be a check.")
    amount = parse_amount(record[7:17], line)
    if not amount:
        raise Refused(f"Line {line} is a check with no amount.")
    check_number = record[36:46].strip().lstrip("0")
    lockbox_number = batch[:7]
    return ParsedPayment(
        key=parsed.make_key(lockbox_number, day, check_number, amount),
        reference=check_number or f"{day:%y%m%d}-{line}",
        received_on=day,
        amount=amount,
        method=Payment.Method.CHECK,
        payer=record[52:82].strip(),
        batch=batch,
    )


def _check_batch_total(record: str, line: int, actual: Decimal, parsed: ParsedBankFile) -> None:
    stated_cents = parse_integer(record[23:33], line)
    actual_cents = int(actual * 100)
    if stated_cents != actual_cents:
        parsed.mismatches.append(
            f"Line {line} gives a total of {stated_cents} cents, but its batch's checks come "
            f"to {actual_cents}."
        )
