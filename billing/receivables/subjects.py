"""Translates invoice lines into the lines and subjects that the calculation knows."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from billing.models import InvoiceLine
from billing.occasions import Occasion, OccasionKind, is_occasion_of
from billing.rating.charges import ChargeKey
from billing.receivables.core.facts import BilledLine, FeeKey, Subject
from common.dates import period_text
from common.money import ZERO

# The columns that decide a line's subject, and those that tell apart a month's usage lines.
SUBJECT_COLUMNS = (
    "kind",
    "period",
    "first_day",
    "occasion",
    "service_id",
    "charge_id",
    "outage_id",
)
DETAIL_COLUMNS = ("end_office", "direction", "call_type", "routing", "jurisdiction", "element")


class Columns(NamedTuple):
    """Stands in for a line where only its subject matters, as it is much quicker to make."""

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


def _service_subject(line: InvoiceLine | Columns) -> str:
    return f"service {line.service_id} {period_text(line.period)}"


def is_of_calls(line: InvoiceLine | Columns) -> bool:
    return line.kind in InvoiceLine.OF_CALLS and not line.occasion


def is_offset(line: InvoiceLine | Columns) -> bool:
    return is_occasion_of(line.occasion, OccasionKind.CREDIT, OccasionKind.HOLD)


def subject_of(line: InvoiceLine | Columns) -> Subject:
    """Return what a line has in common with its later corrections."""
    if is_of_calls(line):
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


def as_line(
    line: InvoiceLine | Columns, amount: Decimal, base: Decimal, rate: Decimal | None, detail: str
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
        lowers=_service_subject(line) if line.outage_id else None,
    )
