"""The scheduled bill run."""

from datetime import date

from billing.invoicing import drafting, review, runs
from billing.models import BillRun, Invoice, RunSchedule
from carriers.jobs import services as jobs
from carriers.jobs.services import JobContext
from carriers.models import Membership, User
from carriers.roles import Right
from carriers.services.carriers import current_carrier, lock_carrier
from common import mail
from common.dates import add_months, long_date, month_name, period_of
from common.db.records import check
from common.money import counted
from common.web.links import absolute
from usage.services import totals


def current() -> RunSchedule:
    return RunSchedule.objects.first() or RunSchedule()


def described(schedule: RunSchedule) -> str:
    if schedule.next_on is None:
        return ""
    month = month_name(add_months(schedule.next_on, -1))
    then = ", and issued if no warning stands" if schedule.issues else ""
    return f"{month} will be drafted on {long_date(schedule.next_on)}{then}."


def _first_after(today: date, day: int | None) -> date | None:
    if day is None:
        return None
    return add_months(today.replace(day=day), int(day <= today.day))


def set_schedule(*, today: date, day: int | None = None, issues: bool = False) -> RunSchedule:
    """A new day counts from tomorrow, so that saving it never issues anything there and then."""
    lock_carrier()
    schedule = current()
    is_moved, schedule.day, schedule.issues = schedule.day != day, day, issues
    # First, as not every month has any day that might be given.
    check(schedule)
    if is_moved:
        schedule.next_on = _first_after(today, day)
    schedule.save()
    return schedule


def start_if_due(today: date) -> None:
    """After an outage it bills only the month just ended, whose invoices carry the earlier ones."""
    schedule = RunSchedule.objects.select_for_update().filter(next_on__lte=today).first()
    if schedule is None or schedule.day is None:
        return
    period = add_months(period_of(today), -1 if schedule.day <= today.day else -2)
    schedule.next_on = _first_after(today, schedule.day)
    if (review.last_issued_period() or date.min) < period:
        run, title = runs.run_of(period, today), f"Run the scheduled bill for {month_name(period)}"
        runs.give_job(run, "scheduled_run", title, bill_date=today.isoformat())
        schedule.last_run, schedule.held_because = run, []
    schedule.save()


def reasons_to_hold(run: BillRun) -> list[str]:
    """All that the run's page would point out to a clerk."""
    found = runs.warnings(run)
    if totals.latest_month(before=add_months(run.period, 1)) != run.period:
        found.append(f"No calls have been imported for {month_name(run.period)}.")
    if run.parked:
        found.append(f"{counted(len(run.parked), 'account')} parked.")
    if run.unrated:
        found.append("Some minutes or services could not be rated.")
    return found + [
        f"{each.invoice.ban}'s charges differ from the month before by {each.change:+}%."
        for each in review.comparisons(run)
        if each.is_notable
    ]


def execute_scheduled_run(work: JobContext, *, run_id: int, bill_date: str) -> None:
    drafting.execute_bill_run(work, run_id=run_id, bill_date=bill_date)
    with work.transaction():
        run, schedule = BillRun.objects.get(pk=run_id), current()
        held, drafts = reasons_to_hold(run), runs.drafts_of(run)
        RunSchedule.objects.filter(last_run=run).update(held_because=held)
    if schedule.issues and not held:
        drafting.execute_bill_run(work, run_id=run_id, bill_date=bill_date, reviewed=drafts)
    with work.transaction():
        title = f"Tell staff of the {run}"
        jobs.enqueue("report_scheduled_run", title, run_id=run_id, held=held)


def email_run_result(work: JobContext, *, run_id: int, held: list[str]) -> None:
    """A job of its own, so that mail which fails does not make the run look failed."""
    outcomes = work.job.result.get("outcomes", {})
    with work.transaction():
        run = BillRun.objects.get(pk=run_id)
        people = Membership.objects.exclude(user__kind=User.Kind.PROGRAM)
        to = [each.email for each in people if each.may(Right.BILL)]
        due = mail.still_due(to, outcomes)
        if not due:
            return
        issued = run.invoices.filter(status=Invoice.Status.ISSUED).count()
        state = "is issued" if issued and not run.draft_count else "is ready to review"
        url = absolute(run.get_absolute_url())
        message = mail.compose(
            to=to[0],
            copies=to[1:],
            subject=f"{current_carrier()}: the {run} {state}",
            template="billing/scheduled_run.txt",
            context={"run": run, "issued": issued, "held": held, "url": url},
        )
    results = mail.transmit(message, due)
    work.update(result={"outcomes": outcomes | {each.address: each.outcome for each in results}})
    mail.raise_for_failures(results)
