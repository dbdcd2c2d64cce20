"""When each report is due, and the reminders."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from django.db.models import Max, Min, Q

from billing.invoicing.context import read_billing_context
from carriers.models import AuditEntry, EndOffice, TrunkGroup
from common.dates import add_months, long_date
from common.tenancy import as_staff
from common.trade import ACCESS_CALL_TYPES, CallType, FactorKind
from common.web.links import link
from customers.models import Account, Notice
from customers.services import notices
from factor_reports.models import DataRequest, FactorAudit, Report
from factor_reports.rules import Rules
from factor_reports.services import requests
from factor_reports.services.tariff_context import AccountTariffContext, send_notice

# When reminders go out is Meetpoint's choice. The deadlines are the tariff's.
AHEAD_OF_A_REPORT, AHEAD_OF_DATA = timedelta(days=14), timedelta(days=5)
# An older miss is not news, and a new installation would otherwise write to everyone at once.
AFTER_A_MISS = timedelta(days=30)


@dataclass(frozen=True)
class Deadline:
    rules: Rules
    due_on: date
    # The latest one that passed with no report, unless a report has come since.
    missed_on: date | None = None
    for_trunks: bool = False


def deadlines(standing: AccountTariffContext) -> dict[str, Deadline]:
    """By kind. An account has none for a kind of call that it neither sends nor has reported."""
    usage = standing.basis.usage_of(standing.account).order_by().values_list("call_type")
    with as_staff():
        first_calls = dict(usage.annotate(Min("day")))
        found = (_deadline(standing, rules, first_calls) for rules in standing.kinds.values())
        return {each.rules.kind: each for each in found if each}


def _deadline(
    standing: AccountTariffContext, rules: Rules, first_calls: dict[str, date]
) -> Deadline | None:
    sent = {CallType.WIRELESS} if rules.kind == FactorKind.INTERMTA else ACCESS_CALL_TYPES
    began = min((day for kind, day in first_calls.items() if kind in sent), default=None)
    last, today = _last_reported(standing.account, rules), standing.today
    since = last if rules.is_optional else last or began
    if rules.every_months is None or since is None:
        return None
    if rules.days_after_start is None:
        due, missed = _by_anniversary(since, rules.every_months, today)
    else:
        due, missed = _by_calendar(since, rules.every_months, rules.days_after_start, today)
    if rules.when_trunks_change and (changed := _trunks_changed(standing)):
        return Deadline(rules, max(changed, today), changed if changed < today else None, True)
    return Deadline(rules, due, None if rules.is_optional else missed)


def _last_reported(account: Account, rules: Rules) -> date | None:
    """A factor that staff entered stands for a report on the first day of its period."""
    reports = account.reports.filter(kind=rules.kind, status__in=Report.COUNTING)
    entered = account.factors.filter(factor=rules.kind, source="")
    days = (
        reports.aggregate(day=Max("received_on"))["day"],
        entered.aggregate(day=Max("from_period"))["day"],
    )
    return max(filter(None, days), default=None)


def _by_anniversary(since: date, every: int, today: date) -> tuple[date, date | None]:
    turn = 1
    while add_months(since, turn * every) < today:
        turn += 1
    missed = add_months(since, (turn - 1) * every) if turn > 1 else None
    return add_months(since, turn * every), missed


def _by_calendar(since: date, every: int, days: int, today: date) -> tuple[date, date | None]:
    """A report counts for the quarter, or other part of the year, in which it came."""
    year, month = divmod((since.year * 12 + since.month - 1) // every * every, 12)
    start, grace = date(year, month + 1, 1), timedelta(days=days)
    due, missed = _by_anniversary(start, every, today - grace)
    return due + grace, missed and missed + grace


def _trunks_changed(standing: AccountTariffContext) -> date | None:
    """The first day since its last report on which a trunk group of its own came or went."""
    account = standing.account
    counting = account.reports.filter(kind=FactorKind.PIU, status__in=Report.COUNTING)
    if (report := counting.first()) is None:
        return None
    added = Q(before__isnull=True, after__cic__in=account.cics)
    removed = Q(after__isnull=True, before__cic__in=account.cics)
    changes = AuditEntry.objects.filter(
        added | removed, table_name=TrunkGroup._meta.db_table, at__gt=report.entered_at
    )
    offices = {
        str(pk) for pk in EndOffice.objects.filter(state=account.state).values_list("pk", flat=True)
    }
    for entry in changes.order_by("at"):
        if (entry.after or entry.before or {}).get("end_office_id") in offices:
            return entry.at.astimezone(ZoneInfo(standing.basis.carrier.time_zone)).date()
    return None


def close_missed_requests(today: date) -> None:
    for request in requests.overdue(today).select_related("account"):
        requests.close_if_missed(request.account, today)


def remind(today: date) -> None:
    """Each reminder goes once, however often this runs."""
    basis = read_billing_context()
    for account in Account.objects.all():
        standing = AccountTariffContext(account, today, basis)
        for deadline in deadlines(standing).values():
            for event, day in _reminders(deadline, today):
                _remind_of_report(standing, deadline, event, day)
    soon = today + AHEAD_OF_DATA
    for request in DataRequest.objects.filter(status="open", due_on__range=(today, soon)):
        send_notice(request, "data_due", f"{request} is due soon", Notice.Topic.REMINDER)
    for audit in FactorAudit.objects.filter(status="open", records_due_on__lte=soon):
        if not audit.documents.exists() and audit.recorded is None:
            is_late = audit.records_due_on is not None and audit.records_due_on < today
            event, when = ("records_late", "overdue") if is_late else ("records_due", "due soon")
            send_notice(audit, event, f"The records for {audit} are {when}", Notice.Topic.REMINDER)


def _reminders(deadline: Deadline, today: date) -> Iterator[tuple[str, date]]:
    if deadline.missed_on and today - deadline.missed_on <= AFTER_A_MISS:
        yield "missed", deadline.missed_on
    is_standing_order = deadline.for_trunks and deadline.missed_on
    if deadline.due_on - today <= AHEAD_OF_A_REPORT and not is_standing_order:
        yield "due", deadline.due_on


def _remind_of_report(
    standing: AccountTariffContext, deadline: Deadline, event: str, day: date
) -> None:
    rules, tense = deadline.rules, "was" if event == "missed" else "is"
    what = "update" if rules.is_optional else "report"
    notices.give(
        standing.account,
        topic=Notice.Topic.REMINDER,
        key=f"{rules.kind} {event} {day}",
        subject=f"Your {rules.name} {what} {tense} due on {long_date(day)}",
        template="factor_reports/notices/reminder.txt",
        context={
            "deadline": deadline,
            "day": day,
            "is_missed": event == "missed",
            "figures": [(s, *standing.applying(s)) for s in rules.slots if s.is_billed],
        },
        path=link("report-add", standing.account.pk, rules.kind),
    )
