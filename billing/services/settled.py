"""What needs no working out again, because nothing that prices it has changed.

An issued invoice leaves every open month billed in full. A mark of all that went into each month's
calls, each service and the taxes is kept with it. The next run goes back only where a mark differs.
"""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import fields, is_dataclass
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from billing.models import Invoice, SettledMonths
from billing.rating.inputs import Customer
from billing.services.basis import Basis
from common.dates import add_months
from customers.models import Account
from tariffs.schedule import Dated, Schedule

# A release that corrects any of this must rate every month afresh.
_RULES = (
    *("billing/rating/*.py", "billing/services/basis.py", "billing/services/lines.py"),
    *("billing/services/recurring.py", "billing/services/taxes.py", "billing/models/taxes.py"),
    *("tariffs/schedule.py", "tariffs/terms/*.py", "usage/services/totals.py"),
    *("common/dates.py", "common/money.py", "common/trade.py"),
)


@cache
def _rules_mark() -> str:
    root = Path(__file__).parents[2]
    files = sorted(path for pattern in _RULES for path in root.glob(pattern))
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()


def _plain(value: Any) -> Any:
    if isinstance(value, BaseModel):
        return dict(value)
    if is_dataclass(value):
        return [getattr(value, each.name) for each in fields(value)]
    # A set's own order differs from one process to the next.
    return sorted(map(str, value)) if isinstance(value, set | frozenset) else str(value)


def _digest(*values: Any) -> str:
    return hashlib.sha256(json.dumps(values, default=_plain).encode()).hexdigest()[:32]


def mark_of(*values: Any) -> str:
    return _digest(_rules_mark(), *values)


def _within(spans: Iterable[Dated[Any]], month: date) -> list[Any]:
    end = add_months(month, 1)
    held = (each for each in spans if each.starts < end and each.ends > month)
    return [(each.item, max(each.starts, month), min(each.ends, end)) for each in held]


def _shared_mark(basis: Basis, customer: Customer, month: date) -> str:
    """What all of a state's accounts have in common, worked out once for the run."""
    key = customer.state, month
    if key not in basis.marks:
        tariffs: tuple[Schedule, ...] = (customer.state_tariff, customer.federal_tariff)
        basis.marks[key] = mark_of(
            customer.state,
            customer.voip_share(month),
            sorted(basis.offices.items()),
            [(t.name, _within(t.rates, month), _within(t.terms, month)) for t in tariffs],
            basis.parts_by_month.get(month),
        )
    return basis.marks[key]


def mark(account: Account, basis: Basis, customer: Customer, month: date) -> str:
    return _digest(
        _shared_mark(basis, customer, month),
        [account.cics, account.ocns, account.interconnection],
        [each for each in customer.factors if each.from_period <= month],
        _within(customer.contracts, month),
    )


class Settled:
    """What the last invoice left settled, and what the one being worked out would."""

    def __init__(self, previous: Invoice | None) -> None:
        kept = SettledMonths.objects.filter(invoice=previous).first() if previous else None
        # Under a period: its calls' `mark`, and what was left `unrated`. Under any other name: a
        # `mark`, and the `first` and `last` months that it covers.
        self.before: dict[str, dict[str, Any]] = kept.months if kept else {}
        self.after: dict[str, dict[str, Any]] = {}

    def first_unsettled(self, name: str, mark: str, earliest: date) -> date:
        """The months from `earliest` up to this one are billed in full under this mark."""
        was = self.before.get(name)
        if was and was["mark"] == mark and date.fromisoformat(was["first"]) <= earliest:
            return max(earliest, add_months(date.fromisoformat(was["last"]), 1))
        return earliest

    def cover(self, name: str, mark: str, *, first: date, last: date) -> None:
        self.after[name] = {"mark": mark, "first": first.isoformat(), "last": last.isoformat()}

    def keep(self, invoice: Invoice) -> None:
        SettledMonths.objects.filter(invoice__account=invoice.account_id).delete()
        SettledMonths.objects.create(invoice=invoice, months=self.after)
