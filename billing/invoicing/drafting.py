"""Executes a bill run. Workers draft batches of accounts in parallel, but issue in order."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from django.db import InterfaceError, OperationalError
from django.db.models import F
from django.utils import timezone

from billing.invoicing import back_billing_notices, due_dates, invoices, runs
from billing.invoicing.context import BillingContext, read_billing_context
from billing.models import BillRun, Invoice
from billing.receivables import ledger
from billing.signals import invoice_issued, run_starting
from carriers.jobs import parallel
from carriers.jobs import services as jobs
from carriers.jobs.services import JobContext
from carriers.models import Job
from carriers.services.carriers import current_carrier
from common.dates import month_name
from common.db import statistics
from common.db.locks import advisory_lock
from common.errors import Refused, Unavailable
from customers.models import Account

logger = logging.getLogger(__name__)

# Smaller batches would cost more to queue than they save.
ACCOUNTS_PER_BATCH = 13


@dataclass(frozen=True)
class _AccountBiller:
    """Drafts each account's invoice, issues it if asked to, and records the results on the run."""

    job_context: JobContext
    run: BillRun
    context: BillingContext
    issue_all: bool = False
    # These are the fingerprints of the drafts that a clerk reviewed, by account id.
    reviewed: Mapping[str, str] | None = None
    # With None, the invoices are taken to go out on their bill date.
    mailed_on: date | None = None

    def bill_accounts(self, accounts: Sequence[Account], *, report_progress: bool = True) -> None:
        for done, account in enumerate(accounts):
            if report_progress:
                self.job_context.report(f"Billing {account}", 100 * done // len(accounts))
            if reason := self._bill_in_transaction(account):
                self.run.parked.append({"ban": account.ban, "name": account.name, "reason": reason})

    def _bill_in_transaction(self, account: Account) -> str:
        """Bill the account in its own transaction. Return the reason to park it, or a blank."""
        try:
            with self.job_context.transaction():
                return self._draft_and_issue(ledger.lock_account(account.pk))
        except Account.DoesNotExist:
            # The account was merged into another after the run began.
            return ""
        except Refused as refusal:
            reason = str(refusal)
        except (OperationalError, InterfaceError):
            raise
        except Exception as error:
            logger.exception("Account %s could not be billed", account.pk)
            reason = f"Unexpected error: {type(error).__name__}: {error}"
        with self.job_context.transaction():
            # An older draft would now be misleading.
            self.run.invoices.filter(account=account, status=Invoice.Status.DRAFT).delete()
        return reason

    def _draft_and_issue(self, account: Account) -> str:
        draft = invoices.calculate_invoice(account=account, run=self.run, basis=self.context)
        invoices.save_draft(account=account, run=self.run, draft=draft)
        self.run.unrated += draft.unrated
        if draft.invoice is None:
            return _blocked_reason(account, self.run.period)
        if account.awaits_address:
            return runs.NO_ADDRESS_REASON
        reviewed_fingerprint = self.reviewed.get(str(account.pk)) if self.reviewed else None
        if self.issue_all or reviewed_fingerprint == draft.invoice.fingerprint:
            self._issue(draft.invoice, draft)
            return ""
        return runs.DRAFT_CHANGED_REASON if reviewed_fingerprint else ""

    def _issue(self, invoice: Invoice, draft: invoices.InvoiceDraft) -> None:
        account = invoice.account
        context = self.context
        tariff = context.tariffs[account.state].on(invoice.bill_date)
        # An account has no draft unless its tariff is in force.
        assert tariff is not None
        invoice.due_date = due_dates.calculate_due_date(
            account,
            tariff,
            context.closed_days,
            bill_date=invoice.bill_date,
            mailed_on=self.mailed_on,
        )
        # The notice is queued first, so that it goes out ahead of the invoice.
        back_billing_notices.give_notice(invoice, draft.lines, tariff, context.carrier.today())
        invoices.issue_invoice(invoice=invoice, now=timezone.now(), settles=draft.settles)
        invoice_issued.send(Invoice, invoice=invoice, lines=draft.lines, tariff=tariff)


def _blocked_reason(account: Account, period: date) -> str:
    """Return why a later invoice keeps the account from having one for the period, if one does."""
    issued = account.invoices.filter(status=Invoice.Status.ISSUED, period__gte=period)
    first = issued.order_by("period").only("account", "number", "period").first()
    if first is None or first.period == period:
        return ""
    return (
        f"It cannot have an invoice for {month_name(period)}, because invoice {first.number} is "
        f"already issued for a later month, {month_name(first.period)}. Anything still unbilled "
        "goes on its next invoice, within the tariff's back-billing limit."
    )


def execute_bill_run(
    work: JobContext,
    *,
    run_id: int,
    bill_date: str,
    issue_all: bool = False,
    reviewed: Mapping[str, str] | None = None,
    mailed_on: str | None = None,
) -> None:
    """Draft every account's invoice, and issue all of them or only the `reviewed` ones."""
    # Account locks prevent double billing. This lock keeps two runs' reports apart.
    with advisory_lock(f"bill runs of carrier {work.scope.carrier_id}"):
        statistics.analyze_stale_tables()
        with work.transaction():
            run_starting.send(
                BillRun, today=current_carrier().today(), bill_date=date.fromisoformat(bill_date)
            )
        with work.transaction():
            run = BillRun.objects.get(pk=run_id)
            context = read_billing_context()
            accounts = list(Account.objects.all())
            run.bill_date = date.fromisoformat(bill_date)
            run.parked = []
            run.unrated = list(runs.calls_without_account(run.period))
        if issue_all or reviewed or len(accounts) <= ACCOUNTS_PER_BATCH:
            mailing_date = date.fromisoformat(mailed_on) if mailed_on else None
            biller = _AccountBiller(work, run, context, issue_all, reviewed, mailing_date)
            biller.bill_accounts(accounts)
        else:
            _draft_in_parallel(work, run, context, accounts)
        with work.transaction():
            # A run that changed nothing keeps the date that is on its invoices.
            current = run.invoices.filter(status__in=[Invoice.Status.DRAFT, Invoice.Status.ISSUED])
            newest = current.order_by(F("sequence").desc(nulls_first=True)).first()
            if newest:
                run.bill_date = newest.bill_date
            run.drafted_at = timezone.now()
            run.save(update_fields=["bill_date", "parked", "unrated", "drafted_at"])


def _draft_in_parallel(
    job_context: JobContext, run: BillRun, context: BillingContext, accounts: list[Account]
) -> None:
    job_context.report(f"Drafting {len(accounts):,} accounts", 5)
    job_ids = []
    with job_context.transaction():
        for start in range(0, len(accounts), ACCOUNTS_PER_BATCH):
            batch = accounts[start : start + ACCOUNTS_PER_BATCH]
            job = jobs.enqueue(
                "draft_accounts",
                f"Draft {batch[0].ban} to {batch[-1].ban}, for the {run}",
                account_ids=[account.pk for account in batch],
                parent_id=job_context.job.pk,
                run_id=run.pk,
                bill_date=run.bill_date.isoformat(),
                usage_as_of=context.usage_as_of.isoformat() if context.usage_as_of else None,
            )
            job_ids.append(job.pk)
    for job in parallel.run_all(context.carrier, job_ids):
        if job.error and job.retry_at:
            raise Unavailable(f"{job}: {job.error}")
        if job.error:
            raise Refused(f"{job}: {job.error}")
        run.parked += job.result["parked"]
        run.unrated += job.result["unrated"]


def draft_batch(
    work: JobContext,
    *,
    parent_id: int,
    run_id: int,
    bill_date: str,
    usage_as_of: str | None,
    account_ids: list[int],
) -> None:
    """Draft one batch of a run's accounts, and leave the results on this job for the run."""
    with work.transaction():
        # A batch left over from an interrupted run must not overwrite a later run's drafts.
        if not Job.objects.filter(pk=parent_id, status__in=Job.UNFINISHED).exists():
            return
        run = BillRun.objects.get(pk=run_id)
        context = read_billing_context().as_of(
            datetime.fromisoformat(usage_as_of) if usage_as_of else None
        )
        run.bill_date = date.fromisoformat(bill_date)
        run.parked = []
        run.unrated = []
        accounts = list(Account.objects.filter(pk__in=account_ids))
    _AccountBiller(work, run, context).bill_accounts(accounts, report_progress=False)

    work.update(result={"parked": run.parked, "unrated": run.unrated})
