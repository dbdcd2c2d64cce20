"""Validates and saves contract prices."""

from datetime import date

from carriers.services.carriers import lock_carrier
from common.db.records import validate_and_save
from common.errors import Refused
from common.trade import (
    ACCESS_CALL_TYPES,
    CONTRACT_ONLY_CHARGES,
    USAGE_UNITS,
    ContractPriceKind,
    Pricing,
    Unit,
)
from customers.models import ContractPrice
from tariffs.coverage import CHARGE_BASIS_BY_UNIT
from tariffs.models import Filing, Rate
from tariffs.models.items import make_element_code
from tariffs.schedule import ItemRate, UsageRate
from tariffs.services.book import load_tariff_schedules
from tariffs.terms.pricing import ContractPolicy


def priced_elements(state: str | None = None) -> dict[str, tuple[str, set[str]]]:
    """Return the name and the units of each filed rate element, by its code.

    With a `state`, only that state's tariff and the interstate tariff are read.
    """
    rates = Rate.objects.filter(page__filing__status=Filing.Status.FILED).exclude(element="")
    if state is not None:
        rates = rates.filter(page__filing__tariff__state__in=["", state])
    elements: dict[str, tuple[str, set[str]]] = {}
    for code, name, unit in rates.order_by("name").values_list("element", "name", "unit"):
        _, units = elements.setdefault(code, (name, set()))
        units.add(unit)
    return elements


def save_contract_price(*, record: ContractPrice) -> None:
    _check_amount_or_percent(record)
    if record.kind in CONTRACT_ONLY_CHARGES:
        _check_own_charge(record)
    else:
        _check_element(record)
        _check_tariff_allows(record)
    if record.last_day and record.last_day < record.first_day:
        raise Refused("The last day is before the first.", field="last_day")
    lock_carrier()
    for other in record.account.contract_prices.exclude(pk=record.pk):
        if _overlaps(record, other):
            raise Refused(
                f"{other} already prices the same thing on some of these days. "
                "End that one first, or narrow their conditions."
            )
    validate_and_save(record)


def _check_amount_or_percent(price: ContractPrice) -> None:
    not_both = "Enter either a price or a discount, to match the kind."
    if price.kind == ContractPriceKind.DISCOUNT:
        if price.percent is None:
            raise Refused("Enter the discount.", field="percent")
        if price.amount is not None:
            raise Refused(not_both, field="amount")
    else:
        if price.amount is None:
            raise Refused("Enter the price.", field="amount")
        if price.percent is not None:
            raise Refused(not_both, field="percent")


def _check_own_charge(price: ContractPrice) -> None:
    price.element = price.element or make_element_code(price.name)
    if not (price.name and price.element):
        raise Refused("Name the charge, as invoices should show it.", field="name")
    if price.unit not in USAGE_UNITS:
        raise Refused(
            "A charge that is not in the tariff is by the minute, query or call.", field="unit"
        )


def _check_element(price: ContractPrice) -> None:
    if not price.element and price.kind == ContractPriceKind.DISCOUNT:
        price.name = ""
        return
    elements = priced_elements(price.account.state)
    if price.element not in elements:
        raise Refused(
            "Choose an element of this account's tariffs, or make it the contract's own charge.",
            field="element",
        )
    price.name, units = elements[price.element]
    if not price.unit and len(units) == 1:
        (price.unit,) = units
    if price.unit not in units and (price.unit or price.kind == ContractPriceKind.PRICE):
        unit_names = " or ".join(sorted(Unit(unit).label.lower() for unit in units))
        raise Refused(
            f"The tariff charges {price.name} per {unit_names}. Choose that unit.", field="unit"
        )


def _check_tariff_allows(price: ContractPrice) -> None:
    """Refuse to change a listed switched access rate, under a tariff that forbids that."""
    schedule = load_tariff_schedules().get(price.account.state)
    if schedule is None or price.jurisdiction == ContractPrice.Share.INTERSTATE:
        return
    term = schedule.term_on(ContractPolicy, price.first_day)
    if not (term and term.special_access_only):
        return
    rates: list[UsageRate | ItemRate] = [
        span.item for span in schedule.rates if span.holds(price.first_day)
    ]
    rates += [
        span.item
        for span in schedule.items
        if span.holds(price.first_day) and not span.item.is_special_access
    ]
    if any(price.element in ("", rate.element) and rate.pricing != Pricing.ICB for rate in rates):
        raise Refused(
            f"{schedule.name} lets a contract replace a listed rate only for special access. "
            "Limit this price to interstate use.",
            field="jurisdiction",
        )


def _overlaps(first: ContractPrice, second: ContractPrice) -> bool:
    """Return whether both prices could apply to the same charge on the same day.

    A discount on every element yields to a price for one element, so those two do not overlap.
    """
    are_both_sole = first.kind == second.kind == ContractPriceKind.SOLE
    if first.element != second.element and not are_both_sole:
        return False
    conditions = [
        (first.jurisdiction, second.jurisdiction),
        (first.direction, second.direction),
        (first.routing, second.routing),
        (CHARGE_BASIS_BY_UNIT.get(first.unit, ""), CHARGE_BASIS_BY_UNIT.get(second.unit, "")),
    ]
    # A blank condition matches everything.
    if any(left and right and left != right for left, right in conditions):
        return False
    latest_start = max(first.first_day, second.first_day)
    earliest_end = min(first.last_day or date.max, second.last_day or date.max)
    return latest_start <= earliest_end and _share_a_call_type(first, second)


def _share_a_call_type(first: ContractPrice, second: ContractPrice) -> bool:
    if first.call_type and second.call_type:
        return first.call_type == second.call_type
    if first.call_type:
        return _blank_covers(second, first.call_type)
    return _blank_covers(first, second.call_type)


def _blank_covers(price: ContractPrice, call_type: str) -> bool:
    """Return whether a price that names no call type applies to this one.

    A contract's own charge then covers only access calls. Any other price covers all calls.
    """
    return price.kind not in CONTRACT_ONLY_CHARGES or call_type in ("", *ACCESS_CALL_TYPES)
