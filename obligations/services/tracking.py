"""Opens and closes obligations."""

from datetime import date, timedelta
from typing import Any

from common.dates import add_months, long_date
from common.errors import Refused
from common.tenancy import as_staff, current_scope
from common.trade import STATES
from customers.models import Account
from obligations.models import Kind, Obligation
from tariffs.schedule import TariffInEffect
from tariffs.services.book import load_tariff_schedules
from tariffs.terms.deadlines import FollowUps


def tariff_in_effect(state: str, day: date) -> TariffInEffect | None:
    with as_staff():
        schedule = load_tariff_schedules().get(state)
    return schedule.on(day) if schedule else None


def require_tariff(state: str, day: date) -> TariffInEffect:
    if tariff := tariff_in_effect(state, day):
        return tariff
    raise Refused(f"No {STATES[state]} tariff is in force on {long_date(day)}.")


def open_obligation(kind: Kind, *, key: str = "", **fields: Any) -> Obligation:
    """Open an obligation, unless one of this kind was opened for the same `key` before."""
    with as_staff():
        if not key:
            return Obligation.objects.create(kind=kind, **fields)
        obligation, _ = Obligation.objects.get_or_create(kind=kind, key=key, defaults=fields)
    return obligation


def open_icb_summary(account: Account, subject: str, *, signed_on: date, path: str) -> None:
    """Remind staff to file a summary of an agreed price, if the account's tariff requires one."""
    tariff = tariff_in_effect(account.state, signed_on)
    term = tariff.term(FollowUps) if tariff else None
    if tariff and term and term.icb_summary_days:
        open_obligation(
            Kind.ICB_SUMMARY,
            key=f"{account.pk} {subject}",
            account=account,
            title=f"File a summary of {subject} with the regulator",
            details="Give the LATA and switch type, the service, its rates, the quantity and the "
            "length of the agreement.",
            source=tariff.cite(FollowUps),
            path=path,
            opened_on=signed_on,
            due_on=signed_on + timedelta(days=term.icb_summary_days),
        )


def close_obligation(
    obligation: Obligation, *, today: date, outcome: str = "", is_last: bool = False
) -> None:
    """Record that it is done. One that repeats is opened again, unless this `is_last`."""
    obligation.refresh_from_db(from_queryset=Obligation.objects.select_for_update(no_key=True))
    if obligation.closed_on:
        raise Refused(f"This was already done, on {long_date(obligation.closed_on)}.")
    obligation.closed_on = today
    obligation.closed_by = current_scope().actor
    obligation.outcome = outcome
    obligation.save()
    if obligation.repeat_months and not is_last:
        open_obligation(
            Kind(obligation.kind),
            key=f"after {obligation.pk}",
            account=obligation.account,
            title=obligation.title,
            details=obligation.details,
            source=obligation.source,
            path=obligation.path,
            opened_on=today,
            due_on=add_months(today, obligation.repeat_months),
            repeat_months=obligation.repeat_months,
        )


def reopen_obligation(obligation: Obligation, *, today: date) -> None:
    obligation.refresh_from_db(from_queryset=Obligation.objects.select_for_update(no_key=True))
    if obligation.is_open:
        raise Refused("This is still open.")
    obligation.closed_on = None
    obligation.closed_by = ""
    obligation.outcome = ""
    obligation.save()


def close_for_event(kind: Kind, key: str, *, today: date, outcome: str) -> None:
    """Close the obligation that an event opened, if there is one and it is still open."""
    with as_staff():
        for obligation in Obligation.objects.filter(kind=kind, key=key, closed_on=None):
            close_obligation(obligation, today=today, outcome=outcome, is_last=True)
