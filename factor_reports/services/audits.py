"""An audit's life: opened, given a result, and posted."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from billing.models import OneTimeCharge
from common import mail
from common.dates import long_date, month_name, period_of
from common.errors import Refused
from common.files import attachments
from common.money import ZERO, counted, dollars, plain
from common.tenancy import as_staff
from customers.models import Account, Notice
from customers.services import notices
from factor_reports import figures
from factor_reports.models import AuditResult, FactorAudit
from factor_reports.services.outcome import Outcome, audit_term, work_out
from factor_reports.services.requests import next_allowed
from factor_reports.services.tariff_context import AccountTariffContext, attach, send_notice
from tariffs.terms import payment, usage

Status, TOPIC = FactorAudit.Status, Notice.Topic.AUDIT
MAX_DOCUMENTS = 100


def open_audit(
    *, account: Account, kind: str, reason: str, today: date, after_deviation: bool = False
) -> FactorAudit:
    """`after_deviation` is staff's finding that the last audit's deviation was a large one."""
    standing = AccountTariffContext.locked(account, today)
    rules, term = standing.rules(kind), audit_term(standing, kind)
    earlier = account.audits.filter(kind=kind).exclude(status=Status.CANCELLED)
    if running := earlier.filter(status=Status.OPEN).first():
        raise Refused(f"{running} is still open.")
    opened = earlier.values_list("opened_on", flat=True)
    if term and term.per_year and (day := next_allowed(opened, term.per_year, today)):
        may_repeat = term.more_after_large_deviation and _found_a_deviation(earlier[0])
        if not (may_repeat and after_deviation):
            unless = ", unless the last one's deviation was large" if may_repeat else ""
            raise Refused(
                f"The tariff allows {counted(term.per_year, 'audit')} a year{unless}. "
                f"The next can be opened on {long_date(day)}."
            )
    days = term.data_days if term else None
    audit = FactorAudit.objects.create(
        account=account,
        kind=kind,
        reason=reason,
        opened_on=today,
        records_due_on=today + timedelta(days=days) if days else None,
    )
    send_notice(audit, "audit_opened", f"An audit of your {rules.name} is open", TOPIC, term=term)
    return audit


def _found_a_deviation(audit: FactorAudit) -> bool:
    result = audit.recorded
    return result is not None and any(each.percent != each.previous for each in result.figures)


def send_records(*, audit: FactorAudit, documents: Sequence[Any], today: date) -> None:
    attachments.check(documents)
    with as_staff():
        _lock_open(audit, today)
        if audit.documents.count() + len(documents) > MAX_DOCUMENTS:
            raise Refused(f"An audit holds at most {MAX_DOCUMENTS} documents.", field="documents")
        attach(documents, audit.account, audit=audit)


def record_result(
    *,
    audit: FactorAudit,
    auditor: str,
    completed_on: date,
    first_period: date,
    last_period: date,
    percents: Mapping[str, Any],
    today: date,
    cost: Decimal = ZERO,
    documents: Sequence[Any] = (),
) -> AuditResult:
    """It replaces any earlier result, and changes no bill until it is posted."""
    attachments.check(documents)
    standing = _lock_open(audit, today)
    if not audit.opened_on <= completed_on <= today:
        opened = long_date(audit.opened_on)
        raise Refused(f"Give a day from {opened} to today.", field="completed_on")
    if not first_period <= last_period <= period_of(today):
        raise Refused(
            f"Give a month from {month_name(first_period)} to this one.", field="last_period"
        )
    term = audit_term(standing, audit.kind)
    days = term.results_days if term else None
    found = {
        "auditor": auditor,
        "completed_on": completed_on,
        "results_due_on": completed_on + timedelta(days=days) if days else None,
        "first_period": first_period,
        "last_period": last_period,
        "stored_figures": figures.stored(standing.figures(audit.kind, percents, last_period)),
        "cost": cost,
    }
    attach(documents, audit.account, audit=audit, of_result=True)
    return AuditResult.objects.update_or_create(audit=audit, defaults=found)[0]


def outcome_of(audit: FactorAudit, today: date) -> Outcome | None:
    """As it was posted, or for an open audit with a result, as it would be today."""
    if (result := audit.recorded) is None:
        return None
    if result.outcome:
        return Outcome.model_validate(result.outcome)
    return (
        work_out(AccountTariffContext.of(audit.account, today), result) if audit.is_open else None
    )


def post(
    *, audit: FactorAudit, today: date, reviewed: str | None = None, told_by_letter: bool = False
) -> None:
    """Tell the customer, and set the factors, so that the next invoice carries the difference."""
    standing = _lock_open(audit, today)
    if (result := audit.recorded) is None:
        raise Refused("Record the audit's result first.")
    outcome = work_out(standing, result)
    if reviewed is not None and reviewed != outcome.mark:
        raise Refused("The figures have changed since you looked at them. Review them again.")
    if result.last_period < outcome.first_period:
        raise Refused("Every month that was audited is older than the tariff's limit.")
    if needs_a_letter(audit, outcome) and not told_by_letter:
        if mail.has_server():
            cause = "this account has no email address. Add one"
        else:
            cause = "no mail server is set. Have one set"
        raise Refused(
            f"The tariff requires notice before back-billing, and {cause}, "
            "or confirm that the customer has been told by letter."
        )
    standing.set_factors(result.figures, outcome.first_period, result.last_period, str(audit))
    _charge_late_fees(standing, audit, outcome)
    _charge_cost(standing, result, outcome)
    result.outcome = outcome.model_dump(mode="json")
    result.save()
    _close(audit, Status.POSTED, today)
    # At once, so that no invoice can go out ahead of it.
    at_once = outcome.needs_notice and not told_by_letter
    told = {"result": result, "outcome": outcome, "at_once": at_once}
    send_notice(audit, "audit_posted", f"The result of {audit}", TOPIC, **told)


def needs_a_letter(audit: FactorAudit, outcome: Outcome) -> bool:
    owes = any(month.difference > 0 for month in outcome.months)
    can_email = mail.has_server() and bool(notices.recipients(audit.account))
    return outcome.needs_notice and owes and not can_email


def cancel(*, audit: FactorAudit, today: date) -> None:
    _lock_open(audit, today)
    _close(audit, Status.CANCELLED, today)
    send_notice(audit, "not_needed", f"{audit} is cancelled", TOPIC)


def _lock_open(audit: FactorAudit, today: date) -> AccountTariffContext:
    standing = AccountTariffContext.locked(audit.account, today)
    audit.refresh_from_db()
    if not audit.is_open:
        raise Refused(f"{audit} is closed: it was {audit.status}.")
    return standing


def _close(audit: FactorAudit, status: str, today: date) -> None:
    audit.status, audit.closed_on = status, today
    audit.save()


def _charge_late_fees(standing: AccountTariffContext, audit: FactorAudit, outcome: Outcome) -> None:
    tariff, percent = standing.tariff, plain(outcome.late_fee_percent)
    fee = tariff.term(payment.LateFee)
    for month in (each for each in outcome.months if each.monthly_fee):
        underpaid, name = dollars(month.difference), month_name(month.period)
        OneTimeCharge.objects.create(
            account=audit.account,
            day=standing.today,
            element="audit_late_fee",
            description=f"Late fee on {underpaid} underpaid for {name}",
            amount=month.monthly_fee,
            page_id=tariff.terms[payment.LateFee.key].citation.page_id or 0,
            workings=[
                ["Underpaid", f"{underpaid} for {name}, as {audit} found."],
                ["Due", f"{long_date(month.due_date)}, with that month's invoice."],
                ["Fee", f"{percent}% × {underpaid} = {dollars(month.monthly_fee)} a late month."],
                ["Rule", f"{tariff.cite(usage.PiuAudit)}; {tariff.cite(payment.LateFee)}."],
            ],
            underpaid_period=month.period,
            late_after=month.due_date,
            every_month=fee is not None and fee.repeats == "monthly",
        )


def _charge_cost(standing: AccountTariffContext, result: AuditResult, outcome: Outcome) -> None:
    if not outcome.cost_passed_on:
        return
    citation = standing.tariff.terms[usage.PiuAudit.key].citation
    underpaid = f"{dollars(outcome.difference)}, on {dollars(outcome.before)} billed"
    OneTimeCharge.objects.create(
        account=standing.account,
        day=standing.today,
        element="audit_cost",
        description=f"Cost of {result.audit}",
        amount=outcome.cost_passed_on,
        page_id=citation.page_id or 0,
        workings=[
            ["Underpaid", f"{underpaid}: {outcome.cost_from_percent}% or more."],
            ["Amount", f"{dollars(outcome.cost)}, as billed by {result.auditor}."],
            ["Rule", f"{citation}."],
        ],
    )
