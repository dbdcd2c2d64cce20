"""What a reader gives back."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal

from common.errors import Refused

MAX_PAYMENTS, MAX_CENTS = 1000, 10**12


@dataclass(frozen=True)
class Remittance:
    """One row of a spreadsheet says what a sum is for. Its BAN and invoice may be blank."""

    line: int
    amount: Decimal
    ban: str
    invoice: str


@dataclass
class Receipt:
    key: str
    reference: str
    received_on: date
    amount: Decimal
    method: str
    payer: str = ""
    memo: str = ""
    batch: str = ""
    # Only a spreadsheet has these.
    rows: list[Remittance] = field(default_factory=list)


@dataclass
class Found:
    format: str
    receipts: list[Receipt] = field(default_factory=list)
    # How many records were passed over, by the words that say why.
    left_out: Counter[str] = field(default_factory=Counter)
    # Where the file's own totals do not agree with its records.
    mismatches: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    _seen: Counter[str] = field(default_factory=Counter)

    def key(self, *parts: object) -> str:
        """Two records of one file that look alike are two payments."""
        name = " ".join(map(str, (self.format, *parts)))
        self._seen[name] += 1
        return f"{name} #{self._seen[name]}"


def cents(text: str, line: int) -> int:
    digits = text.strip().lstrip("+-")
    if not (digits.isascii() and digits.isdigit() and len(digits) < 20):
        raise Refused(f"Line {line}: “{text[:30]}” is not an amount in cents.")
    return int(text)


def dollars_in(text: str, line: int) -> Decimal:
    if not 0 <= (amount := cents(text, line)) < MAX_CENTS:
        raise Refused(f"Line {line}: {text} cents cannot be a payment.")
    return Decimal(amount).scaleb(-2)


def day_in(text: str, line: int) -> date:
    try:
        if len(text) == 6:
            return datetime.strptime(text, "%y%m%d").date()
    except ValueError:
        pass
    raise Refused(f"Line {line}: “{text[:30]}” is not a date as YYMMDD.")
