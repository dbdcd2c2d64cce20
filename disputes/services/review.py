"""Calculates what staff review before they decide a claim."""

from collections import defaultdict
from collections.abc import Container, Iterable
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from billing.invoicing import one_time_charges, rerating
from billing.invoicing.context import price_list, read_billing_context
from billing.models import InvoiceLine
from billing.rating.charges import RatingResult
from billing.rating.inputs import ReportedFactor
from billing.rating.one_time import OneTimeItem
from billing.receivables import ledger
from billing.receivables.account_books import read_books
from billing.receivables.core.calculation import calculate
from billing.receivables.core.credits import covered_portions
from common.errors import Refused
from common.money import ZERO, dollars, total
from common.trade import Unit
from disputes.models import Dispute
from disputes.services import claims, decisions
from tariffs.schedule import ItemRate

# A tariff charges this element for each call record that a customer asks to see.
RECORD_QUERY = "cdr_query"


@dataclass(frozen=True)
class ReratedAmount:
    """A rate element's amount with the factors on file, and with the claimed factor."""

    name: str
    present: Decimal
    claimed: Decimal

    @property
    def difference(self) -> Decimal:
        return self.claimed - self.present


@dataclass(frozen=True)
class Rerating(ReratedAmount):
    """The totals of a re-rating, with a row for each element whose amount changes."""

    periods: list[date]
    elements: list[ReratedAmount]


def _disputed_usage(dispute: Dispute) -> list[InvoiceLine]:
    lines = decisions.disputed_lines(dispute)
    if not lines:
        lines = list(dispute.invoice.lines.filter(kind=InvoiceLine.Kind.USAGE))
    return [line for line in lines if line.is_of_calls]


def rerate(dispute: Dispute, factor: str, percent: int) -> Rerating:
    """Rate the disputed months twice: with the factors on file, and with this one for all calls.

    A claim on chosen lines counts only their end offices, directions and call types.
    """
    billing_context = read_billing_context()
    lines = _disputed_usage(dispute)
    if not lines:
        raise Refused("None of the disputed charges is for usage.")
    periods = sorted({line.period for line in lines})
    disputed_keys = {
        (line.period, line.end_office, line.direction, line.call_type) for line in lines
    }

    as_on_file = billing_context.customer(dispute.account)
    other_factors = [reported for reported in as_on_file.factors if reported.kind != factor]
    # Each month gets its own factor, because a tariff may let one expire.
    claimed_factors = [ReportedFactor(factor, period, percent) for period in periods]
    as_claimed = replace(as_on_file, factors=[*other_factors, *claimed_factors])
    present_months, claimed_months = rerating.rate_months(
        dispute.account, billing_context, periods, as_on_file, as_claimed
    )
    present = _total_by_element(present_months.values(), disputed_keys)
    claimed = _total_by_element(claimed_months.values(), disputed_keys)

    rows = [
        ReratedAmount(name, present[name], claimed[name]) for name in sorted({*present, *claimed})
    ]
    changed_rows = [row for row in rows if row.difference]
    return Rerating(
        "Total", total(present.values()), total(claimed.values()), periods, changed_rows
    )


def _total_by_element(
    rated_months: Iterable[RatingResult], disputed_keys: Container[object]
) -> defaultdict[str, Decimal]:
    """Return the total of the disputed charges for each rate element, by the element's name."""
    totals: defaultdict[str, Decimal] = defaultdict(lambda: ZERO)
    for rated_month in rated_months:
        for charge in rated_month.charges:
            key = charge.key
            if (key.period, key.end_office, key.direction, key.call_type) in disputed_keys:
                totals[charge.rate.name] += charge.amount
    return totals


def already_corrected(dispute: Dispute) -> Decimal:
    """Return how far later invoices have lowered the disputed charges, as a negative amount."""
    outcome = calculate(read_books(dispute.account).facts)
    claim = next((claim for claim in outcome.claims if claim.id == dispute.hold_id), None)
    if claim is None:
        return ZERO
    portions = covered_portions(outcome.corrections, claim.bill, claim.covers)
    return total(portion.worth - portion.billed for portion in portions)


def record_query_rate(dispute: Dispute, today: date) -> ItemRate | None:
    """Return the tariff's rate for looking up one call record, if it has one."""
    return price_list(dispute.account).listed(RECORD_QUERY, Unit.EACH, today)


def charge_for_records(dispute: Dispute, *, today: date, records: int) -> None:
    ledger.lock_account(dispute.account_id)
    new_charges = one_time_charges.charge_item(
        dispute.account,
        OneTimeItem(RECORD_QUERY, records),
        day=today,
        occasion=dispute.occasion,
        note=str(dispute),
    )
    if not new_charges:
        raise Refused("The tariff has no charge for call records.")
    cost = dollars(total(charge.amount for charge in new_charges))
    claims.add_to_thread(dispute, today, f"{records:,} call records were queried, for {cost}.")
