"""What staff look at before deciding a claim."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from billing.invoicing import charges, rerating
from billing.invoicing.context import price_list, read_billing_context
from billing.models import InvoiceLine
from billing.rating.inputs import ReportedFactor
from billing.rating.one_time import Counted
from billing.receivables import ledger
from billing.receivables.core.calculation import calculate
from billing.receivables.core.credits import portions_of
from billing.receivables.reading import read_books
from common.errors import Refused
from common.money import ZERO, dollars, total
from common.trade import Unit
from disputes.models import Dispute
from disputes.services import claims, decisions
from tariffs.schedule import ItemRate

# The element that a tariff charges for each call record that a customer asks to see.
RECORD_QUERY = "cdr_query"


@dataclass(frozen=True)
class Row:
    name: str
    present: Decimal
    claimed: Decimal

    @property
    def difference(self) -> Decimal:
        return self.claimed - self.present


@dataclass(frozen=True)
class Rerating(Row):
    periods: list[date]
    elements: list[Row]


def _disputed_usage(dispute: Dispute) -> list[InvoiceLine]:
    lines = decisions.lines_of(dispute) or dispute.invoice.lines.filter(kind=InvoiceLine.Kind.USAGE)
    return [line for line in lines if line.is_of_calls]


def rerate(dispute: Dispute, factor: str, percent: int) -> Rerating:
    """The disputed months' calls at today's factors, and with that one for all calls.

    A claim on chosen lines counts only their end offices, directions and call types.
    """
    lines, account, basis = _disputed_usage(dispute), dispute.account, read_billing_context()
    if not lines:
        raise Refused("None of what is disputed is usage.")
    periods = sorted({line.period for line in lines})
    wanted = {(line.period, line.end_office, line.direction, line.call_type) for line in lines}
    present = basis.customer(account)
    others = [each for each in present.factors if each.kind != factor]
    claimed = replace(present, factors=[*others, ReportedFactor(factor, periods[0], percent)])
    sides: list[dict[str, Decimal]] = []
    for months in rerating.rate_months(account, basis, periods, present, claimed):
        sides.append(defaultdict(lambda: ZERO))
        for charge in (charge for rated in months.values() for charge in rated.charges):
            key = charge.key
            if (key.period, key.end_office, key.direction, key.call_type) in wanted:
                sides[-1][charge.rate.name] += charge.amount
    rows = [Row(name, sides[0][name], sides[1][name]) for name in sorted({*sides[0], *sides[1]})]
    before, after = (total(side.values()) for side in sides)
    return Rerating("In all", before, after, periods, [row for row in rows if row.difference])


def already_corrected(dispute: Dispute) -> Decimal:
    """Return how far later invoices have lowered the disputed charges, as a negative amount."""
    outcome = calculate(read_books(dispute.account).facts)
    claim = next((each for each in outcome.claims if each.id == dispute.hold_id), None)
    portions = portions_of(outcome.corrections, claim.bill, claim.covers) if claim else []
    return total(portion.worth - portion.billed for portion in portions)


def query_rate(dispute: Dispute, today: date) -> ItemRate | None:
    return price_list(dispute.account).listed(RECORD_QUERY, Unit.EACH, today)


def charge_for_records(dispute: Dispute, *, today: date, records: int) -> None:
    ledger.lock_account(dispute.account_id)
    made = charges.charge_item(
        dispute.account,
        Counted(RECORD_QUERY, records),
        day=today,
        occasion=dispute.occasion,
        note=str(dispute),
    )
    if not made:
        raise Refused("The tariff has no charge for call records.")
    cost = dollars(total(each.amount for each in made))
    claims.add_to_thread(dispute, today, f"{records:,} call records were queried, for {cost}.")
