"""The dated facts that decide an account's balance.

Facts refer to one another by ledger entry id: `entry` is a fact's own id, and `bill` is the id of
the bill that it is for. The package uses these terms:

- A *bill* is anything that the customer owes: an invoice, an opening balance or a refund.
- A *subject* identifies one charge across all the invoices that bill or correct it, such as
  "usage 2026-08".
- A *reduction* is the amount by which a later invoice lowers a charge that was already billed.
- An *offset* is a later change to how much a credit or a write-off gives the customer.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from common.money import ZERO
from tariffs.terms.payment import LateFee, WithheldAmount


class FeeKey(NamedTuple):
    """The subject of one month's late fee or collection fee on one bill."""

    bill: int
    element: str
    start: date


Subject = str | FeeKey
# These are the amounts of one subject, keyed by `BilledLine.detail`.
AmountsByDetail = Mapping[str, Decimal]
# This stands in place of a tax's subject, for the part of an offset that is not tax.
NOT_TAX = ""


@dataclass(frozen=True)
class BilledLine:
    subject: Subject
    amount: Decimal
    period: date
    # This tells one period's usage lines apart, so that a credit can name only some of them.
    detail: str = ""
    # A late fee bears no late fee itself.
    is_fee: bool = False
    is_tax: bool = False
    # A fee or a tax is its base times its rate.
    base: Decimal = ZERO
    rate: Decimal = ZERO
    # On an outage credit, this is the subject of the monthly charge that is credited.
    credited_subject: Subject | None = None


@dataclass(frozen=True)
class Bill:
    """An invoice, an opening balance from another system, or a refund."""

    entry: int
    name: str
    day: date
    due_on: date
    lines: Sequence[BilledLine]
    # Only an invoice has a period.
    period: date | None = None
    # These two are the tariff's terms on the bill's own date.
    late_fee: LateFee | None = None
    withheld_sum: WithheldAmount | None = None
    fees_from: date = date.min
    # For each subject and earlier bill, this is what the calls and charges billed up to that bill
    # came to when this one was made. Without it, calls that arrived late would hide a reduction.
    revalued: Mapping[Subject, Mapping[int, AmountsByDetail]] = field(default_factory=dict)


@dataclass(frozen=True)
class Money:
    """A payment, a deposit that was applied, or a credit to the account as a whole."""

    entry: int
    day: date
    amount: Decimal
    bill: int | None = None


@dataclass(frozen=True)
class CoveredLines:
    """The lines of one subject that a credit or a claim names."""

    subject: Subject
    # An empty set means all of the subject's lines.
    details: frozenset[str] = frozenset()
    # This maps each tax on any of these lines to the details of the lines that bear it.
    taxes: Mapping[Subject, frozenset[str]] = field(default_factory=dict)


@dataclass(frozen=True)
class BillCredit:
    """A credit to one bill. If `covers` is empty, it covers all of the bill's lines."""

    entry: int
    day: date
    amount: Decimal
    bill: int
    is_correction: bool = True
    covers: Sequence[CoveredLines] = ()
    # This is the id of the claim that the credit grants.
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
    """An amount of one bill that the customer disputes, and how much of it they withhold."""

    id: int
    bill: int
    amount: Decimal
    withheld: Decimal
    opened_on: date
    closed_on: date | None = None
    covers: Sequence[CoveredLines] = ()

    def is_open(self, day: date) -> bool:
        return self.opened_on <= day < (self.closed_on or date.max)


@dataclass(frozen=True)
class PostedOffset:
    """An offset that is already in the ledger. A positive amount reduces the credit."""

    credit: int
    # This is the invoice's entry, or the separate entry, that posted the offset.
    entry: int
    amount: Decimal
    # This is the subject of the tax whose payable amount the offset changes.
    tax: str = NOT_TAX


@dataclass(frozen=True)
class Facts:
    """All of an account's facts. Anything that was voided, returned or reversed is left out."""

    # Invoices are in the order in which they were issued.
    bills: Sequence[Bill] = ()
    money: Sequence[Money] = ()
    credits: Sequence[BillCredit] = ()
    write_offs: Sequence[WriteOff] = ()
    claims: Sequence[Claim] = ()
    offsets: Sequence[PostedOffset] = ()
    # This maps each waived fee to the reason for waiving it.
    waivers: Mapping[FeeKey, str] = field(default_factory=dict)
    # This maps a bill to the first and last day of each time that a collection agency had it.
    referrals: Mapping[int, Sequence[tuple[date, date]]] = field(default_factory=dict)


class Settlement(NamedTuple):
    """An amount of the `source` ledger entry that settles the `target` entry."""

    source: int
    target: int
    amount: Decimal
    day: date
