"""Asking for the data behind a factor, and what follows when it does not come."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from django.db.models import QuerySet

from billing.receivables import ledger
from common.dates import add_months, long_date
from common.errors import Refused
from common.files import attachments
from common.money import counted
from common.tenancy import as_staff
from customers.models import Account, Notice
from factor_reports.models import DataRequest, Report
from factor_reports.services.tariff_context import AccountTariffContext, attach, close, send_notice

Status = DataRequest.Status


def next_allowed(days: QuerySet[Any, date], per_year: int | None, today: date) -> date | None:
    """When another may come, if the last twelve months have had all that the tariff allows."""
    recent = sorted(day for day in days if add_months(day, 12) > today)
    return add_months(recent[-per_year], 12) if per_year and len(recent) >= per_year else None


def ask(*, account: Account, kind: str, question: str, today: date) -> DataRequest:
    """About the waiting report, or else the factor in force. That factor holds meanwhile."""
    standing = AccountTariffContext.locked(account, today)
    rules, earlier = standing.rules(kind), account.data_requests.filter(kind=kind)
    close_if_missed(account, today)
    if waiting := earlier.filter(status=Status.OPEN).first():
        raise Refused(f"{waiting}, of {long_date(waiting.asked_on)}, is still open.")
    asked = earlier.values_list("asked_on", flat=True)
    if rules.requests_per_year and (day := next_allowed(asked, rules.requests_per_year, today)):
        raise Refused(
            f"The tariff allows {counted(rules.requests_per_year, 'such request')} a year. "
            f"The next can be made on {long_date(day)}."
        )
    report = account.reports.filter(kind=kind, status__in=Report.COUNTING).first()
    if report is None and not account.factors.filter(factor=kind).exists():
        raise Refused(f"{account} has reported no {rules.name}, so there is nothing to verify.")
    request = DataRequest.objects.create(
        account=account,
        kind=kind,
        report=report,
        question=question,
        asked_on=today,
        due_on=today + timedelta(days=rules.data_days) if rules.data_days else None,
        report_lapses=rules.report_lapses,
        falls_to_zero=rules.falls_to_zero,
    )
    send_notice(request, "asked", f"Please send the data behind your {rules.name}")
    return request


def answer(*, request: DataRequest, text: str, documents: Sequence[Any], today: date) -> None:
    attachments.check(documents)
    if not documents:
        raise Refused("Attach the data that was asked for.", field="documents")
    with as_staff():
        _lock(request, today)
        if not request.can_be_answered:
            more = " Send a new report, with its documents." * (request.status == Status.MISSED)
            raise Refused(f"{request} is closed: it was {request.status}.{more}")
        request.answer = text
        _close(request, Status.ANSWERED, today)
        attach(documents, request.account, request=request)


def withdraw(*, request: DataRequest, today: date) -> None:
    _lock(request, today)
    if not request.is_open:
        raise Refused(f"{request} is closed: it was {request.status}.")
    _close(request, Status.WITHDRAWN, today)
    send_notice(request, "not_needed", f"{request} is withdrawn")


def _lock(request: DataRequest, today: date) -> None:
    close_if_missed(request.account, today)
    request.refresh_from_db()


def _close(request: DataRequest, status: str, today: date) -> None:
    request.status, request.closed_on = status, today
    request.save()


def overdue(today: date) -> QuerySet[DataRequest]:
    return DataRequest.objects.filter(status=Status.OPEN, due_on__lt=today)


def close_if_missed(account: Account, today: date) -> bool:
    """Whatever depends on a request calls this first, so none waits on the scheduler."""
    ledger.lock_account(account.pk)
    missed = list(overdue(today).filter(account=account))
    for request in missed:
        _close(request, Status.MISSED, today)
        if request.report_lapses:
            waiting = Report.objects.filter(pk=request.report_id or 0, status=Report.Status.WAITING)
            reason = "The data that was asked for did not come in time."
            for report in waiting:
                close(report, Report.Status.LAPSED, reason, today)
        zero_from = _set_to_zero(request, today) if request.falls_to_zero else None
        send_notice(
            request, "missed", f"{request} was missed", Notice.Topic.REMINDER, zero_from=zero_from
        )
    return bool(missed)


def _set_to_zero(request: DataRequest, today: date) -> date | None:
    standing = AccountTariffContext.of(request.account, today)
    # A filing may have taken the factor out of the tariff meanwhile.
    if (rules := standing.kinds.get(request.kind)) is None:
        return None
    period, zeros = standing.first_unbilled, {slot.key: 0 for slot in rules.slots}
    figures = standing.figures(request.kind, zeros, period)
    standing.set_factors(figures, period, date.max, f"{request}, missed")
    return period
