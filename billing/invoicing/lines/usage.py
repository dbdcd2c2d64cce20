"""An account's invoice lines: this period's usage, and the differences on earlier periods."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby
from typing import Any

from django.db.models import Q, QuerySet, Sum

from billing.invoicing import rating_cache
from billing.invoicing.context import BillingContext
from billing.models import Invoice, InvoiceLine
from billing.rating.charges import Charge, ChargeKey, Rated, Unrated, rate_period
from billing.rating.counting import NOTHING_OWED, Counting
from billing.rating.differences import Difference, Figures, differences
from billing.rating.inputs import Customer, Tally, Usage
from billing.rating.workings import CalculationStep, explain, explain_difference, explain_quantity
from common.dates import add_months, last_day, period_text
from common.money import plain
from common.trade import Jurisdiction
from customers.models import Account
from usage.models import ArchivePart

JURISDICTIONS = [jurisdiction.value for jurisdiction in Jurisdiction]


@dataclass(frozen=True)
class UsageBill:
    lines: list[InvoiceLine]
    unrated: list[dict[str, Any]]
    # The period's own calls.
    usage: list[Usage]
    # The earlier periods that were rated again.
    rerated: Sequence[date] = ()


def issued_lines(account: Account) -> QuerySet[InvoiceLine]:
    issued = InvoiceLine.objects.filter(invoice__status=Invoice.Status.ISSUED)
    return issued.filter(invoice__account=account).order_by()


def billed_by(account: Account, *keys: str, **where: Any) -> dict[Any, Figures]:
    """What has been billed, by a tuple of those columns. Any other key gives nothing."""
    rows = issued_lines(account).filter(**where)
    if any(name.startswith("occasion") for name in where):
        # Implied already, but only this lets the database use its index.
        rows = rows.exclude(occasion="")
    sums = rows.values_list(*keys).annotate(Sum("quantity"), Sum("amount"))
    return defaultdict(Figures, {tuple(row[:-2]): Figures(*row[-2:]) for row in sums})


def bill_usage(
    *,
    account: Account,
    basis: BillingContext,
    period: date,
    earliest: date,
    previous: Invoice | None,
    known: rating_cache.RatingCache,
) -> UsageBill:
    """`earliest` is the first period that may still be corrected."""
    customer = basis.customer(account)
    # With no tariff there is no earliest month.
    first = earliest if earliest > date.min else min([period, *basis.parts_by_month])
    count = (period.year - first.year) * 12 + period.month - first.month
    months = [add_months(first, n) for n in range(count + 1)]
    marks = {month: rating_cache.input_hash(account, basis, customer, month) for month in months}
    kept = {
        month: was
        for month in months[:-1]
        if (was := known.before.get(period_text(month))) and was["mark"] == marks[month]
    }
    changed = [month for month in months if month not in kept]
    usage = basis.by_period(basis.usage_of(account).filter(_days_of(changed)), customer)
    rated = {month: rate_period(month, usage[month], customer) for month in sorted(usage)}
    charges = [charge for each in rated.values() for charge in each.charges]
    history = issued_lines(account).filter(
        kind__in=InvoiceLine.OF_CALLS, occasion="", period__in=changed[:-1]
    )
    billed = _billed(history) if changed[:-1] else {}
    earlier = differences((c for c in charges if c.key.period < period), billed)
    lines = [
        *sorted(_usage_lines(c for c in charges if c.key.period == period), key=_order),
        *sorted((_backbill_line(difference, history) for difference in earlier), key=_order),
    ]
    settles = {
        period_text(month): kept.get(month)
        or {
            "mark": marks[month],
            "unrated": [_unrated(account, each) for each in rated.get(month, Rated()).unrated],
        }
        for month in months
    }
    known.after |= settles
    unrated = [entry for each in settles.values() for entry in each["unrated"]]
    unrated += _too_old(account, basis, customer, earliest, previous)
    return UsageBill(lines, unrated, usage.get(period, []), changed[:-1])


def _days_of(months: list[date]) -> Q:
    """The outer bounds are for the index."""
    each = (Q(day__range=(month, last_day(month))) for month in months)
    return Q(day__range=(months[0], last_day(months[-1]))) & Q(*each, _connector=Q.OR)


def _billed(history: QuerySet[InvoiceLine]) -> dict[ChargeKey, Figures]:
    sums = (
        history.order_by().values_list(*ChargeKey._fields).annotate(Sum("quantity"), Sum("amount"))
    )
    return {ChargeKey(*row[:-2]): Figures(*row[-2:]) for row in sums}


def _order(line: InvoiceLine) -> tuple[object, ...]:
    return (
        *(line.period, line.end_office, line.direction, line.call_type, line.routing),
        *(line.first_day, JURISDICTIONS.index(line.jurisdiction), line.description),
        *(line.quantity, line.rate, line.miles or 0, line.billing_percent or 0),
    )


def _usage_lines(charges: Iterable[Charge]) -> Iterator[InvoiceLine]:
    """A share pays several elements, and how it was counted is the same for them all."""
    for _, same in groupby(charges, key=lambda charge: id(charge.share)):
        first, *rest = same
        told = explain_quantity(first.share), Counting.of(first.share).as_json()
        yield from (_usage_line(charge, *told) for charge in (first, *rest))


def _usage_line(
    charge: Charge, of_quantity: list[CalculationStep], counting: dict[str, Any]
) -> InvoiceLine:
    share = charge.share
    return InvoiceLine(
        **charge.key._asdict(),
        kind=InvoiceLine.Kind.USAGE,
        last_day=share.bucket.stretch.last_day,
        description=charge.rate.name + ", ending on a common line" * share.ends_on_common_line,
        quantity=share.quantity,
        piu=share.piu.percent if share.piu else None,
        pvu=share.pvu.percent if share.pvu else None,
        band_miles=share.bucket.office.miles if charge.rate.is_banded else None,
        amount=charge.amount,
        page_id=charge.rate.citation.page_id,
        tariff_page=charge.rate.citation.label,
        contract=charge.agreed.reference if charge.agreed else "",
        workings=explain(charge, of_quantity),
        counting=counting,
    )


def _backbill_line(difference: Difference, history: QuerySet[InvoiceLine]) -> InvoiceLine:
    if difference.charge:
        (line,) = _usage_lines([difference.charge])
    else:
        # A reversal cites the page that the charge did.
        line = history.filter(**difference.key._asdict()).latest("pk")
        line.pk, line._state.adding = None, True
        line.counting = NOTHING_OWED.as_json()
    line.kind = InvoiceLine.Kind.BACKBILL
    line.quantity, line.amount = difference.due.quantity, difference.due.amount
    line.workings = explain_difference(difference)
    return line


def unrated_entry(
    *, period: date, minutes: Decimal | int, reason: str, **known: str
) -> dict[str, Any]:
    blank = dict.fromkeys(
        ("ban", "end_office", "direction", "call_type", "routing", "jurisdiction"), ""
    )
    return {
        **blank,
        **known,
        "period": period_text(period),
        "minutes": plain(minutes),
        "reason": reason,
    }


def _unrated(account: Account, item: Unrated) -> dict[str, Any]:
    bucket = item.bucket
    return unrated_entry(
        ban=account.ban,
        period=bucket.stretch.period,
        end_office=bucket.office.clli,
        direction=bucket.direction,
        call_type=bucket.call_type,
        routing=bucket.routing,
        jurisdiction=str(item.jurisdiction),
        minutes=item.minutes,
        reason=item.reason,
    )


def _too_old(
    account: Account,
    basis: BillingContext,
    customer: Customer,
    earliest: date,
    previous: Invoice | None,
) -> Iterator[dict[str, Any]]:
    """Calls that arrived since the last invoice, but too late for any."""
    since = Q(counted_at__gt=previous.usage_as_of) if previous and previous.usage_as_of else Q()
    # The archive's few rows say whether the many daily totals need reading.
    if since and not ArchivePart.objects.filter(since, first_day__lt=earliest).exists():
        return
    late = basis.usage_of(account).filter(since, day__lt=earliest)
    for month, usage in sorted(basis.by_period(late, customer).items()):
        if minutes := whole_tally(usage).minutes("nearest"):
            reason = "These calls are older than the tariff's back-billing limit."
            yield unrated_entry(ban=account.ban, period=month, minutes=minutes, reason=reason)


def whole_tally(usage: Iterable[Usage]) -> Tally:
    return sum((row.tally for row in usage), Tally())
