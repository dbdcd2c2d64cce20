"""The what-if report, which re-rates a period's calls under other rates or factors."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from analysis import forms
from analysis.definitions import (
    ColumnKind,
    ReportColumn,
    ReportDefinition,
    ReportRow,
    ReportTable,
    money_columns,
    ranked_chart,
    sum_by_key,
)
from billing.invoicing.context import read_billing_context
from billing.invoicing.rerating import rate_months
from billing.rating.charges import RatingResult
from billing.rating.inputs import RatingCustomer, ReportedFactor
from common.errors import Refused
from common.money import ZERO, dollars, to_penny, total
from common.trade import Direction, FactorKind, Pricing
from customers.models import Account
from tariffs.models import Filing
from tariffs.schedule import TariffSchedule, UsageRate
from tariffs.services.book import TariffBook, load_filing_pages

# A tariff's rate may have this many decimal places.
RATE_PRECISION = Decimal("1e-10")


@dataclass(frozen=True)
class Scenario:
    """The changes to the rates and factors that the user wants to try."""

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
            raise Refused("Enter a step-down or a new rate, not both.", field="rate")
        if self.rate is not None and not self.element:
            raise Refused("Choose the element that the new rate is for.", field="element")

    def apply_to_tariffs(self, on_file: dict[str, TariffSchedule]) -> dict[str, TariffSchedule]:
        """Return each state's schedule as changed. The interstate tariff has a blank state."""
        schedules = dict(on_file)
        rates_on = self.rates_on
        if self.filing:
            tariff = self.filing.tariff
            schedules[tariff.state] = TariffBook(tariff).schedule(load_filing_pages(self.filing))
            rates_on = rates_on or self.filing.effective_on
        if rates_on:
            schedules = {
                state: schedule.frozen_as_of(rates_on) for state, schedule in schedules.items()
            }
        return {
            state: self._reprice(schedule) if self._changes_rates_in(state) else schedule
            for state, schedule in schedules.items()
        }

    def _changes_rates_in(self, state: str) -> bool:
        if self.rate is None and self.step_down is None:
            return False
        tariff_kind = "state" if state else "interstate"
        return self.tariff in ("", tariff_kind)

    def _reprice(self, schedule: TariffSchedule) -> TariffSchedule:
        rates = (
            replace(dated_rate, item=rate)
            for dated_rate in schedule.rates
            for rate in self._changed_rates(dated_rate.item)
        )
        return replace(schedule, rates=tuple(rates))

    def _changed_rates(self, rate: UsageRate) -> Iterator[UsageRate]:
        """Yield the rate as changed. A rate for both directions is split if only one changes."""
        if self.rate is not None:
            changed = replace(rate, amount=self.rate, pricing=Pricing.FIXED)
        elif rate.amount is not None and self.step_down:
            amount = rate.amount * (100 - self.step_down) / 100
            changed = replace(rate, amount=amount.quantize(RATE_PRECISION, ROUND_HALF_UP))
        else:
            changed = rate
        if self.element not in ("", rate.element):
            yield rate
        elif not self.direction:
            yield changed
        else:
            directions = [rate.direction] if rate.direction else list(Direction)
            for direction in directions:
                yield replace(changed if direction == self.direction else rate, direction=direction)

    def apply_to_factors(self, customer: RatingCustomer) -> RatingCustomer:
        """Return the customer with the scenario's PIU and PVU in place of all reported ones."""
        percents = {FactorKind.PIU.value: self.piu, FactorKind.PVU.value: self.pvu}
        replaced = {kind: percent for kind, percent in percents.items() if percent is not None}
        kept = [factor for factor in customer.factors if factor.kind not in replaced]
        new = [ReportedFactor(kind, date.min, percent) for kind, percent in replaced.items()]
        return replace(customer, factors=[*kept, *new])


def _comparison_rows(
    account: Account, present: RatingResult, proposed: RatingResult
) -> Iterator[ReportRow]:
    """Yield a row for each element that the account is charged for in either case."""
    by_element: dict[str, ReportRow] = defaultdict(lambda: {"present": ZERO, "proposed": ZERO})
    for column, rated in (("present", present), ("proposed", proposed)):
        for charge in rated.charges:
            row = by_element[charge.rate.element]
            row[column] += charge.amount
            row.setdefault("name", charge.rate.name)
    for element, row in sorted(by_element.items(), key=lambda item: item[1]["name"]):
        if row["present"] or row["proposed"]:
            yield {
                "ban": account.ban,
                "customer": account.name,
                "element": element,
                **row,
                "difference": row["proposed"] - row["present"],
            }


def _unrated_minutes(rated: RatingResult) -> Decimal:
    return total(unrated.minutes for unrated in rated.unrated)


def _summary_note(rows: list[ReportRow]) -> str:
    """Describe the overall difference, or return an empty string if there is none."""
    difference = total(row["difference"] for row in rows)
    if not difference:
        return ""
    annual = f"Over twelve such months, the difference would be {dollars(12 * difference)}."
    if present := total(row["present"] for row in rows):
        return f"That is {to_penny(100 * difference / present):+}%. {annual}"
    return annual


def build_what_if(
    *, today: date, period: date, account: Account | None = None, **changes: Any
) -> ReportTable:
    scenario = Scenario(**changes)
    billing_context = read_billing_context()
    proposed_context = replace(
        billing_context, tariffs=scenario.apply_to_tariffs(billing_context.tariffs)
    )
    accounts = [account] if account else list(Account.objects.all())
    rows: list[ReportRow] = []
    notes = []
    for rated_account in accounts:
        try:
            present_customer = billing_context.customer(rated_account)
            proposed_customer = scenario.apply_to_factors(proposed_context.customer(rated_account))
            present_months, proposed_months = rate_months(
                rated_account, billing_context, [period], present_customer, proposed_customer
            )
        except Refused as refusal:
            notes.append(f"{rated_account} is not included. {refusal}")
            continue
        present = present_months.get(period, RatingResult())
        proposed = proposed_months.get(period, RatingResult())
        newly_unrated = _unrated_minutes(proposed) - _unrated_minutes(present)
        if newly_unrated > 0:
            notes.append(f"{rated_account} would have {newly_unrated:,.0f} more unrated minutes.")
        rows += _comparison_rows(rated_account, present, proposed)
    if summary := _summary_note(rows):
        notes.insert(0, summary)
    differences = sum_by_key((f"{row['ban']} {row['customer']}", row["difference"]) for row in rows)
    return ReportTable(rows, ranked_chart("Difference, by customer", differences), notes=notes)


WHAT_IF = ReportDefinition(
    name="what-if",
    title="What if",
    description="A month's calls, re-rated under other rates or factors. Nothing is saved, "
    "and contract rates stay as agreed.",
    form=forms.WhatIfForm,
    columns=[
        ReportColumn("ban", "BAN"),
        ReportColumn("customer", "Customer"),
        ReportColumn("element", "Element code", export_only=True),
        ReportColumn("name", "Element", ColumnKind.PROSE),
        *money_columns(present="As it stands", proposed="What if", difference="Difference"),
    ],
    build=build_what_if,
    empty_message="That month has no calls that can be rated.",
)
