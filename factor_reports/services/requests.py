"""Requesting the data that supports a factor, and the consequences when it does not arrive."""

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
from factor_reports.services.tariff_context import (
    AccountTariffContext,
    attach_documents,
    close_report,
    send_notice,
)

Status = DataRequest.Status


def next_allowed_date(days: QuerySet[Any, date], per_year: int | None, today: date) -> date | None:
    """Return the first day on which the yearly limit allows another request or audit.

    `days` are the dates of the earlier ones. Return None if another is allowed today.
    """
    recent = sorted(day for day in days if add_months(day, 12) > today)
    return add_months(recent[-per_year], 12) if per_year and len(recent) >= per_year else None


def request_data(*, account: Account, kind: str, question: str, today: date) -> DataRequest:
    """Request the data for the pending report, or else for the current factor.

    The current factor remains in effect while the request is open.
    """
    tariff_context = AccountTariffContext.locked(account, today)
    rules = tariff_context.rules(kind)
    earlier = account.data_requests.filter(kind=kind)
    close_if_missed(account, today)
    if open_request := earlier.filter(status=Status.OPEN).first():
        raise Refused(f"{open_request}, dated {long_date(open_request.asked_on)}, is still open.")
    request_dates = earlier.values_list("asked_on", flat=True)
    if rules.requests_per_year and (
        next_date := next_allowed_date(request_dates, rules.requests_per_year, today)
    ):
        raise Refused(
            f"The tariff allows {counted(rules.requests_per_year, 'such request')} a year. "
            f"The next can be made on {long_date(next_date)}."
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
    send_notice(request, "asked", f"Please send the data that supports your {rules.name}")
    return request


def answer_request(
    *, request: DataRequest, text: str, documents: Sequence[Any], today: date
) -> None:
    attachments.validate_uploads(documents)
    if not documents:
        raise Refused("Attach the requested data.", field="documents")
    with as_staff():
        _lock_request(request, today)
        if not request.can_be_answered:
            message = f"{request} is closed: it was {request.status}."
            if request.status == Status.MISSED:
                message += " Send a new report with supporting documents."
            raise Refused(message)
        request.answer = text
        _close_request(request, Status.ANSWERED, today)
        attach_documents(documents, request.account, request=request)


def withdraw_request(*, request: DataRequest, today: date) -> None:
    _lock_request(request, today)
    if not request.is_open:
        raise Refused(f"{request} is closed: it was {request.status}.")
    _close_request(request, Status.WITHDRAWN, today)
    send_notice(request, "not_needed", f"{request} is withdrawn")


def _lock_request(request: DataRequest, today: date) -> None:
    close_if_missed(request.account, today)
    request.refresh_from_db()


def _close_request(request: DataRequest, status: str, today: date) -> None:
    request.status = status
    request.closed_on = today
    request.save()


def overdue_requests(today: date) -> QuerySet[DataRequest]:
    return DataRequest.objects.filter(status=Status.OPEN, due_on__lt=today)


def close_if_missed(account: Account, today: date) -> bool:
    """Close the account's overdue requests, and return whether there were any.

    Code that depends on a request calls this first, so that it need not wait for the scheduler.
    """
    ledger.lock_account(account.pk)
    missed = list(overdue_requests(today).filter(account=account))
    for request in missed:
        _close_request(request, Status.MISSED, today)
        if request.report_lapses:
            pending = Report.objects.filter(pk=request.report_id or 0, status=Report.Status.WAITING)
            reason = "The requested data did not arrive in time."
            for report in pending:
                close_report(report, Report.Status.LAPSED, reason, today)
        zero_from = _set_to_zero(request, today) if request.falls_to_zero else None
        send_notice(
            request, "missed", f"{request} was missed", Notice.Topic.REMINDER, zero_from=zero_from
        )
    return bool(missed)


def _set_to_zero(request: DataRequest, today: date) -> date | None:
    """Set the factor to zero from the first unbilled period, and return that period."""
    tariff_context = AccountTariffContext.of(request.account, today)
    # A filing may have removed the factor from the tariff since the request was made.
    if (rules := tariff_context.kinds.get(request.kind)) is None:
        return None
    period = tariff_context.first_unbilled
    zeros = {slot.key: 0 for slot in rules.slots}
    figures = tariff_context.figures(request.kind, zeros, period)
    tariff_context.set_factors(figures, period, date.max, f"{request}, missed")
    return period
