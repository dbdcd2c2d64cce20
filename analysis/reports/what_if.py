"""A past month's calls, rated as they stand and under other rates or factors. Nothing is saved."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from analysis import forms
from analysis.sheets import (
    Column,
    Kind,
    ReportDefinition,
    ReportTable,
    Row,
    money_columns,
    ranked,
    summed,
)
from billing.invoicing.context import read_billing_context
from billing.invoicing.rerating import rate_months
from billing.rating.charges import Rated
from billing.rating.inputs import Customer, ReportedFactor
from common.errors import Refused
from common.money import ZERO, dollars, to_penny, total
from common.trade import Direction, FactorKind, Pricing
from customers.models import Account
from tariffs.models import Filing
from tariffs.schedule import Schedule, UsageRate
from tariffs.services.book import Book, pages_of

# As many as a tariff's rate may have.
PLACES = Decimal("1e-10")


@dataclass(frozen=True)
class Change:
    rates_on: date | None = None
    filing: Filing | None = None
    step_down: Decimal | None = None
    rate: Decimal | None = None
    element: str = ""
    tariff: str = ""
    direction: str = ""
    piu: int | None = None
    pvu: int | None = None

    def __post_init__(self) -> None:
        if self.rate is not None and self.step_down is not None:
            raise Refused("Give a step-down or a new rate, not both.", field="rate")
        if self.rate is not None and not self.element:
            raise Refused("Choose the element that the new rate is for.", field="element")

    def tariffs(self, on_file: dict[str, Schedule]) -> dict[str, Schedule]:
        day, found = self.rates_on, dict(on_file)
        if self.filing:
            found[self.filing.tariff.state] = Book(self.filing.tariff).schedule(
                pages_of(self.filing)
            )
            day = day or self.filing.effective_on
        if day:
            found = {state: each.held_at(day) for state, each in found.items()}
        return {
            state: self._repriced(each) if self._is_for(state) else each
            for state, each in found.items()
        }

    def _is_for(self, state: str) -> bool:
        is_asked = self.rate is not None or self.step_down is not None
        return is_asked and self.tariff in ("", "state" if state else "interstate")

    def _repriced(self, schedule: Schedule) -> Schedule:
        rates = (replace(d, item=rate) for d in schedule.rates for rate in self._rates_for(d.item))
        return replace(schedule, rates=tuple(rates))

    def _rates_for(self, rate: UsageRate) -> Iterator[UsageRate]:
        """A rate for both directions becomes two, if only one is to change."""
        if self.rate is not None:
            changed = replace(rate, amount=self.rate, pricing=Pricing.FIXED)
        elif rate.amount is not None and self.step_down:
            amount = rate.amount * (100 - self.step_down) / 100
            changed = replace(rate, amount=amount.quantize(PLACES, ROUND_HALF_UP))
        else:
            changed = rate
        if self.element not in ("", rate.element):
            yield rate
        elif not self.direction:
            yield changed
        else:
            for way in [rate.direction] if rate.direction else list(Direction):
                yield replace(changed if way == self.direction else rate, direction=way)

    def factors(self, customer: Customer) -> Customer:
        every = {FactorKind.PIU.value: self.piu, FactorKind.PVU.value: self.pvu}
        given = {kind: percent for kind, percent in every.items() if percent is not None}
        kept = [each for each in customer.factors if each.kind not in given]
        new = [ReportedFactor(kind, date.min, percent) for kind, percent in given.items()]
        return replace(customer, factors=[*kept, *new])


def _compared(account: Account, present: Rated, proposed: Rated) -> Iterator[Row]:
    sums: dict[str, Row] = defaultdict(lambda: {"present": ZERO, "proposed": ZERO})
    for side, rated in (("present", present), ("proposed", proposed)):
        for charge in rated.charges:
            row = sums[charge.rate.element]
            row[side] += charge.amount
            row.setdefault("name", charge.rate.name)
    for element, row in sorted(sums.items(), key=lambda each: each[1]["name"]):
        about = {"ban": account.ban, "customer": account.name, "element": element}
        if row["present"] or row["proposed"]:
            yield about | row | {"difference": row["proposed"] - row["present"]}


def build(
    *, today: date, period: date, account: Account | None = None, **changes: Any
) -> ReportTable:
    change, basis = Change(**changes), read_billing_context()
    changed = replace(basis, tariffs=change.tariffs(basis.tariffs))
    rows: list[Row] = []
    notes = []
    for each in [account] if account else Account.objects.all():
        try:
            sides = basis.customer(each), change.factors(changed.customer(each))
            present, proposed = (
                side.get(period, Rated()) for side in rate_months(each, basis, [period], *sides)
            )
        except Refused as refusal:
            notes.append(f"{each} is left out. {refusal}")
            continue
        before, after = (total(u.minutes for u in side.unrated) for side in (present, proposed))
        if after > before:
            notes.append(f"{each} would have {after - before:,.0f} more minutes with no rate.")
        rows += _compared(each, present, proposed)
    if difference := total(row["difference"] for row in rows):
        was = total(row["present"] for row in rows)
        share = f"That is {to_penny(100 * difference / was):+}%. " if was else ""
        notes.insert(0, f"{share}Twelve such months would come to {dollars(12 * difference)}.")
    gaps = summed((f"{row['ban']} {row['customer']}", row["difference"]) for row in rows)
    return ReportTable(rows, ranked("Difference, by customer", gaps), notes=notes)


WHAT_IF = ReportDefinition(
    "what-if",
    "What if",
    "A month's calls, rated again under other rates or factors. It changes nothing. "
    "A contract's own prices stay as agreed.",
    forms.WhatIfForm,
    [
        Column("ban", "BAN"),
        Column("customer", "Customer"),
        Column("element", "Element code", only_exported=True),
        Column("name", "Element", Kind.PROSE),
        *money_columns(present="As it stands", proposed="What if", difference="Difference"),
    ],
    build,
    empty="That month has no calls that can be rated.",
)
