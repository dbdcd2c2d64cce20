"""Bill runs: draft every account, then issue what was reviewed."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from billing.invoicing import run_dates
from billing.invoicing.lines.usage import unrated_entry
from billing.models import BillRun, Invoice
from billing.rating.inputs import Tally
from carriers.jobs import services as jobs
from carriers.models import Job
from carriers.services.carriers import current_carrier
from common.dates import LAST_YEAR, last_day, long_date, month_name
from common.errors import Refused
from common.money import counted
from usage.models import UsageFile
from usage.services import coverage, suspense, totals

CHANGED = "Its figures changed after the draft was made. Review the new draft, then issue it."
NO_ADDRESS = (
    "Its invoice waits in draft until it has a billing address, or is merged into another account. "
    "See its constructive order, under Orders."
)


def start_run(*, period: date, bill_date: date, issue: bool = False) -> BillRun:
    """Queue the drafting of a period, and with `issue`, issue each draft unreviewed."""
    run, verb = run_of(period, bill_date), "Draft and issue" if issue else "Draft"
    _queue(run, verb, bill_date=bill_date.isoformat(), issue_all=issue)
    return run


def run_of(period: date, bill_date: date) -> BillRun:
    """The period's one run, locked until this transaction ends."""
    if not period <= bill_date <= date(LAST_YEAR, 12, 31):
        raise Refused(
            f"The bill date must fall between {long_date(period)} and the year {LAST_YEAR}.",
            field="bill_date",
        )
    run, _ = BillRun.objects.select_for_update().get_or_create(
        period=period, defaults={"bill_date": bill_date}
    )
    return run


def drafts_of(run: BillRun) -> dict[str, str]:
    """The fingerprint of each that can be issued, by account."""
    return _drafts_of([run])[run.pk]


def _drafts_of(runs: Sequence[BillRun]) -> dict[int, dict[str, str]]:
    found: dict[int, dict[str, str]] = {run.pk: {} for run in runs}
    drafts = Invoice.objects.filter(
        run__in=runs, status=Invoice.Status.DRAFT, account__awaits_address=False
    )
    for run_id, account_id, mark in drafts.values_list("run", "account", "fingerprint"):
        found[run_id][str(account_id)] = mark
    return found


def review_mark(run: BillRun) -> str:
    """Changes whenever any draft does."""
    return review_marks([run])[run]


def review_marks(runs: Sequence[BillRun]) -> dict[BillRun, str]:
    drafts = _drafts_of(runs)
    texts = {run: repr(sorted(drafts[run.pk].items())) for run in runs}
    return {run: hashlib.sha256(text.encode()).hexdigest()[:16] for run, text in texts.items()}


def issue_run(*, run: BillRun, reviewed: str | None = None) -> None:
    """Queue the issuing of the drafts as they now stand. `reviewed` is the mark that was seen."""
    if run.job and run.job.is_unfinished:
        raise Refused("This run is still working. Wait for it to finish.")
    drafts = drafts_of(run)
    if not drafts:
        raise Refused("This run has no drafts to issue.")
    if reviewed is not None and reviewed != review_mark(run):
        raise Refused("The drafts have changed since you looked at them. Review them again.")
    _queue(run, "Issue", bill_date=run.bill_date.isoformat(), reviewed=drafts)


def _queue(run: BillRun, verb: str, **arguments: Any) -> None:
    give_job(run, "bill_run", f"{verb} the invoices for {month_name(run.period)}", **arguments)


def give_job(run: BillRun, kind: str, title: str, **arguments: Any) -> None:
    run.job = jobs.enqueue(kind, title, run_id=run.pk, **arguments)
    run.save(update_fields=["job"])


def without_account(period: date) -> Iterator[dict[str, Any]]:
    for row in totals.without_account(through=last_day(period)):
        code = f"CIC {row['cic']}" if row["cic"] else f"OCN {row['ocn']}"
        yield unrated_entry(
            period=row["month"],
            minutes=Tally(tenths=row["tenths_sum"]).minutes("nearest"),
            reason=f"No account in {row['end_office__state']} has {code}.",
        )


@dataclass(frozen=True)
class Findings:
    # The browser does not issue while there are any. Each says how to put it right.
    refusals: list[str]
    warnings: list[str]


def findings(run: BillRun) -> Findings:
    """Split the run's warnings into those that stop the browser from issuing, and the rest."""
    carrier = current_carrier()
    problems = run_dates.problems_of([run], carrier)[run]
    others = _other_warnings([run], carrier.today())[run]
    return Findings(
        refusals=[f"{each.text} {each.remedy}" for each in problems if each.remedy],
        warnings=[each.text for each in problems if not each.remedy] + others,
    )


def warnings(run: BillRun) -> list[str]:
    """Return what a clerk should know before issuing. None of it stops the command or the API."""
    return warnings_of([run])[run]


def warnings_of(runs: Sequence[BillRun]) -> dict[BillRun, list[str]]:
    """Return each run's warnings, in the same few queries however many runs there are."""
    carrier = current_carrier()
    problems = run_dates.problems_of(runs, carrier)
    others = _other_warnings(runs, carrier.today())
    return {run: [each.text for each in problems[run]] + others[run] for run in runs}


def _other_warnings(runs: Sequence[BillRun], today: date) -> dict[BillRun, list[str]]:
    calendar = coverage.Calendar([run.period for run in runs])
    of_all = list(_unfinished_intake())
    return {
        run: [
            *_too_early(run),
            *of_all,
            *calendar.warnings(run.period, until=min(run_dates.bill_date_of(run), today)),
        ]
        for run in runs
    }


def _too_early(run: BillRun) -> Iterator[str]:
    if run_dates.bill_date_of(run) <= last_day(run.period):
        yield (
            f"{month_name(run.period)} has not ended on the bill date. "
            "Its later calls will go on the next invoice."
        )


def _unfinished_intake() -> Iterator[str]:
    if suspended := suspense.suspended_count():
        yield f"{counted(suspended, 'suspended record')} cannot be billed. See Suspense."
    if suspense.work_in_hand().exists():
        yield "Suspended records or a withdrawal are still being worked on."
    if waiting := UsageFile.objects.filter(job__status__in=Job.UNFINISHED).count():
        yield f"{counted(waiting, 'call file')} still being imported."


def unrated_by_reason(run: BillRun) -> list[dict[str, Any]]:
    """The run's unrated minutes, summed over end offices and kinds of call."""
    minutes: dict[tuple[str, str, str], Decimal] = defaultdict(Decimal)
    for entry in run.unrated:
        minutes[entry["ban"], entry["period"], entry["reason"]] += Decimal(entry["minutes"])
    return [
        {"ban": ban, "period": period, "reason": reason, "minutes": summed}
        for (ban, period, reason), summed in minutes.items()
    ]
