"""Translates invoice lines into the lines and subjects that `billing.receivables.core` uses.

A subject identifies one charge across all the invoices that bill or correct it. Subjects are stored
in `Offset.tax` and `Revaluation.subject`, so their text must not change. Nothing parses that text.
"""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from billing.models import InvoiceLine
from billing.occasions import Occasion, OccasionKind, is_occasion_of
from billing.rating.charges import ChargeKey
from billing.receivables.core.facts import BilledLine, FeeKey, Subject
from common.dates import period_text
from common.money import ZERO

# These columns decide a line's subject.
SUBJECT_COLUMNS = (
    "kind",
    "period",
    "first_day",
    "occasion",
    "service_id",
    "charge_id",
    "outage_id",
)
# These columns tell one period's usage lines apart.
DETAIL_COLUMNS = ("end_office", "direction", "call_type", "routing", "jurisdiction", "element")


class SubjectColumns(NamedTuple):
    """The columns that decide a subject. This is much quicker to build than an `InvoiceLine`."""

    kind: str
    period: date
    first_day: date
    occasion: str
    service_id: int | None
    charge_id: int | None
    outage_id: int | None
    element: str = ""


def usage_subject(period: date) -> str:
    return f"usage {period_text(period)}"


def tax_subject(occasion: str, period: date) -> str:
    return f"{occasion} {period}"


def _service_subject(line: InvoiceLine | SubjectColumns) -> str:
    return f"service {line.service_id} {period_text(line.period)}"


def is_for_calls(line: InvoiceLine | SubjectColumns) -> bool:
    return line.kind in InvoiceLine.OF_CALLS and not line.occasion


def is_offset(line: InvoiceLine | SubjectColumns) -> bool:
    """Return whether the line changes an earlier credit or write-off."""
    return is_occasion_of(line.occasion, OccasionKind.CREDIT, OccasionKind.HOLD)


def subject_of(line: InvoiceLine | SubjectColumns) -> Subject:
    """Return the subject that a line shares with its later corrections."""
    if is_for_calls(line):
        return usage_subject(line.period)
    if line.outage_id:
        return f"outage {line.outage_id}"
    if line.charge_id:
        return f"charge {line.charge_id}"
    if line.service_id:
        return _service_subject(line)
    occasion = Occasion.parse(line.occasion)
    if occasion and occasion.kind == OccasionKind.DEBT:
        return FeeKey(occasion.record_id, line.element, line.first_day)
    if line.kind == InvoiceLine.Kind.TAX:
        return tax_subject(line.occasion, line.period)
    return f"{line.occasion} {line.first_day}"


def detail_of(line: InvoiceLine | ChargeKey) -> str:
    """Return which calls and element a usage line, or a rated charge's key, is for."""
    return " ".join(getattr(line, column) for column in DETAIL_COLUMNS)


def to_billed_line(
    line: InvoiceLine | SubjectColumns,
    *,
    amount: Decimal,
    base: Decimal,
    rate: Decimal | None,
    detail: str = "",
) -> BilledLine:
    return BilledLine(
        subject=subject_of(line),
        amount=amount,
        period=line.period,
        detail=detail,
        is_fee=line.kind == InvoiceLine.Kind.LATE_FEE,
        is_tax=line.kind == InvoiceLine.Kind.TAX,
        base=base,
        rate=rate or ZERO,
        credited_subject=_service_subject(line) if line.outage_id else None,
    )
