"""Carrying out a bill run. Drafting is shared among the workers; issuing goes in order."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from django.db import InterfaceError, OperationalError
from django.db.models import F
from django.utils import timezone

from billing.invoicing import invoices, runs
from billing.invoicing.context import BillingContext, read_billing_context
from billing.models import BillRun, Invoice
from billing.receivables import ledger
from billing.signals import run_starting
from carriers.jobs import parallel
from carriers.jobs import services as jobs
from carriers.jobs.services import JobContext
from carriers.models import Job
from carriers.services.carriers import current_carrier
from common.dates import month_name
from common.db import statistics
from common.db.locks import holding
from common.errors import Refused, Unavailable
from customers.models import Account

logger = logging.getLogger(__name__)

# Fewer would cost more in handing over than they save.
ACCOUNTS_IN_A_SHARE = 13


@dataclass(frozen=True)
class _Billing:
    work: JobContext
    run: BillRun
    basis: BillingContext
    issue_all: bool = False
    # The fingerprints that were reviewed, by account.
    reviewed: Mapping[str, str] | None = None

    def bill(self, accounts: Sequence[Account], *, is_watched: bool = True) -> None:
        for done, account in enumerate(accounts):
            if is_watched:
                self.work.report(f"Billing {account}", 100 * done // len(accounts))
            if reason := self._attempt(account):
                self.run.parked.append({"ban": account.ban, "name": account.name, "reason": reason})

    def _attempt(self, account: Account) -> str:
        """In a transaction of its own. Returns why the account is parked, if it is."""
        try:
            with self.work.transaction():
                return self._bill(ledger.lock_account(account.pk))
        except Account.DoesNotExist:
            # It was merged into another after the run began.
            return ""
        except Refused as refusal:
            reason = str(refusal)
        except (OperationalError, InterfaceError):
            raise
        except Exception as fault:
            logger.exception("Account %s could not be billed", account.pk)
            reason = f"Unexpected fault: {type(fault).__name__}: {fault}"
        with self.work.transaction():
            # An older draft would now mislead.
            self.run.invoices.filter(account=account, status=Invoice.Status.DRAFT).delete()
        return reason

    def _bill(self, account: Account) -> str:
        draft = invoices.calculate_invoice(account=account, run=self.run, basis=self.basis)
        invoices.save_draft(account=account, run=self.run, draft=draft)
        self.run.unrated += draft.unrated
        if draft.invoice is None:
            return _blocked_reason(account, self.run.period)
        if account.awaits_address:
            return runs.NO_ADDRESS
        mark = (self.reviewed or {}).get(str(account.pk))
        if self.issue_all or mark == draft.invoice.fingerprint:
            invoices.issue(invoice=draft.invoice, now=timezone.now(), settles=draft.settles)
            return ""
        return runs.CHANGED if mark else ""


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
) -> None:
    # The account locks are what prevent double billing. This one keeps each run's report whole.
    with holding(f"bill runs of carrier {work.scope.carrier_id}"):
        statistics.refresh_if_stale()
        with work.transaction():
            days = {"today": current_carrier().today(), "bill_date": date.fromisoformat(bill_date)}
            run_starting.send(BillRun, **days)
        with work.transaction():
            run, basis = BillRun.objects.get(pk=run_id), read_billing_context()
            accounts = list(Account.objects.all())
            run.bill_date = date.fromisoformat(bill_date)
            run.parked, run.unrated = [], list(runs.without_account(run.period))
        if issue_all or reviewed or len(accounts) <= ACCOUNTS_IN_A_SHARE:
            _Billing(work, run, basis, issue_all, reviewed).bill(accounts)
        else:
            _share_out(work, run, basis, accounts)
        with work.transaction():
            # A run that changed nothing keeps the date that its invoices bear.
            current = run.invoices.filter(status__in=[Invoice.Status.DRAFT, Invoice.Status.ISSUED])
            newest = current.order_by(F("sequence").desc(nulls_first=True)).first()
            run.bill_date = newest.bill_date if newest else run.bill_date
            run.drafted_at = timezone.now()
            run.save(update_fields=["bill_date", "parked", "unrated", "drafted_at"])


def _share_out(
    work: JobContext, run: BillRun, basis: BillingContext, accounts: list[Account]
) -> None:
    work.report(f"Drafting {len(accounts):,} accounts", 5)
    common: dict[str, Any] = {
        "parent_id": work.job.pk,
        "run_id": run.pk,
        "bill_date": run.bill_date.isoformat(),
        "usage_as_of": basis.usage_as_of and basis.usage_as_of.isoformat(),
    }
    starts = range(0, len(accounts), ACCOUNTS_IN_A_SHARE)
    with work.transaction():
        ids = [
            jobs.enqueue(
                "draft_accounts",
                f"Draft {share[0].ban} to {share[-1].ban}, for the {run}",
                account_ids=[each.pk for each in share],
                **common,
            ).pk
            for share in (accounts[start : start + ACCOUNTS_IN_A_SHARE] for start in starts)
        ]
    for job in parallel.run_all(basis.carrier, ids):
        if job.error:
            raise (Unavailable if job.retry_at else Refused)(f"{job}: {job.error}")
        run.parked += job.result["parked"]
        run.unrated += job.result["unrated"]


def draft_share(
    work: JobContext,
    *,
    parent_id: int,
    run_id: int,
    bill_date: str,
    usage_as_of: str | None,
    account_ids: list[int],
) -> None:
    with work.transaction():
        # One left over from an interrupted run must not write over a later run's drafts.
        if not Job.objects.filter(pk=parent_id, status__in=Job.UNFINISHED).exists():
            return
        run, accounts = BillRun.objects.get(pk=run_id), Account.objects.filter(pk__in=account_ids)
        basis = read_billing_context().as_of(
            datetime.fromisoformat(usage_as_of) if usage_as_of else None
        )
        run.bill_date, run.parked, run.unrated = date.fromisoformat(bill_date), [], []
        share = list(accounts)
    _Billing(work, run, basis).bill(share, is_watched=False)
    work.update(result={"parked": run.parked, "unrated": run.unrated})
