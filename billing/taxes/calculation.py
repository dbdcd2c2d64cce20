"""Taxes: what each period's charges owe under each, less what was billed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import Max, Sum
from django.forms.models import model_to_dict

from billing.invoicing.lines.usage import billed_by, issued_lines
from billing.invoicing.rating_cache import RatingCache, hash_with_source
from billing.models import Book, InvoiceLine, Tax
from billing.occasions import OccasionKind, record_id_of
from billing.rating.differences import Figures
from billing.rating.workings import CalculationStep
from carriers.models import EndOffice
from common.dates import last_day, month_name
from common.money import ZERO, dollars, plain, to_penny, total
from common.trade import STATES, Jurisdiction, Unit
from customers.models import Account

Kind = InvoiceLine.Kind
# What a line counts as, where that is not its own kind.
_TAXED_AS = {Kind.BACKBILL.value: Kind.USAGE.value, Kind.CREDIT.value: Kind.RECURRING.value}
# The columns of a line that decide its taxes.
TAXED_BY = ("kind", "period", "first_day", "jurisdiction", "end_office", "book", "service_id")


def _is_on(tax: Tax, line: InvoiceLine, offices: set[str]) -> bool:
    side = line.jurisdiction and (
        Tax.Share.INTERSTATE
        if line.jurisdiction == Jurisdiction.INTERSTATE
        else Tax.Share.INTRASTATE
    )
    return (
        # A line with a book of its own, such as interest, is no charge for service.
        not line.book
        and _TAXED_AS.get(line.kind, line.kind) in tax.charges
        and tax.holds(line.first_day)
        and tax.jurisdiction in ("", side)
        and (not tax.locality or line.end_office in offices)
    )


def _offices(tax: Tax) -> set[str]:
    if not tax.locality:
        return set()
    local = EndOffice.objects.filter(state=tax.state, locality__iexact=tax.locality)
    return set(local.values_list("clli", flat=True))


class AccountTaxes:
    """The taxes of an account's state, with the account's exemptions."""

    def __init__(self, account: Account, *, with_exemptions: bool = True) -> None:
        self.offices = {tax: _offices(tax) for tax in Tax.objects.filter(state=account.state)}
        self.exemptions = list(account.exemptions.all()) if self.offices and with_exemptions else []

    @property
    def mark(self) -> str:
        records = [model_to_dict(each) for each in (*self.offices, *self.exemptions)]
        return hash_with_source(records, [*self.offices.values()])

    def on(self, line: InvoiceLine) -> Iterator[Tax]:
        """Yield each tax that the line bears."""
        exempt = {each.tax_name.lower() for each in self.exemptions if each.holds(line.first_day)}
        for tax, offices in self.offices.items():
            if _is_on(tax, line, offices) and not exempt & {"", tax.name.lower()}:
                yield tax

    def bases(self, lines: Iterable[InvoiceLine]) -> dict[Tax, dict[date, Decimal]]:
        """Return each tax's base in these lines, by period."""
        bases: dict[Tax, dict[date, Decimal]] = {tax: defaultdict(Decimal) for tax in self.offices}
        for line in _outages_by_jurisdiction(list(lines)):
            for tax in self.on(line):
                bases[tax][line.period] += line.amount
        return bases


def _outages_by_jurisdiction(lines: Sequence[InvoiceLine]) -> Iterator[InvoiceLine]:
    """Yield the lines, with each outage credit divided as its month's charge was."""
    for line in lines:
        is_outage = line.kind == Kind.CREDIT and line.service_id
        monthly = [each for each in lines if _is_same_month(each, line)] if is_outage else []
        whole = total(each.amount for each in monthly)
        if not whole:
            yield line
            continue
        interstate = (each for each in monthly if each.jurisdiction == Jurisdiction.INTERSTATE)
        share = to_penny(line.amount * total(each.amount for each in interstate) / whole)
        for side, amount in (
            (Jurisdiction.INTERSTATE, share),
            (Jurisdiction.INTRASTATE, line.amount - share),
        ):
            part = copy(line)
            part.jurisdiction = side
            part.amount = amount
            yield part


def _is_same_month(line: InvoiceLine, outage: InvoiceLine) -> bool:
    is_monthly = line.kind == Kind.RECURRING
    return is_monthly and (line.service_id, line.period) == (outage.service_id, outage.period)


def lines_for(
    account: Account,
    lines: Sequence[InvoiceLine],
    known: RatingCache,
    *,
    period: date,
    earliest: date,
) -> Iterator[InvoiceLine]:
    """`lines` are the rest of the invoice that is being calculated."""
    taxes = AccountTaxes(account)
    mark = taxes.mark
    months: dict[str, Any] = {"period__gte": earliest}
    if known.first_unsettled("taxes", mark, earliest) > earliest:
        # The tax on any other month is as it was billed.
        months["period__in"] = {line.period for line in lines}
    else:
        yield from _take_back_deleted(account, list(taxes.offices))
    known.cover("taxes", mark, first=earliest, last=period)
    if not taxes.offices:
        return
    history = issued_lines(account).filter(**months).values(*TAXED_BY)
    every = [*lines, *(InvoiceLine(**row) for row in history.annotate(amount=Sum("amount")))]
    for tax, by_period in taxes.bases(every).items():
        bases = {(month, tax.percent / 100): base for month, base in by_period.items()}
        billed = billed_by(account, "period", "rate", occasion=tax.occasion, **months)
        for month, rate in sorted({*bases, *billed}):
            base, before = bases.get((month, rate), ZERO), billed[month, rate]
            if month >= earliest and to_penny(base * rate) != before.amount:
                yield _line(tax, month, rate, base, before)


def _take_back_deleted(account: Account, taxes: Sequence[Tax]) -> Iterator[InvoiceLine]:
    """Reverse any tax that went out on an invoice after it had been deleted."""
    lines = issued_lines(account).filter(
        kind=Kind.TAX, occasion__startswith=OccasionKind.TAX.prefix
    )
    lines = lines.exclude(occasion__in=[tax.occasion for tax in taxes])
    sums = lines.values("occasion", "period", "rate").annotate(
        base=Sum("quantity"), billed=Sum("amount"), last=Max("pk")
    )
    for row in sums.exclude(billed=0).order_by("last"):
        line = InvoiceLine.objects.get(pk=row["last"])
        if Tax.objects.filter(pk=record_id_of(line.occasion, OccasionKind.TAX)).exists():
            continue
        line.workings = [
            CalculationStep("Already billed", f"{dollars(row['billed'])}, on {line.invoice}."),
            CalculationStep(
                "Owed now", "Nothing. This tax had been deleted before that invoice was issued."
            ),
        ]
        line.pk = None
        line._state.adding = True
        line.description += ", billed in error"
        line.quantity = -row["base"]
        line.amount = -row["billed"]
        yield line


def _line(tax: Tax, period: date, rate: Decimal, base: Decimal, before: Figures) -> InvoiceLine:
    owed, place = to_penny(base * rate), ", ".join(filter(None, (tax.locality, STATES[tax.state])))
    kinds = ", ".join(Tax.Charges(each).label.lower() for each in tax.charges)
    share = f", {tax.jurisdiction} only" if tax.jurisdiction else ""
    return InvoiceLine(
        kind=Kind.TAX,
        book=Book.TAXES,
        occasion=tax.occasion,
        element="tax",
        description=tax.name,
        period=period,
        first_day=period,
        last_day=last_day(period),
        unit=Unit.EACH,
        quantity=base - before.quantity,
        rate=rate,
        amount=owed - before.amount,
        tariff_page=f"{tax.name}, {place}",
        workings=[
            CalculationStep("Base", f"{dollars(base)} for {month_name(period)}: {kinds}{share}."),
            CalculationStep(
                "Amount", f"{plain(rate * 100)}% of it is {dollars(owed)} to the penny."
            ),
            *[CalculationStep("Already billed", f"{dollars(before.amount)}.")]
            * bool(before.amount),
        ],
    )
