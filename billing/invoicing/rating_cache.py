"""The rating cache, which spares a run the months whose inputs have not changed.

An issued invoice leaves every open month billed in full. A hash (its "mark") of all that went into
each month's calls, each service and the taxes is kept with it. The next run goes back only where a
mark differs.

An input that is missing from a mark leaves a wrong bill uncorrected, while a needless one only
costs time. So records are hashed whole, and each exception is named with its reason.
"""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import fields, is_dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from pydantic import BaseModel

from billing.invoicing.context import BillingContext
from billing.models import Invoice, SettledMonths
from billing.rating.inputs import Customer
from common.dates import add_months
from customers.models import Account
from tariffs.schedule import Dated, Schedule
from usage.account_matching import AccountCodes

_ROOT = Path(__file__).parents[2]
# A release that corrects rating must rate every month again. These are `billing` and all the
# packages that it may import, so a module that is added or moved is still covered.
_SOURCE_PATTERNS = (
    "billing/**/*.py",
    "usage/**/*.py",
    "customers/**/*.py",
    "tariffs/**/*.py",
    "carriers/**/*.py",
    "common/**/*.py",
)


def _source_files() -> list[Path]:
    files = []
    for pattern in _SOURCE_PATTERNS:
        matches = sorted(_ROOT.glob(pattern))
        if not matches:
            raise ImproperlyConfigured(
                f"No source file matches {pattern}, so changes to rating would go unnoticed."
            )
        files += matches
    return files


@cache
def _rules_mark() -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in _source_files())).hexdigest()


def _fields(record: Any, **replacements: Any) -> dict[str, Any]:
    """Return every field of a dataclass, with the replacements in place of those that they name."""
    values = {each.name: getattr(record, each.name) for each in fields(record)} | replacements
    # JSON takes no date as a key, and the order in which rows were read must not matter.
    return {
        name: sorted(value.items()) if isinstance(value, Mapping) else value
        for name, value in values.items()
    }


def _plain(value: Any) -> Any:
    if isinstance(value, date | Decimal):
        return str(value)
    if isinstance(value, BaseModel):
        return [type(value).__name__, dict(value)]
    if is_dataclass(value):
        return [getattr(value, each.name) for each in fields(value)]
    if isinstance(value, set | frozenset):
        # A set's own order differs from one process to the next.
        return sorted(value)
    # Falling back on str() would hash a model by its name alone.
    raise TypeError(f"The rating cache cannot hash a {type(value).__name__}.")


def _digest(*values: Any) -> str:
    return hashlib.sha256(json.dumps(values, default=_plain).encode()).hexdigest()[:32]


def hash_with_source(*values: Any) -> str:
    return _digest(_rules_mark(), *values)


def _within(spans: Iterable[Dated[Any]], month: date) -> list[Any]:
    end = add_months(month, 1)
    held = (each for each in spans if each.starts < end and each.ends > month)
    return [(each.item, max(each.starts, month), min(each.ends, end)) for each in held]


def _tariff_inputs(tariff: Schedule, month: date) -> dict[str, Any]:
    return _fields(
        tariff,
        rates=_within(tariff.rates, month),
        terms=_within(tariff.terms, month),
        # Monthly and one-time rates price no call. Each service's own mark has them.
        items=None,
    )


def _basis_inputs(basis: BillingContext, month: date) -> dict[str, Any]:
    return _fields(
        basis,
        # Only the files that hold this month's calls matter.
        usage_as_of=basis.parts_by_month.get(month),
        # Rating sees these through the customer.
        tariffs=None,
        voip_shares=None,
        # These give an invoice its letterhead and due date, and price no call.
        carrier=None,
        closed_days=None,
        # This is where the result is kept.
        marks=None,
    )


def _shared_mark(basis: BillingContext, customer: Customer, month: date) -> str:
    """Hash what all of a state's accounts have in common, once for the run."""
    key = customer.state, month
    if key not in basis.marks:
        basis.marks[key] = hash_with_source(
            _basis_inputs(basis, month),
            _tariff_inputs(customer.state_tariff, month),
            _tariff_inputs(customer.federal_tariff, month),
        )
    return basis.marks[key]


def _customer_inputs(customer: Customer, month: date) -> dict[str, Any]:
    factor_period = customer.factors_of or month
    return _fields(
        customer,
        # A change that is dated after the month must leave it settled.
        factors=[each for each in customer.factors if each.from_period <= factor_period],
        voip_shares=customer.voip_share(month),
        contracts=_within(customer.contracts, month),
        # The shared mark has these.
        state_tariff=None,
        federal_tariff=None,
    )


def input_hash(account: Account, basis: BillingContext, customer: Customer, month: date) -> str:
    """Hash everything that decides what the account owes for that month's calls."""
    return _digest(
        _shared_mark(basis, customer, month),
        _customer_inputs(customer, month),
        AccountCodes.of_account(account),
        # The unrated minutes that are kept with the mark name the account.
        account.ban,
    )


class RatingCache:
    """Holds the marks of the last invoice and of the new one. With None, nothing is cached."""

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
