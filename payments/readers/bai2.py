"""BAI2, a bank's statement of the day.

The bai2 package refuses files that banks do send: one with a summary that is continued inside a
field, and one whose text records have no closing slash.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from common.errors import Refused
from payments.models import Payment
from payments.readers.found import Found, Receipt, cents, day_in, dollars_in

CREDITS = range(100, 400)
# Deposited items and ACH payments that came back.
RETURNS = (555, 557)
METHODS = {
    **dict.fromkeys((115, 116, 118), Payment.Method.LOCKBOX),
    **dict.fromkeys((142, 143, 145, 165, 169), Payment.Method.ACH),
    **dict.fromkeys((195, 206, 208), Payment.Method.WIRE),
    **dict.fromkeys((174, 175, 301), Payment.Method.CHECK),
}
_STATUSES = {"2": "a deletion", "3": "a correction", "4": "a test"}


@dataclass
class _Record:
    line: int
    code: str
    # The record and each of its continuations, without their codes.
    pieces: list[str]

    @property
    def fields(self) -> list[str]:
        return [each.strip() for each in ",".join(self.pieces).split(",")]

    def field(self, position: int) -> str:
        return [*self.fields, *[""] * (position + 1)][position]


def _records(text: str) -> Iterator[_Record]:
    record = None
    for number, line in enumerate(text.splitlines(), 1):
        # Some banks put several records on a line, or the whole file on one.
        for piece in re.split(r"(?<=/) *(?=(?:0[123]|16|49|88|9[89]),)", line.strip(" \x1a\0")):
            code, comma, rest = piece.partition(",")
            if not piece.strip():
                continue
            if record and code == "88":
                record.pieces.append(rest.rstrip().removesuffix("/"))
            elif comma and code in ("01", "02", "03", "16", "49", "98", "99"):
                if record:
                    yield record
                record = _Record(number, code, [rest.rstrip().removesuffix("/")])
            else:
                raise Refused(f"Line {number} is not a BAI2 record.")
    if record:
        yield record


def _after_funds(fields: list[str], at: int, line: int) -> int:
    """The position after the funds type that stands `at`, whose length depends on its kind."""
    kind = fields[at].upper() if at < len(fields) else ""
    if kind == "D":
        return at + 2 + 2 * cents([*fields, ""][at + 1] or "0", line)
    return at + 1 + {"V": 2, "S": 3}.get(kind, 0)


def _summary_total(record: _Record) -> int:
    fields, at, summed = record.fields, 2, 0
    while at + 1 < len(fields):
        if fields[at]:
            summed += cents(fields[at + 1] or "0", record.line)
        # Some banks end each line with one comma too many.
        at = _after_funds(fields, at + 3, record.line) if fields[at] else at + 1
    return summed


class _Reader:
    def __init__(self, found: Found) -> None:
        self.found, self.day = found, date.min
        self.status = self.group_currency = self.currency = self.account = ""
        self.summed = self.accounts_summed = 0

    def take(self, record: _Record) -> None:
        match record.code:
            case "02":
                self.status, self.day = record.field(2), day_in(record.field(3), record.line)
                self.group_currency, self.account = record.field(5).upper() or "USD", ""
            case "03":
                self.account = record.field(0).lstrip("0") or "0"
                self.currency = record.field(1).upper() or self.group_currency
                self.summed = _summary_total(record)
            case "16":
                self._transaction(record)
            case "49":
                self._check(record, self.summed, "its account's records")
                self.accounts_summed += cents(record.field(0) or "0", record.line)
                self.account = ""
            case "99":
                self._check(record, self.accounts_summed, "the accounts' totals")
                self.accounts_summed = 0

    def _check(self, record: _Record, summed: int, of_what: str) -> None:
        if (stated := cents(record.field(0) or "0", record.line)) != summed:
            self.found.mismatches.append(
                f"Line {record.line} gives a total of {stated} cents, but {of_what} come to "
                f"{summed}."
            )

    def _transaction(self, record: _Record) -> None:
        fields, line = record.fields, record.line
        if not self.account or self.day == date.min:
            raise Refused(f"Line {line} is a transaction outside any account.")
        kind, amount = cents(fields[0], line), dollars_in(record.field(1) or "0", line)
        self.summed += int(amount * 100)
        if why := self._passed_over(kind) or ("of no amount" * (not amount)):
            self.found.left_out[why] += 1
            return
        bank, own, *words = [*fields[_after_funds(fields, 2, line) :], "", ""]
        self.found.receipts.append(
            Receipt(
                key=self.found.key(self.account, self.day, amount, bank[:60], own[:60]),
                reference=(own.lstrip("0") or bank or f"{self.day:%y%m%d}-{line}")[:60],
                received_on=self.day,
                amount=amount,
                method=METHODS.get(kind, Payment.Method.OTHER),
                memo=" ".join(filter(None, (own, ", ".join(filter(None, words))))),
            )
        )

    def _passed_over(self, kind: int) -> str:
        if kind in RETURNS:
            return "of an item that came back, to be recorded on its payment"
        if kind not in CREDITS:
            return "of money going out"
        if self.status in _STATUSES:
            return f"in a group that the bank marked as {_STATUSES[self.status]}"
        return "" if self.currency == "USD" else f"in {self.currency[:3]}, not US dollars"


def read(text: str, found: Found) -> None:
    reader, last = _Reader(found), ""
    for record in _records(text):
        reader.take(record)
        last = record.code
    if last != "99":
        raise Refused("It has no file trailer (record 99), so it was cut short. Get it again.")
