"""Waives a late fee.

A waiver is only recorded here. `billing.receivables.core.late_fees_to_bill` then treats the fee as
not owed, and the next invoice reverses whatever was billed of it. The fee itself is calculated in
`billing.rating.late_fee_calculation`. Pages go through `approvals`, which applies the limit first.
"""

from datetime import date

from billing.models import FeeWaiver, InvoiceLine
from billing.occasions import OccasionKind, is_occasion_of, record_id_of
from billing.receivables import ledger
from common.dates import long_date
from common.errors import Refused


def is_waivable(line: InvoiceLine) -> bool:
    return is_occasion_of(line.occasion, OccasionKind.DEBT) and line.amount > 0


def waive(line: InvoiceLine, *, today: date, reason: str) -> None:
    """Waive the line's fee. If the fee has been billed, the next invoice credits it."""
    if not is_waivable(line):
        raise Refused("Only a late fee on an invoice can be waived.")
    ledger.lock_account(line.invoice.account_id)
    _, created = FeeWaiver.objects.get_or_create(
        debt_id=record_id_of(line.occasion, OccasionKind.DEBT),
        element=line.element,
        month_start=line.first_day,
        defaults={"reason": f"On {long_date(today)}: {reason}"},
    )
    if not created:
        raise Refused("This fee has already been waived.")
