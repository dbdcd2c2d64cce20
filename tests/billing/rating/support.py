"""Builds rating's inputs from the tariff templates, with no database."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import cache
from math import ceil
from types import SimpleNamespace

from billing.rating.charges import rate_period
from billing.rating.inputs import (
    CallTotals,
    ContractRate,
    RatingCustomer,
    RatingOffice,
    ReportedFactor,
    UsageRow,
)
from billing.rating.prices import PriceList
from common.dates import DAY, parse_period
from common.money import total
from common.trade import USAGE_UNITS
from tariffs import catalog
from tariffs.schedule import Citation, Dated, ItemRate, StatedTerm, TariffSchedule, UsageRate
from tariffs.terms import parse_term

FEDERAL = "interstate-example"
STATE_TARIFFS = ["cavalier-nj", "mobius-ne", "mosaic-nj", "mosaic-ny", "twtelecom-mo"]
# This end office is 10 miles from its tandem.
OFFICE = RatingOffice("EXMPXX01DS0", position=(5030, 1010), tandem_position=(5000, 1000))


@cache
def load_tariff(code):
    """Return a template's rates and terms. `test_stored_inputs` checks them against a filing."""
    source = catalog.get_template(code)
    usage_rates = []
    item_rates = []
    stated_terms = []
    for page_id, page in enumerate(source.pages, start=1):
        effective_on = page.effective_on or source.effective_on
        label = f"{source.name}, Page {page.number}"
        for term in page.terms:
            citation = Citation(page_id, label, term.section)
            stated = StatedTerm(parse_term(term.key, term.value), citation)
            stated_terms.append(Dated(stated, effective_on))
        for rate in page.rates:
            citation = Citation(page_id, label, rate.section)
            starts = max(effective_on, rate.first_day or date.min)
            ends = rate.last_day + DAY if rate.last_day else date.max
            if starts >= ends:
                continue
            if rate.unit in USAGE_UNITS:
                usage_rates.append(Dated(_usage_rate(rate, citation), starts, ends))
            else:
                item_rates.append(Dated(_item_rate(rate, citation), starts, ends))
    return TariffSchedule(source.name, tuple(usage_rates), tuple(stated_terms), tuple(item_rates))


def _usage_rate(rate, citation):
    only_for_items = {"per", "additional_amount", "is_special_access", "is_fee", "installs"}
    fields = rate.model_dump(exclude={"section", "first_day", "last_day", *only_for_items})
    fields["call_types"] = frozenset(rate.call_types)
    fields["routes"] = frozenset(rate.routes)
    return UsageRate(**fields, citation=citation)


def _item_rate(rate, citation):
    names = {"element", "unit", "amount", "pricing", "additional_amount", "name", "per"}
    fields = rate.model_dump(include={*names, "is_special_access", "is_fee"})
    return ItemRate(**fields, installs=frozenset(rate.installs), citation=citation)


def refile(tariff, on, *, only=None, **changes):
    """Return the tariff with changes, from that day, to the usage rates that match `only`."""
    day = date.fromisoformat(on)
    rates = []
    for dated in tariff.rates:
        matches = all(getattr(dated.item, name) == value for name, value in (only or {}).items())
        if matches and dated.holds(day):
            rates.append(replace(dated, ends=day))
            rates.append(Dated(replace(dated.item, **changes), day, dated.ends))
        else:
            rates.append(dated)
    return replace(tariff, rates=tuple(rates))


def customer_under(code, **fields):
    """Return a customer under a state's tariff template and the example federal tariff."""
    customer = RatingCustomer(
        catalog.get_template(code).state, load_tariff(code), load_tariff(FEDERAL)
    )
    return replace(customer, **fields)


def prices_under(code, *contracts, factors=()):
    return PriceList(load_tariff(code), load_tariff(FEDERAL), contracts, factors)


def restate(tariff, term_class, **changes):
    """Return the tariff with changes to one of its terms, on every day."""

    def changed(dated):
        if not isinstance(dated.item.value, term_class):
            return dated
        term = term_class(**dict(dated.item.value) | changes)
        return replace(dated, item=StatedTerm(term, dated.item.citation))

    return replace(tariff, terms=tuple(map(changed, tariff.terms)))


def factor(kind, percent, since="2012-01", **conditions):
    return ReportedFactor(kind, parse_period(since), percent, **conditions)


def voip_share(percent, since="1980-01"):
    return {parse_period(since): Decimal(percent)}


def contract(kind, figure, *, first_day="2026-01-01", last_day=None, **conditions):
    terms = ContractRate("Agreement 7", kind, Decimal(figure), **conditions)
    ends = date.fromisoformat(last_day) + DAY if last_day else date.max
    return Dated(terms, date.fromisoformat(first_day), ends)


def call(seconds, call_class="intrastate", *, on="2026-09-15", setup=0, **fields):
    """Return one call. Unless told otherwise, it is a standard, originating, direct call."""
    duration = Decimal(seconds)
    totals = CallTotals(
        calls=1,
        answered=1 if duration else 0,
        tenths=int(duration * 10),
        minutes_up=ceil(duration / 60),
        setup_tenths=setup * 10,
        setup_minutes_up=ceil((duration + setup) / 60) - ceil(duration / 60),
    )
    row = UsageRow(
        date.fromisoformat(on), OFFICE, "originating", "standard", "direct", call_class, totals
    )
    return replace(row, **fields)


def toll_free_call(seconds, **fields):
    """Return a toll-free call, whose number says nothing about its jurisdiction."""
    return call(seconds, "undetermined", call_type="toll_free", **fields)


def as_text(name, value):
    """Write a number as an accountant would: an amount to the penny, and any other in full."""
    if not isinstance(value, Decimal):
        return value
    return str(value) if name == "amount" else f"{value.normalize():f}"


class UsageCharges:
    """This is the result of rating one period, in a form that is easy to assert on."""

    def __init__(self, result):
        self.charges = result.charges
        self.total = str(total(charge.amount for charge in result.charges))
        self.unrated = [(as_text("minutes", item.minutes), item.reason) for item in result.unrated]

    def lines(self, *columns, **where):
        """Return these columns of the charges that match `where`, sorted."""
        lines = [
            SimpleNamespace(
                **charge.key._asdict(),
                last_day=charge.share.bucket.stretch.last_day,
                quantity=charge.share.quantity,
                piu=charge.share.piu.percent if charge.share.piu else None,
                amount=charge.amount,
            )
            for charge in self.charges
        ]
        return sorted(
            tuple(as_text(column, getattr(line, column)) for column in columns)
            for line in lines
            if all(getattr(line, name) == value for name, value in where.items())
        )

    @property
    def minutes(self):
        """Return the minutes by jurisdiction, for calls whose elements all have the same."""
        return dict(self.lines("jurisdiction", "quantity", unit="minute"))


def rate_calls(customer, *calls, period="2026-09"):
    return UsageCharges(rate_period(parse_period(period), calls, customer))
