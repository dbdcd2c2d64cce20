"""Contract prices."""

from datetime import date

from carriers.services.carriers import lock_carrier
from common.db.records import save_checked
from common.errors import Refused
from common.trade import ACCESS_CALL_TYPES, OWN_CHARGES, USAGE_UNITS, ContractPriceKind, Unit
from customers.models import ContractPrice
from tariffs.coverage import BASES
from tariffs.models import Filing, Rate
from tariffs.models.items import element_code


def priced_elements(state: str | None = None) -> dict[str, tuple[str, set[str]]]:
    """The name and the units of each element that is filed, in that state or interstate."""
    rates = Rate.objects.filter(page__filing__status=Filing.Status.FILED).exclude(element="")
    if state is not None:
        rates = rates.filter(page__filing__tariff__state__in=["", state])
    found: dict[str, tuple[str, set[str]]] = {}
    for code, name, unit in rates.order_by("name").values_list("element", "name", "unit"):
        found.setdefault(code, (name, set()))[1].add(unit)
    return found


def save_contract_price(*, record: ContractPrice) -> None:
    _check_figures(record)
    if record.kind in OWN_CHARGES:
        _check_own_charge(record)
    else:
        _check_element(record)
    if record.last_day and record.last_day < record.first_day:
        raise Refused("The last day is before the first.", field="last_day")
    lock_carrier()
    for other in record.account.contract_prices.exclude(pk=record.pk):
        if _overlap(record, other):
            raise Refused(
                f"{other} already prices the same thing on some of these days. "
                "End that one first, or narrow their conditions."
            )
    save_checked(record)


def _check_figures(price: ContractPrice) -> None:
    is_discount = price.kind == ContractPriceKind.DISCOUNT
    needed, other = ("percent", "amount") if is_discount else ("amount", "percent")
    if getattr(price, needed) is None:
        raise Refused(f"Give the {'discount' if is_discount else 'price'}.", field=needed)
    if getattr(price, other) is not None:
        raise Refused("Give a price or a discount, as its kind says, not both.", field=other)


def _check_own_charge(price: ContractPrice) -> None:
    price.element = price.element or element_code(price.name)
    if not (price.name and price.element):
        raise Refused("Name the charge, as invoices should show it.", field="name")
    if price.unit not in USAGE_UNITS:
        raise Refused("A contract's own charge is by the minute, query or call.", field="unit")


def _check_element(price: ContractPrice) -> None:
    if not price.element and price.kind == ContractPriceKind.DISCOUNT:
        price.name = ""
        return
    elements = priced_elements(price.account.state)
    if price.element not in elements:
        raise Refused(
            "Give an element of this account's tariffs, or make it a charge of the contract's own.",
            field="element",
        )
    price.name, units = elements[price.element]
    if not price.unit and len(units) == 1:
        (price.unit,) = units
    if price.unit not in units and (price.unit or price.kind == ContractPriceKind.PRICE):
        per = " or ".join(sorted(Unit(unit).label.lower() for unit in units))
        raise Refused(f"The tariff charges {price.name} per {per}. Choose that.", field="unit")


def _overlap(one: ContractPrice, other: ContractPrice) -> bool:
    """A discount on every element gives way to a price for one, so those two do not overlap."""
    conditions = ("jurisdiction", "direction", "routing")
    pairs = [(getattr(one, name), getattr(other, name)) for name in conditions]
    pairs.append((BASES.get(one.unit, ""), BASES.get(other.unit, "")))
    kinds = {one.kind, other.kind}
    return (
        (one.element == other.element or kinds == {ContractPriceKind.SOLE})
        and all(not first or not second or first == second for first, second in pairs)
        and _share_a_call_type(one, other)
        and max(one.first_day, other.first_day)
        <= min(one.last_day or date.max, other.last_day or date.max)
    )


def _share_a_call_type(one: ContractPrice, other: ContractPrice) -> bool:
    if one.call_type and other.call_type:
        return one.call_type == other.call_type
    blank, named = (other, one) if one.call_type else (one, other)
    return blank.kind not in OWN_CHARGES or named.call_type in ("", *ACCESS_CALL_TYPES)
