"""Reads BAI2, the format of a bank's daily statement.

The bai2 package is not used, because it refuses files that banks do send: those with a summary that
is continued in the middle of a field, and those whose text records have no closing slash.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from common.errors import Refused
from payments.models import Payment
from payments.readers.parsed import (
    ParsedBankFile,
    ParsedPayment,
    parse_amount,
    parse_date,
    parse_integer,
)


class _RecordCode(StrEnum):
    FILE_HEADER = "01"
    GROUP_HEADER = "02"
    ACCOUNT_HEADER = "03"
    TRANSACTION = "16"
    ACCOUNT_TRAILER = "49"
    GROUP_TRAILER = "98"
    FILE_TRAILER = "99"


_RECORD_CODES = frozenset(_RecordCode)
_CONTINUATION_CODE = "88"
# Some banks put several records on a line, or the whole file on one.
_RECORD_BOUNDARY = re.compile(r"(?<=/) *(?=(?:0[123]|16|49|88|9[89]),)")

CREDIT_TYPES = range(100, 400)
# These are the types of a deposited item and of an ACH payment that came back.
RETURN_TYPES = (555, 557)
METHODS_BY_TYPE = {
    **dict.fromkeys((115, 116, 118), Payment.Method.LOCKBOX),
    **dict.fromkeys((142, 143, 145, 165, 169), Payment.Method.ACH),
    **dict.fromkeys((195, 206, 208), Payment.Method.WIRE),
    **dict.fromkeys((174, 175, 301), Payment.Method.CHECK),
}
_SKIPPED_GROUP_STATUSES = {"2": "a deletion", "3": "a correction", "4": "a test"}
# A value date (V) is followed by a date and a time, and a split (S) by three amounts.
_FIELDS_AFTER_FUNDS_TYPE = {"V": 2, "S": 3}


@dataclass
class _Record:
    line: int
    code: str
    # These are the record and each of its continuations, without their codes.
    pieces: list[str]

    @property
    def fields(self) -> list[str]:
        return [field.strip() for field in ",".join(self.pieces).split(",")]

    def field(self, position: int) -> str:
        return _field_at(self.fields, position)


def _field_at(fields: list[str], position: int) -> str:
    """Return the field, or a blank if the record ends before it."""
    return fields[position] if position < len(fields) else ""


def _split_records(text: str) -> Iterator[_Record]:
    record = None
    for line_number, line in enumerate(text.splitlines(), 1):
        for piece in _RECORD_BOUNDARY.split(line.strip(" \x1a\0")):
            if not piece.strip():
                continue
            code, comma, rest = piece.partition(",")
            body = rest.rstrip().removesuffix("/")
            if record and code == _CONTINUATION_CODE:
                record.pieces.append(body)
            elif comma and code in _RECORD_CODES:
                if record:
                    yield record
                record = _Record(line_number, code, [body])
            else:
                raise Refused(f"Line {line_number} is not a BAI2 record.")
    if record:
        yield record


def _skip_funds_type(fields: list[str], position: int, line: int) -> int:
    """Return the position after the funds type at `position`, whose length depends on its kind."""
    funds_type = _field_at(fields, position).upper()
    if funds_type == "D":
        # A distribution gives a count, and then that many pairs of days and amounts.
        pair_count = parse_integer(_field_at(fields, position + 1) or "0", line)
        return position + 2 + 2 * pair_count
    return position + 1 + _FIELDS_AFTER_FUNDS_TYPE.get(funds_type, 0)


def _summary_total(record: _Record) -> int:
    """Add up an account header's summaries, each a type, an amount, a count and a funds type."""
    fields = record.fields
    position = 2
    cents = 0
    while position + 1 < len(fields):
        if fields[position]:
            cents += parse_integer(fields[position + 1] or "0", record.line)
            position = _skip_funds_type(fields, position + 3, record.line)
        else:
            # Some banks end each line with one comma too many.
            position += 1
    return cents


class _Bai2Reader:
    """Reads records in order, and remembers the group and the bank account that they are in."""

    def __init__(self, parsed: ParsedBankFile) -> None:
        self.parsed = parsed
        self.group_date = date.min
        self.group_status = ""
        self.group_currency = ""
        self.account = ""
        self.account_currency = ""
        self.account_cents = 0
        self.file_cents = 0

    def read_record(self, record: _Record) -> None:
        match record.code:
            case _RecordCode.GROUP_HEADER:
                self.group_status = record.field(2)
                self.group_date = parse_date(record.field(3), record.line)
                self.group_currency = record.field(5).upper() or "USD"
                self.account = ""
            case _RecordCode.ACCOUNT_HEADER:
                self.account = record.field(0).lstrip("0") or "0"
                self.account_currency = record.field(1).upper() or self.group_currency
                self.account_cents = _summary_total(record)
            case _RecordCode.TRANSACTION:
                self._read_transaction(record)
            case _RecordCode.ACCOUNT_TRAILER:
                self._check_total(record, self.account_cents, "its account's records")
                self.file_cents += _control_total(record)
                self.account = ""
            case _RecordCode.FILE_TRAILER:
                self._check_total(record, self.file_cents, "the accounts' totals")
                self.file_cents = 0

    def _check_total(self, trailer: _Record, actual_cents: int, description: str) -> None:
        stated_cents = _control_total(trailer)
        if stated_cents != actual_cents:
            self.parsed.mismatches.append(
                f"Line {trailer.line} gives a total of {stated_cents} cents, but {description} "
                f"come to {actual_cents}."
            )

    def _read_transaction(self, record: _Record) -> None:
        fields = record.fields
        line = record.line
        day = self.group_date
        if not self.account or day == date.min:
            raise Refused(f"Line {line} is a transaction outside any account.")
        type_code = parse_integer(fields[0], line)
        amount = parse_amount(record.field(1) or "0", line)
        self.account_cents += int(amount * 100)
        if reason := self._reason_to_skip(type_code, has_amount=bool(amount)):
            self.parsed.skipped[reason] += 1
            return
        # Either reference may be missing from the end of the record.
        trailing_fields = [*fields[_skip_funds_type(fields, 2, line) :], "", ""]
        bank_reference, customer_reference, *text_fields = trailing_fields
        reference = customer_reference.lstrip("0") or bank_reference or f"{day:%y%m%d}-{line}"
        text = ", ".join(filter(None, text_fields))
        self.parsed.payments.append(
            ParsedPayment(
                key=self.parsed.make_key(
                    self.account, day, amount, bank_reference[:60], customer_reference[:60]
                ),
                reference=reference[:60],
                received_on=day,
                amount=amount,
                method=METHODS_BY_TYPE.get(type_code, Payment.Method.OTHER),
                memo=f"{customer_reference} {text}".strip(),
            )
        )

    def _reason_to_skip(self, type_code: int, *, has_amount: bool) -> str:
        """Return why a transaction is not a payment, or a blank if it is one."""
        if type_code in RETURN_TYPES:
            return "returned item, which must be recorded on its payment"
        if type_code not in CREDIT_TYPES:
            return "outgoing money"
        if status := _SKIPPED_GROUP_STATUSES.get(self.group_status):
            return f"in a group that the bank marked as {status}"
        if self.account_currency != "USD":
            return f"in {self.account_currency[:3]}, not US dollars"
        if not has_amount:
            return "no amount"
        return ""


def _control_total(trailer: _Record) -> int:
    return parse_integer(trailer.field(0) or "0", trailer.line)


def read(text: str, parsed: ParsedBankFile) -> None:
    """Add the file's payments to `parsed`."""
    reader = _Bai2Reader(parsed)
    last_code = ""
    for record in _split_records(text):
        reader.read_record(record)
        last_code = record.code
    if last_code != _RecordCode.FILE_TRAILER:
        raise Refused(
            "The file has no trailer (record 99), so it was cut short. Download it again."
        )
