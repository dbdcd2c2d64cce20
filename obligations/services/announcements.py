"""Gives the notices that a tariff requires before the carrier acts."""

from datetime import date, timedelta

from common.dates import add_months, long_date
from common.errors import Refused
from common.trade import STATES
from common.web.links import link
from customers.models import Account, Notice
from customers.services import notices
from obligations.models import Kind, Obligation
from obligations.services.tracking import open_obligation, require_tariff, tariff_in_effect
from tariffs.schedule import TariffInEffect
from tariffs.terms.deadlines import CarrierNotices, FollowUps

# Each kind of notice has the task that follows it.
TASKS = {
    Kind.PLANNED_WORK: "Do the work that was announced",
    Kind.MEET_POINT_CHANGE: "Enter the change in meet-point billing on the end office",
    Kind.RECORDING_FORMAT: "Change the format of recorded messages",
    Kind.PROTECTIVE_EQUIPMENT: "Check that protective equipment is installed",
}


def earliest_day(kind: Kind, tariff: TariffInEffect | None, today: date) -> date | None:
    """Return the first day that a notice given today may name, or None if the tariff has none."""
    term = tariff.term(CarrierNotices) if tariff else None
    if term is None:
        return None
    if kind == Kind.PLANNED_WORK and term.planned_work:
        return today
    if kind == Kind.MEET_POINT_CHANGE and term.meet_point_days:
        return today + timedelta(days=term.meet_point_days)
    if kind == Kind.RECORDING_FORMAT and term.recording_format_months:
        return add_months(today, term.recording_format_months)
    if kind == Kind.PROTECTIVE_EQUIPMENT and term.protective_equipment_days:
        return today + timedelta(days=term.protective_equipment_days)
    return None


def announce(
    *,
    today: date,
    kind: str,
    day: date,
    details: str,
    account: Account | None = None,
    state: str = "",
) -> Obligation:
    """Give notice to one account or to all of a state's, and open the task for that day."""
    kind = Kind(kind)
    if bool(account) == bool(state):
        raise Refused("Choose either an account or a state.", field="account")
    if kind == Kind.PROTECTIVE_EQUIPMENT and account is None:
        raise Refused("Choose the account whose equipment may do harm.", field="account")
    tariff = require_tariff(account.state if account else state, today)
    earliest = earliest_day(kind, tariff, today)
    if earliest is None:
        raise Refused(f"{tariff.name} does not provide for this notice.", field="kind")
    if day < earliest:
        raise Refused(f"The tariff allows no date before {long_date(earliest)}.", field="day")
    current = Account.objects.filter(state=state, awaits_address=False, ended_on=None)
    accounts = [account] if account else list(current)
    if not accounts:
        raise Refused(f"You have no current account in {STATES[state]}.", field="state")

    unreached = [each.ban for each in accounts if not notices.recipients(each)]
    remark = f"No email address, so mail the letter: {', '.join(unreached)}." if unreached else ""
    obligation = open_obligation(
        kind,
        account=account,
        title=TASKS[kind],
        details=f"{details}\n{remark}".strip(),
        source=tariff.cite(CarrierNotices),
        path=link("notices"),
        opened_on=today,
        due_on=day,
    )
    for each in accounts:
        notices.give_notice(
            each,
            topic=Notice.Topic.SERVICE,
            key=f"obligation {obligation.pk}",
            subject=f"{kind.label}, from {long_date(day)}",
            template="obligations/notice.txt",
            context={"details": details, "day": day, "source": obligation.source},
            path=each.get_absolute_url(),
        )
    return obligation


def record_fcc_report(*, today: date, released_on: date) -> Obligation:
    """Open a task to update the VoIP share in each state whose tariff has a deadline for it."""
    if released_on > today:
        raise Refused("The date cannot be in the future.", field="released_on")
    opened = []
    for state in sorted(set(Account.objects.values_list("state", flat=True))):
        tariff = tariff_in_effect(state, today)
        term = tariff.term(FollowUps) if tariff else None
        if tariff and term and term.voip_share_days:
            obligation = open_obligation(
                Kind.VOIP_SHARE,
                key=f"{state} {released_on}",
                title=f"Enter {STATES[state]}'s new share of VoIP subscribers",
                details="Start it with the next period, so that no billed month changes.",
                source=tariff.cite(FollowUps),
                path=link("voip-shares"),
                opened_on=released_on,
                due_on=released_on + timedelta(days=term.voip_share_days),
            )
            opened.append(obligation)
    if not opened:
        raise Refused("None of your accounts' tariffs has a deadline for the VoIP share.")
    return opened[0]
