"""Calculates taxes. A tax line is the tax on a period's charges, less what was billed for it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import Max, Sum
from django.forms.models import model_to_dict

from billing.invoicing.lines.history import billed_totals, issued_lines
from billing.invoicing.rating_cache import RatingCache, hash_with_source
from billing.models import GLAccount, InvoiceLine, Tax
from billing.occasions import OccasionKind, record_id_of
from billing.rating.differences import QuantityAndAmount
from billing.rating.workings import CalculationStep
from carriers.models import EndOffice
from common.dates import last_day, month_name
from common.money import ZERO, dollars, plain, to_penny, total
from common.trade import STATES, Jurisdiction, Unit
from customers.models import Account

Kind = InvoiceLine.Kind
# Corrections are taxed as usage, and outage credits as monthly charges.
_TAXED_AS = {Kind.BACKBILL.value: Kind.USAGE.value, Kind.CREDIT.value: Kind.RECURRING.value}
# These columns of a line decide which taxes apply to it.
TAX_COLUMNS = ("kind", "period", "first_day", "jurisdiction", "end_office", "book", "service_id")


def _tax_applies(tax: Tax, line: InvoiceLine, local_offices: set[str]) -> bool:
    return (
        # A line with its own GL account, such as interest, is not a charge for service.
        not line.book
        and _TAXED_AS.get(line.kind, line.kind) in tax.charges
        and tax.holds(line.first_day)
        and tax.jurisdiction in ("", _tax_jurisdiction(line))
        and (not tax.locality or line.end_office in local_offices)
    )


def _tax_jurisdiction(line: InvoiceLine) -> str:
    """Return the line's jurisdiction as taxes see it, where intrastate includes VoIP."""
    if not line.jurisdiction:
        return ""
    if line.jurisdiction == Jurisdiction.INTERSTATE:
        return Tax.Share.INTERSTATE
    return Tax.Share.INTRASTATE


def _offices_in_locality(tax: Tax) -> set[str]:
    """Return the CLLI codes of the end offices that a local tax covers."""
    if not tax.locality:
        return set()
    offices = EndOffice.objects.filter(state=tax.state, locality__iexact=tax.locality)
    return set(offices.values_list("clli", flat=True))


class AccountTaxes:
    """This holds the taxes of an account's state, and the account's exemptions from them."""

    def __init__(self, account: Account, *, with_exemptions: bool = True) -> None:
        taxes = Tax.objects.filter(state=account.state)
        self.offices = {tax: _offices_in_locality(tax) for tax in taxes}
        self.exemptions = list(account.exemptions.all()) if self.offices and with_exemptions else []

    @property
    def mark(self) -> str:
        """Return a hash of the taxes and exemptions, for the rating cache."""
        records = [model_to_dict(record) for record in (*self.offices, *self.exemptions)]
        return hash_with_source(records, [*self.offices.values()])

    def on(self, line: InvoiceLine) -> Iterator[Tax]:
        """Yield each tax that applies to the line."""
        exempt_names = {
            exemption.tax_name.lower()
            for exemption in self.exemptions
            if exemption.holds(line.first_day)
        }
        for tax, offices in self.offices.items():
            # An exemption that names no tax covers every tax.
            is_exempt = "" in exempt_names or tax.name.lower() in exempt_names
            if _tax_applies(tax, line, offices) and not is_exempt:
                yield tax

    def bases(self, lines: Iterable[InvoiceLine]) -> dict[Tax, dict[date, Decimal]]:
        """Return each tax's base in these lines, by period."""
        bases: dict[Tax, dict[date, Decimal]] = {tax: defaultdict(Decimal) for tax in self.offices}
        for line in _split_outage_credits(list(lines)):
            for tax in self.on(line):
                bases[tax][line.period] += line.amount
        return bases


def _split_outage_credits(lines: Sequence[InvoiceLine]) -> Iterator[InvoiceLine]:
    """Yield the lines, splitting each outage credit by jurisdiction as its month's charge was."""
    for line in lines:
        is_outage_credit = line.kind == Kind.CREDIT and line.service_id
        charges = _monthly_charges_credited(line, lines) if is_outage_credit else []
        charged = total(charge.amount for charge in charges)
        if not charged:
            yield line
            continue
        charged_interstate = total(
            charge.amount for charge in charges if charge.jurisdiction == Jurisdiction.INTERSTATE
        )
        interstate_credit = to_penny(line.amount * charged_interstate / charged)
        for jurisdiction, amount in (
            (Jurisdiction.INTERSTATE, interstate_credit),
            (Jurisdiction.INTRASTATE, line.amount - interstate_credit),
        ):
            portion = copy(line)
            portion.jurisdiction = jurisdiction
            portion.amount = amount
            yield portion


def _monthly_charges_credited(
    credit: InvoiceLine, lines: Sequence[InvoiceLine]
) -> list[InvoiceLine]:
    return [
        line
        for line in lines
        if line.kind == Kind.RECURRING
        and line.service_id == credit.service_id
        and line.period == credit.period
    ]


def build_tax_lines(
    account: Account,
    lines: Sequence[InvoiceLine],
    known: RatingCache,
    *,
    period: date,
    earliest: date,
) -> Iterator[InvoiceLine]:
    """Yield an invoice's tax lines, given its other `lines` and the rating cache `known`."""
    taxes = AccountTaxes(account)
    taxes_hash = taxes.mark
    period_filter: dict[str, Any] = {"period__gte": earliest}
    if known.first_unsettled("taxes", taxes_hash, earliest) > earliest:
        # The taxes have not changed, so only the months with new lines can owe anything.
        period_filter["period__in"] = {line.period for line in lines}
    else:
        yield from _reverse_deleted_taxes(account, list(taxes.offices))
    known.cover("taxes", taxes_hash, first=earliest, last=period)
    if not taxes.offices:
        return

    history = issued_lines(account).filter(**period_filter).values(*TAX_COLUMNS)
    earlier_lines = [InvoiceLine(**row) for row in history.annotate(amount=Sum("amount"))]
    for tax, base_by_month in taxes.bases([*lines, *earlier_lines]).items():
        # The rate is part of the key, so tax billed at a rate that has since changed is reversed.
        bases = {(month, tax.percent / 100): base for month, base in base_by_month.items()}
        billed = billed_totals(account, "period", "rate", occasion=tax.occasion, **period_filter)
        for month, rate in sorted({*bases, *billed}):
            base = bases.get((month, rate), ZERO)
            already_billed = billed[month, rate]
            if month >= earliest and to_penny(base * rate) != already_billed.amount:
                yield _build_line(tax, month, rate, base, already_billed)


def _reverse_deleted_taxes(account: Account, taxes: Sequence[Tax]) -> Iterator[InvoiceLine]:
    """Reverse any tax that went out on an invoice after it had been deleted."""
    lines = issued_lines(account).filter(
        kind=Kind.TAX, occasion__startswith=OccasionKind.TAX.prefix
    )
    lines = lines.exclude(occasion__in=[tax.occasion for tax in taxes])
    rows = lines.values("occasion", "period", "rate").annotate(
        base=Sum("quantity"), billed=Sum("amount"), last=Max("pk")
    )
    for row in rows.exclude(billed=0).order_by("last"):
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


def _build_line(
    tax: Tax, month: date, rate: Decimal, base: Decimal, already_billed: QuantityAndAmount
) -> InvoiceLine:
    owed = to_penny(base * rate)
    place = f"{tax.locality}, {STATES[tax.state]}" if tax.locality else STATES[tax.state]
    taxed = ", ".join(Tax.Charges(kind).label.lower() for kind in tax.charges)
    if tax.jurisdiction:
        taxed += f", {tax.jurisdiction} only"
    workings = [
        CalculationStep("Base", f"{dollars(base)} for {month_name(month)}: {taxed}."),
        CalculationStep("Amount", f"{plain(rate * 100)}% of it is {dollars(owed)} to the penny."),
    ]
    if already_billed.amount:
        workings.append(CalculationStep("Already billed", f"{dollars(already_billed.amount)}."))
    return InvoiceLine(
        kind=Kind.TAX,
        book=GLAccount.TAXES,
        occasion=tax.occasion,
        element="tax",
        description=tax.name,
        period=month,
        first_day=month,
        last_day=last_day(month),
        unit=Unit.EACH,
        quantity=base - already_billed.quantity,
        rate=rate,
        amount=owed - already_billed.amount,
        tariff_page=f"{tax.name}, {place}",
        workings=workings,
    )
