"""Trunks that carried calls in a month, with no service in place to bill for them."""

from collections.abc import Iterator
from decimal import Decimal

from django.db.models import Q, Sum

from analysis.assurance.findings import Finding, Topic
from analysis.assurance.traffic import Traffic
from billing.models import Invoice, InvoiceLine, Service
from carriers.models import EndOffice, TrunkGroup
from common.dates import last_day
from common.files.spellings import name_key
from common.money import to_penny, total
from common.trade import Routing
from common.web.links import link
from usage.account_matching import accounts_by_call_key, call_key
from usage.services import calls, suspense


def _key(name: str) -> str:
    return name_key(name) or name


def findings(traffic: Traffic) -> Iterator[Finding]:
    period, end = traffic.period, last_day(traffic.period)
    in_place = Service.objects.filter(
        Q(end_date=None) | Q(end_date__gte=period), start_date__lte=end
    )
    services = list(in_place.select_related("account", "end_office"))
    named = {_key(each.trunk_group) for each in services if each.trunk_group}
    known = set(TrunkGroup.objects.values_list("key", flat=True))
    states = dict(EndOffice.objects.values_list("clli", "state"))
    accounts = accounts_by_call_key(each.account for each in traffic.accounts.values())
    usual = _usual_charge(traffic, services)
    for name, clli, cic, routing, tenths in calls.by_trunk_group(period, end):
        account = accounts.get(call_key(states[clli], cic))
        ban = account.ban if account else ""
        is_direct = routing == Routing.DIRECT
        # Any other tandem trunk is one that all carriers share.
        is_own = is_direct or _key(name) in known
        here = (s for s in services if s.account.ban == ban and not (name and s.trunk_group))
        covered = any(s.end_office is None or s.end_office.clli == clli for s in here)
        if ban and is_own and not (covered or _key(name) in named):
            trunk = f"Trunk group {name}" if name else "A direct trunk"
            yield Finding(
                topic=Topic.TRUNK,
                text=f"{trunk} at {clli} carried calls, and no service is in place for it.",
                page=f"{link('services')}?ban={ban}",
                period=period,
                ban=ban,
                end_office=clli,
                minutes=round(suspense.minutes(tenths)),
                amount=usual if is_direct else None,
            )


def _usual_charge(traffic: Traffic, services: list[Service]) -> Decimal | None:
    """That month's average charge for the other trunks, or with none, for any service."""
    lines = InvoiceLine.objects.filter(
        service__in=[each for each in services if each.trunk_group] or services,
        kind=InvoiceLine.Kind.RECURRING,
        period=traffic.period,
        invoice__status=Invoice.Status.ISSUED,
    )
    sums = [amount for _, amount in lines.order_by().values_list("service").annotate(Sum("amount"))]
    return to_penny(total(sums) / len(sums)) if sums else None
