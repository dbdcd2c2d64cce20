"""Minutes that are on no invoice, whichever month they are of."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

from django.db.models import Q, Sum
from django.db.models.functions import TruncMonth

from analysis.assurance.findings import Finding, Topic
from analysis.assurance.traffic import AccountTraffic, Traffic, minutes_of
from billing.invoicing import runs
from billing.invoicing.rerating import amount_of
from billing.models import BillRun, Invoice
from billing.rating.differences import earliest_open_period
from common.dates import add_months, last_day, long_date, parse_period, period_of
from common.money import counted
from common.web.links import link
from tariffs.terms.payment import BackBilling
from usage.models import Reason
from usage.services import suspense

WARNING = timedelta(days=90)


def findings(traffic: Traffic, today: date) -> Iterator[Finding]:
    limits = {
        state: term.months
        for state, tariff in traffic.basis.tariffs.items()
        if state and (term := tariff.term_on(BackBilling, today))
    }
    waiting = (
        found
        for each in traffic.accounts.values()
        for found in _not_invoiced(each, traffic, today, limits.get(each.account.state))
    )
    for found in (*_unrated(traffic), *_suspended(traffic), *waiting):
        own = traffic.accounts.get(found.ban)
        # Whose a suspended call is may be unknown, so the shortest limit is the safe one.
        months = limits.get(own.account.state) if own else min(limits.values(), default=None)
        last = add_months(found.period, months) if found.period and months else date.max
        if last < today:
            yield replace(found, text=f"{found.text} It is too late to bill them.", amount=None)
        elif last - WARNING <= today:
            text = f"{found.text} The last day to bill them is {long_date(last)}."
            yield replace(found, topic=Topic.LIMIT, text=text)
        else:
            yield found


def _unrated(traffic: Traffic) -> Iterator[Finding]:
    """The month itself is rated afresh. Earlier ones are as the latest bill run left them."""
    period, run = traffic.period, BillRun.objects.exclude(drafted_at=None).first()
    minutes: dict[tuple[str, date, str], Decimal] = defaultdict(Decimal)
    earlier = [e for e in (run.unrated if run else ()) if e["ban"]]
    for entry in (*earlier, *runs.without_account(period)):
        month = parse_period(entry["period"])
        if month < period or not entry["ban"]:
            minutes[entry["ban"], month, entry["reason"]] += Decimal(entry["minutes"])
    for ban, each in traffic.accounts.items():
        rated = each.rated(period)
        for item in rated.unrated:
            minutes[ban, period, item.reason] += item.minutes
        if each.fault and not rated.charges:
            minutes[ban, period, each.fault] += minutes_of(each.calls(period))
    page = run.get_absolute_url() if run else link("bill-runs")
    for (ban, month, reason), count in minutes.items():
        if count:
            yield Finding(
                topic=Topic.UNRATED,
                text=reason,
                page=page,
                period=month,
                ban=ban,
                minutes=round(count),
                amount=traffic.worth(count, ban),
            )


def _suspended(traffic: Traffic) -> Iterator[Finding]:
    rows = suspense.waiting().values_list(TruncMonth("day"), "reason")
    for month, reason, records, tenths in rows.annotate(Sum("records"), Sum("tenths")):
        minutes = suspense.minutes(tenths)
        yield Finding(
            topic=Topic.SUSPENDED,
            text=f"{Reason(reason).label}: {counted(records, 'record')}.",
            page=link("suspense"),
            period=month,
            minutes=minutes,
            # These are not access calls, so releasing them would earn nothing.
            amount=None if reason == Reason.NO_TRUNK else traffic.worth(minutes),
        )


def _not_invoiced(
    each: AccountTraffic, traffic: Traffic, today: date, limit: int | None
) -> Iterator[Finding]:
    """Calls that only wait for a bill run. That is routine, until the limit nears."""
    if limit is None:
        return
    days = (
        earliest_open_period(today, limit),
        last_day(period_of(add_months(today + WARNING, -limit))),
    )
    usage = traffic.basis.usage_of(each.account).filter(day__range=days)
    issued = each.account.invoices.filter(status=Invoice.Status.ISSUED)
    last = issued.values_list("period", "usage_as_of").first()
    if last and last[1]:
        usage = usage.filter(Q(counted_at__gt=last[1]) | Q(day__gt=last_day(last[0])))
    for month, calls in traffic.basis.by_period(usage, each.standing.customer).items():
        rated = each.rate(month, calls)
        # What has no rate is a finding of its own.
        if rated and rated.charges:
            yield Finding(
                topic=Topic.LIMIT,
                text="These calls are on no invoice yet.",
                page=link("bill-runs"),
                period=month,
                ban=each.account.ban,
                minutes=minutes_of(calls),
                amount=amount_of(rated),
            )
