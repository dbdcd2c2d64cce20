"""An account's invoice lines: this period's usage, and the differences on earlier periods."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import QuerySet, Sum

from billing.models import Invoice, InvoiceLine
from billing.rating.charges import Charge, ChargeKey, Unrated, rate_period
from billing.rating.counting import NOTHING_OWED, Counting
from billing.rating.differences import Difference, Figures, differences
from billing.rating.inputs import Customer, Tally, Usage
from billing.rating.workings import explain, explain_difference
from billing.services.basis import Basis
from common.dates import last_day, period_text
from common.money import plain
from common.trade import Jurisdiction
from customers.models import Account

JURISDICTIONS = [jurisdiction.value for jurisdiction in Jurisdiction]


@dataclass(frozen=True)
class UsageBill:
    lines: list[InvoiceLine]
    unrated: list[dict[str, Any]]
    # The period's own calls.
    usage: list[Usage]


def issued_lines(account: Account) -> QuerySet[InvoiceLine]:
    issued = InvoiceLine.objects.filter(invoice__status=Invoice.Status.ISSUED)
    return issued.filter(invoice__account=account).order_by()


def billed_by(account: Account, *keys: str, **where: Any) -> dict[Any, Figures]:
    """What has been billed, by a tuple of those columns. Any other key gives nothing."""
    rows = issued_lines(account).filter(**where).values_list(*keys)
    sums = rows.annotate(Sum("quantity"), Sum("amount"))
    return defaultdict(Figures, {tuple(row[:-2]): Figures(*row[-2:]) for row in sums})


def bill_usage(
    *, account: Account, basis: Basis, period: date, earliest: date, previous: Invoice | None
) -> UsageBill:
    """`earliest` is the first period that may still be corrected."""
    customer = basis.customer(account)
    usage = basis.by_period(
        basis.usage_of(account).filter(day__gte=earliest, day__lte=last_day(period)), customer
    )
    rated = {month: rate_period(month, usage[month], customer) for month in sorted(usage)}
    charges = [charge for each in rated.values() for charge in each.charges]
    history = issued_lines(account).filter(
        kind__in=InvoiceLine.OF_CALLS,
        occasion="",
        period__gte=earliest,
        period__lt=period,
    )
    earlier = differences((c for c in charges if c.key.period < period), _billed(history))
    lines = [
        *sorted((_usage_line(c) for c in charges if c.key.period == period), key=_order),
        *sorted((_backbill_line(difference, history) for difference in earlier), key=_order),
    ]
    unrated = [_unrated(account, item) for each in rated.values() for item in each.unrated]
    unrated += _too_old(account, basis, customer, earliest, previous)
    return UsageBill(lines, unrated, usage.get(period, []))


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


def _usage_line(charge: Charge) -> InvoiceLine:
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
        workings=explain(charge),
        counting=Counting.of(share).as_json(),
    )


def _backbill_line(difference: Difference, history: QuerySet[InvoiceLine]) -> InvoiceLine:
    if difference.charge:
        line = _usage_line(difference.charge)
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
    account: Account, basis: Basis, customer: Customer, earliest: date, previous: Invoice | None
) -> Iterator[dict[str, Any]]:
    """Calls that arrived since the last invoice, but too late for any."""
    late = basis.usage_of(account).filter(day__lt=earliest)
    if previous and previous.usage_as_of:
        late = late.filter(counted_at__gt=previous.usage_as_of)
    for month, usage in sorted(basis.by_period(late, customer).items()):
        if minutes := whole_tally(usage).minutes("nearest"):
            reason = "These calls are older than the tariff's back-billing limit."
            yield unrated_entry(ban=account.ban, period=month, minutes=minutes, reason=reason)


def whole_tally(usage: Iterable[Usage]) -> Tally:
    return sum((row.tally for row in usage), Tally())
