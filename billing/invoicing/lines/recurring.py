"""An invoice's monthly charges: what each service owes through next month, less what was billed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import Any

from django.db.models import Max, QuerySet, Sum

from billing.inventory.circuits import as_rated
from billing.invoicing.lines.usage import issued_lines, unrated_entry
from billing.invoicing.rating_cache import RatingCache, hash_with_source
from billing.models import InvoiceLine, Service
from billing.rating import recurring
from billing.rating.differences import Figures
from billing.rating.prices import PriceList
from billing.rating.recurring import Monthly, MonthlyKey
from billing.rating.workings import REVERSED, CalculationStep
from common.dates import add_months
from common.money import dollars
from customers.models import Account

NOTHING = Figures()


class MonthlyBill:
    def __init__(
        self,
        account: Account,
        services: Sequence[Service],
        prices: PriceList,
        known: RatingCache,
        *,
        period: date,
        earliest: date,
    ) -> None:
        """`earliest` is the first period that may still be corrected."""
        self.lines: list[InvoiceLine] = []
        self.unrated: list[dict[str, Any]] = []
        self._account, self._prices, self._last = account, prices, add_months(period, 1)
        if not services:
            return
        priced = hash_with_source(prices.state.items, prices.federal.items, prices.contracts)
        marks = {
            each: (f"service {each.pk}", hash_with_source(priced, as_rated(each)))
            for each in services
        }
        firsts = {each: known.first_unsettled(*marks[each], earliest) for each in services}
        history = issued_lines(account).filter(
            kind=InvoiceLine.Kind.RECURRING, period__range=(min(firsts.values()), self._last)
        )
        billed = _billed(history)
        for service, first in firsts.items():
            unrated = len(self.unrated)
            own = {key: each for key, each in billed[service.pk].items() if key.period >= first}
            self.lines += sorted(self._differences(service, first, own), key=_order)
            # One with no rate is reported again by every run.
            if len(self.unrated) == unrated:
                known.cover(*marks[service], first=earliest, last=self._last)

    def _differences(
        self, service: Service, first: date, history: dict[MonthlyKey, tuple[Figures, int]]
    ) -> Iterator[InvoiceLine]:
        rated = as_rated(service)
        owed: dict[MonthlyKey, Monthly] = {}
        elsewhere: dict[MonthlyKey, Monthly] = {}
        for month in recurring.months_of(rated, first=first, last=self._last):
            found = recurring.owed_for(rated, month, self._prices)
            before = recurring.billed_elsewhere(rated, month, self._prices)
            owed |= found.charges
            elsewhere |= before.charges
            for side in sorted(
                {side for _, side in found.unpriced.keys() - before.unpriced.keys()}
            ):
                self._leave_unrated(service, month, side)
        for key in {*owed, *elsewhere, *history}:
            now, (billed, last_line) = owed.get(key), history.get(key, (NOTHING, 0))
            billed += _figures(elsewhere.get(key))
            if (due := _figures(now) - billed) == NOTHING:
                continue
            model = now or elsewhere.get(key)
            line = _line(service, model) if model else _copy(last_line)
            line.quantity, line.amount = due.quantity, due.amount
            line.workings = (
                now.workings() if now else [CalculationStep(REVERSED, "Nothing, at this rate.")]
            )
            if billed != NOTHING:
                line.description += ", corrected"
                line.workings += [
                    CalculationStep("Already billed", f"{dollars(billed.amount)}."),
                    CalculationStep("Difference", f"{dollars(due.amount)}."),
                ]
            yield line

    def _leave_unrated(self, service: Service, month: date, jurisdiction: str) -> None:
        reason = f"{service} has no {jurisdiction} rate. Give it a contract price."
        self.unrated.append(
            unrated_entry(
                ban=self._account.ban,
                period=month,
                jurisdiction=jurisdiction,
                minutes=0,
                reason=reason,
            )
        )


def _billed(history: QuerySet[InvoiceLine]) -> dict[int, dict[MonthlyKey, tuple[Figures, int]]]:
    """By service and charge, with the id of the last line."""
    found: dict[int, dict[MonthlyKey, tuple[Figures, int]]] = defaultdict(dict)
    sums = history.order_by().values_list("service", *MonthlyKey._fields)
    for service, *key, quantity, amount, last in sums.annotate(
        Sum("quantity"), Sum("amount"), Max("pk")
    ):
        found[service][MonthlyKey(*key)] = Figures(quantity, amount), last
    return found


def _figures(charge: Monthly | None) -> Figures:
    return Figures(charge.quantity, charge.amount) if charge else NOTHING


def _order(line: InvoiceLine) -> tuple[object, ...]:
    return line.period, line.element, line.jurisdiction, line.first_day, line.quantity, line.rate


def _line(service: Service, charge: Monthly) -> InvoiceLine:
    price, stretches = charge.price, charge.stretches
    name = service.name if price.name == charge.key.element else price.name
    return InvoiceLine(
        **charge.key._asdict(),
        kind=InvoiceLine.Kind.RECURRING,
        service=service,
        end_office=service.end_office.clli if service.end_office else "",
        first_day=stretches[0].first,
        last_day=stretches[-1].last,
        description=f"{name} ({service.reference})",
        unit=charge.unit,
        piu=stretches[-1].size.piu,
        page_id=price.citation.page_id,
        tariff_page=price.citation.label,
        contract=price.contract,
    )


def _copy(line_id: int) -> InvoiceLine:
    """A reversal cites the page that the charge did."""
    line = InvoiceLine.objects.get(pk=line_id)
    line.pk, line._state.adding = None, True
    line.description = line.description.removesuffix(", corrected")
    return line
