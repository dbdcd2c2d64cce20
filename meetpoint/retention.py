"""Erasing call records at the end of a carrier's retention period. Their daily totals stay."""

from datetime import UTC, date, datetime, time

from django.db.models import F, Min, Q
from django.utils import timezone

from billing.models import Invoice, InvoiceLine
from billing.rating.differences import earliest_open_period
from carriers.jobs import services as jobs
from carriers.jobs.services import JobContext
from carriers.models import Job
from carriers.services.carriers import current_carrier
from common.dates import add_months, period_of
from common.files import storage
from customers.models import Account
from disputes.models import Dispute
from factor_reports.models import FactorAudit
from payments.services.arrears import LIMITATION_MONTHS
from tariffs.services.book import schedules
from tariffs.terms.payment import BackBilling
from usage import archive
from usage.models import ArchivePart, SetAside, UsageFile

KIND = "erase_calls"


def first_day_kept(today: date) -> date:
    """No call of this day or later is erased."""
    months = current_carrier().retention_months
    tariffs, states = schedules(), set(Account.objects.values_list("state", flat=True))
    terms = [tariffs[s].term_on(BackBilling, today) if s in tariffs else None for s in states]
    if months is None or not terms or not all(terms):
        return date.min
    # An open audit may name any month.
    if FactorAudit.objects.filter(status=FactorAudit.Status.OPEN).exists():
        return date.min
    # With no window in its tariff, an invoice can be challenged for as long as the law allows.
    in_window = Q(dispute_by__gte=today) | Q(
        dispute_by=None, bill_date__gte=add_months(today, -LIMITATION_MONTHS)
    )
    claimed = Dispute.objects.filter(status=Dispute.Status.OPEN).values("invoice")
    # A void invoice counts too, as its calls may still have to be billed again.
    at_issue = Invoice.objects.filter(
        in_window | Q(pk__in=claimed) | Q(status=Invoice.Status.DRAFT)
    )
    lines = InvoiceLine.objects.filter(invoice__in=at_issue, kind__in=InvoiceLine.OF_CALLS)
    return min(
        period_of(add_months(today, -months)),
        *(earliest_open_period(today, term.months) for term in terms if term),
        lines.aggregate(first=Min("period"))["first"] or date.max,
    )


def _expired(today: date) -> list[int]:
    """Whole files. A record with no readable date counts from the day that its file came."""
    kept_from = first_day_kept(today)
    if kept_from == date.min:
        return []
    idle = UsageFile.objects.filter(erased_at=None).exclude(job__status__in=Job.UNFINISHED)
    files = idle.exclude(rework__status__in=Job.UNFINISHED).exclude(last_day__gte=kept_from)
    recent = Q(received_at__date__gte=kept_from)
    aside = SetAside.objects.filter(
        Q(day__gte=kept_from) | Q(day=None, file__received_at__date__gte=kept_from)
    )
    files = files.exclude(pk__in=aside.values("file")).exclude(recent & Q(imported_at=None))
    return list(files.values_list("pk", flat=True))


def start_if_due(today: date) -> None:
    is_in_hand = Job.objects.filter(kind=KIND).filter(
        Q(status__in=Job.UNFINISHED) | Q(retry_at__isnull=False)
    )
    if not is_in_hand.exists() and _expired(today):
        jobs.enqueue(KIND, "Erase call records that are past their retention period")


def erase(work: JobContext) -> None:
    """The names to delete are saved with the change, so an interruption leaves none behind."""
    with archive.locked(work.scope.carrier_id):
        with work.transaction():
            today = current_carrier().today()
            names = sorted(
                {*work.job.result.get("names", ()), *_forget(_expired(today)), *_orphans(today)}
            )
            work.update(result={"names": names})
        for name in names:
            storage.delete(name)
        work.update(result={})


def _forget(file_ids: list[int]) -> set[str]:
    files, parts = (
        UsageFile.objects.filter(pk__in=file_ids),
        ArchivePart.objects.filter(file__in=file_ids),
    )
    names = {
        *parts.values_list("stored_name", flat=True),
        *files.values_list("stored_name", flat=True),
    }
    names.update(*files.values_list("replaced_parts", flat=True))
    aside = SetAside.objects.filter(file__in=file_ids)
    aside.filter(kind=ArchivePart.Kind.SUSPENDED).update(kind=ArchivePart.Kind.DISCARDED)
    aside.update(part=None)
    parts.delete()
    files.update(erased_at=timezone.now(), discarded=F("suspended"), suspended_by_reason={})
    # A zip is the original of each file in it.
    shared = UsageFile.objects.filter(erased_at=None, stored_name__in=names)
    return names - set(shared.values_list("stored_name", flat=True))


def _orphans(today: date) -> set[str]:
    """What an interrupted import stored has calls too, though none later than that day."""
    kept_from = datetime.combine(first_day_kept(today), time(), UTC)
    found = set().union(
        *(storage.stored_before(kept_from, folder=f) for f in ("call-files", "archive"))
    )
    files = UsageFile.objects.filter(erased_at=None).values_list("stored_name", "replaced_parts")
    parts = ArchivePart.objects.values_list("stored_name", flat=True)
    return found - {*parts, *(name for own, replaced in files for name in (own, *replaced))}
