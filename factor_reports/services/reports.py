"""A report's life: received, then accepted, rejected or withdrawn."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from carriers.webhooks.services import announce
from common.dates import month_name, period_of
from common.errors import Refused
from common.files import attachments
from common.tenancy import as_staff, current
from customers.models import Account
from factor_reports import figures
from factor_reports.figures import Figure
from factor_reports.models import DataRequest, Report
from factor_reports.services import requests
from factor_reports.services.review import Calls
from factor_reports.services.tariff_context import AccountTariffContext, attach, close, send_notice


@dataclass(frozen=True)
class Proposal:
    figures: list[Figure]
    period: date
    estimate: Decimal | None
    calls: Calls


def propose(
    standing: AccountTariffContext,
    *,
    kind: str,
    percents: Mapping[str, Any],
    from_period: date | None = None,
) -> Proposal:
    """What the report would be. Nothing is saved."""
    period = starting_period(standing, kind, from_period)
    found, calls = standing.figures(kind, percents, period), Calls(standing)
    return Proposal(found, period, calls.estimate(found, period), calls)


def starting_period(standing: AccountTariffContext, kind: str, asked: date | None) -> date:
    first = standing.first_unbilled
    if asked is None or asked == first:
        return first
    if not standing.rules(kind).reaches_back:
        raise Refused(
            f"This report starts with the first month not yet billed, {month_name(first)}.",
            field="from_period",
        )
    earliest, latest = standing.earliest_correctable(), max(first, period_of(standing.today))
    if not earliest <= asked <= latest:
        raise Refused(
            f"Give a month from {month_name(earliest)} to {month_name(latest)}.",
            field="from_period",
        )
    return asked


def submit(
    *,
    account: Account,
    kind: str,
    percents: Mapping[str, Any],
    today: date,
    from_period: date | None = None,
    note: str = "",
    documents: Sequence[Any] = (),
    received_on: date | None = None,
) -> Report:
    """It replaces the account's waiting report of that kind. Staff may date a letter's receipt."""
    received_on = _receipt_date(received_on, today)
    attachments.check(documents)
    with as_staff():
        standing = AccountTariffContext.locked(account, today)
        rules = standing.rules(kind)
        proposal = propose(standing, kind=kind, percents=percents, from_period=from_period)
        if rules.needs_documents and not documents:
            raise Refused("The tariff requires documents that support it.", field="documents")
        requests.close_if_missed(account, today)
        for earlier in account.reports.filter(kind=kind, status=Report.Status.WAITING):
            close(earlier, Report.Status.WITHDRAWN, "A later report replaced it.", today)
        days = rules.decision_days
        report = Report.objects.create(
            account=account,
            kind=kind,
            stored_figures=figures.stored(proposal.figures),
            note=note,
            received_on=received_on,
            entered_at=timezone.now(),
            entered_by=current().actor,
            expected_period=proposal.period,
            estimate=proposal.estimate,
            letterhead={
                "carrier": standing.basis.carrier.name,
                "customer": account.name,
                "tariff": standing.tariff.name,
            },
            flags=proposal.calls.flags(rules, proposal.figures, proposal.period),
            decide_by=None if days is None else received_on + timedelta(days=days),
        )
        attach(documents, account, report=report)
        announce("report.submitted", report)
        send_notice(report, "received", f"We have your {rules.name} report")
    return report


def _receipt_date(given: date | None, today: date) -> date:
    if given and given != today and current().bans is not None:
        raise Refused("Only the carrier's staff can give the date of receipt.", field="received_on")
    if given and given > today:
        raise Refused("That day has not come yet.", field="received_on")
    return given or today


def accept(*, report: Report, today: date) -> None:
    standing = _lock_waiting(report, today)
    rules, period = standing.rules(report.kind), standing.first_unbilled
    if rules.reaches_back:
        period = max(report.expected_period, standing.earliest_correctable())
    standing.set_factors(report.figures, period, period, str(report))
    report.applies_from = period
    close(report, Report.Status.ACCEPTED, "", today)
    # Staff are satisfied, so the clock must not go on to undo what they accepted.
    _end_open(report.account.data_requests.filter(kind=report.kind), today)
    is_credited = period < standing.first_unbilled
    send_notice(
        report, "accepted", f"Your {rules.name} report is accepted", is_credited=is_credited
    )


def reject(*, report: Report, reason: str, today: date) -> None:
    _lock_waiting(report, today)
    close(report, Report.Status.REJECTED, reason, today)
    _end_open(report.data_requests.all(), today)
    send_notice(report, "rejected", f"{report} is rejected")


def withdraw(*, report: Report, today: date) -> None:
    with as_staff():
        _lock_waiting(report, today)
        close(report, Report.Status.WITHDRAWN, "", today)


def _end_open(asked: QuerySet[DataRequest], today: date) -> None:
    asked.filter(status=DataRequest.Status.OPEN).update(
        status=DataRequest.Status.WITHDRAWN, closed_on=today
    )


def _lock_waiting(report: Report, today: date) -> AccountTariffContext:
    standing = AccountTariffContext.locked(report.account, today)
    if requests.close_if_missed(report.account, today):
        standing = AccountTariffContext.of(report.account, today)
    report.refresh_from_db()
    if not report.is_waiting:
        raise Refused(f"{report} is no longer waiting: it is {report.status}.")
    return standing
