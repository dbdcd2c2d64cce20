"""The dated facts that decide an account's balance. Each is named by its ledger entry's id."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from common.money import ZERO
from tariffs.terms.payment import LateFee, WithheldSum


class FeeKey(NamedTuple):
    """One month's late fee or collection fee on one bill."""

    bill: int
    element: str
    start: date


# What a charge has in common with its later corrections, such as one month's usage.
Subject = str | FeeKey
# The amounts of one subject, by `Line.detail`.
Amounts = Mapping[str, Decimal]


@dataclass(frozen=True)
class BilledLine:
    subject: Subject
    amount: Decimal
    period: date
    # Tells apart the usage lines of one month, so that a credit can name some of them.
    detail: str = ""
    # A fee bears no fee itself.
    is_fee: bool = False
    is_tax: bool = False
    # A fee or a tax is its base times its rate.
    base: Decimal = ZERO
    rate: Decimal = ZERO
    # For an outage credit, the subject of the monthly charge that it gives back.
    lowers: Subject | None = None


@dataclass(frozen=True)
class Bill:
    """An invoice, a balance brought from another system, or a refund."""

    entry: int
    name: str
    day: date
    due_on: date
    lines: Sequence[BilledLine]
    # Only an invoice has a period.
    period: date | None = None
    # The tariff's terms on the bill's own date.
    late_fee: LateFee | None = None
    withheld_sum: WithheldSum | None = None
    fees_from: date = date.min
    # By subject and earlier bill: what the calls and charges that had been billed by then came to
    # when this bill was made. Without it, calls that arrived late would hide a fall.
    revalued: Mapping[Subject, Mapping[int, Amounts]] = field(default_factory=dict)


@dataclass(frozen=True)
class Money:
    """A payment, a deposit that was applied, or a credit to the account as a whole."""

    entry: int
    day: date
    amount: Decimal
    bill: int | None = None


@dataclass(frozen=True)
class Covered:
    """The lines of one subject that a credit or a claim names. No details means all of them."""

    subject: Subject
    details: frozenset[str] = frozenset()
    # For each tax on any of these lines, the details of the lines that bear it.
    taxes: Mapping[Subject, frozenset[str]] = field(default_factory=dict)


@dataclass(frozen=True)
class Credit:
    """A credit to one bill. With nothing in `covers`, it covers all of the bill's lines."""

    entry: int
    day: date
    amount: Decimal
    bill: int
    is_correction: bool = True
    covers: Sequence[Covered] = ()
    # The id of the claim that it grants.
    claim: int | None = None


@dataclass(frozen=True)
class WriteOff:
    """The part of a write-off that is for one bill."""

    entry: int
    day: date
    amount: Decimal
    bill: int


@dataclass(frozen=True)
class Claim:
    id: int
    bill: int
    amount: Decimal
    withheld: Decimal
    opened_on: date
    closed_on: date | None = None
    covers: Sequence[Covered] = ()

    def is_open(self, day: date) -> bool:
        return self.opened_on <= day < (self.closed_on or date.max)


@dataclass(frozen=True)
class Offset:
    """A posted change to what a credit or a write-off gives. A positive one takes some back."""

    credit: int
    # The invoice or the ledger entry that posted it.
    entry: int
    amount: Decimal
    # The subject of the tax whose payable it changes, or blank.
    tax: str = ""


@dataclass(frozen=True)
class Facts:
    """Whatever was voided, returned or reversed is left out, as if it had never happened."""

    # Invoices are in the order in which they were issued.
    bills: Sequence[Bill] = ()
    money: Sequence[Money] = ()
    credits: Sequence[Credit] = ()
    write_offs: Sequence[WriteOff] = ()
    claims: Sequence[Claim] = ()
    offsets: Sequence[Offset] = ()
    # The reason for each fee that is not owed.
    waivers: Mapping[FeeKey, str] = field(default_factory=dict)
    # By bill, the first and last day of each time that a collection agency had it.
    referrals: Mapping[int, Sequence[tuple[date, date]]] = field(default_factory=dict)


class Move(NamedTuple):
    """An amount of one ledger entry that settles another."""

    source: int
    target: int
    amount: Decimal
    day: date
