"""The commands that work on a carrier's data. They run their jobs in this process."""

import sys
from argparse import Namespace
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.utils import timezone

from billing.invoicing import runs
from billing.models import BillRun, Delivery, Invoice
from billing.receivables import approvals, open_items, upgrade_job, verification, voiding
from carriers.jobs import parallel
from carriers.jobs import services as jobs
from carriers.models import Carrier, Job
from carriers.roles import Role
from carriers.services.carriers import find_carrier
from carriers.users import people
from common.dates import month_name
from common.errors import Refused
from common.money import counted, dollars, grouped
from common.tenancy import tenant_transaction
from common.web.links import absolute_url
from customers.models import MailStatus, Notice
from customers.services.accounts import refuse_unknown_bans
from meetpoint.cli.calls import import_usage, refresh_area_codes, run_pending_suspense_jobs
from meetpoint.cli.tariffs import import_tariff, tariff_pdf
from meetpoint.cli.terminal import ACTOR, print_json, run_job, warn


def run_command(arguments: Namespace) -> int:
    commands_without_carrier = {
        "load": load,
        "refresh-area-codes": refresh_area_codes,
        "reset-two-factor": reset_two_factor,
    }
    if command := commands_without_carrier.get(arguments.command):
        return command(arguments)
    carrier_commands = {
        "import-usage": import_usage,
        "import-tariff": import_tariff,
        "bill": bill,
        "void": void,
        "tariff-pdf": tariff_pdf,
        "token": token,
        "invite": invite,
        "verify": verify,
    }
    carrier = find_carrier(arguments.carrier)
    if arguments.command in ("bill", "verify"):
        _finish_upgrade(carrier)
    return carrier_commands[arguments.command](carrier, arguments)


def _finish_upgrade(carrier: Carrier) -> None:
    """Run any job that an upgrade queued, because there may be no worker to run it."""
    with tenant_transaction(carrier.scope(ACTOR)):
        job = upgrade_job.unfinished_jobs().first()
    if error := run_job(carrier, job):
        warn(f"{job}: {error}")


def load(arguments: Namespace) -> int:
    from meetpoint.loading.folder import load_folder  # Its forms are slow to import.

    carrier, result = load_folder(arguments.folder, actor=ACTOR)
    run_pending_suspense_jobs(carrier)
    for warning in result.warnings:
        warn(warning)
    print(f"Loaded {carrier.name} ({carrier.slug}). {result.summary}".strip())
    return 0


def bill(carrier: Carrier, arguments: Namespace) -> int:
    run_pending_suspense_jobs(carrier)
    with tenant_transaction(carrier.scope(ACTOR)):
        run = runs.start_run(
            period=arguments.period,
            bill_date=arguments.bill_date or carrier.today(),
            issue=arguments.issue,
            mailed_on=arguments.mailed_on,
        )
    with parallel.use_all_cores():
        if error := run_job(carrier, run.job):
            raise Refused(error)
        if arguments.issue:
            _deliver(carrier, run)
    with tenant_transaction(carrier.scope(ACTOR)):
        run.refresh_from_db()
        _print_run_warnings(run)
        not_void = run.invoices.exclude(status=Invoice.Status.VOID)
        invoices = list(open_items.with_open_amounts(not_void.select_related("delivery")))
        if arguments.issue:
            _print_mail_warnings(invoices)
        if arguments.json:
            print_json(
                {"invoices": _as_json(invoices), "unrated": run.unrated, "parked": run.parked}
            )
        else:
            _print_invoices(invoices)
    return 0


def _deliver(carrier: Carrier, run: BillRun) -> None:
    """Print and email the run's issued invoices, retrying any that failed before."""
    with tenant_transaction(carrier.scope(ACTOR)):
        issued = Delivery.objects.filter(invoice__run=run, invoice__status=Invoice.Status.ISSUED)
        unsent = issued.exclude(job__status=Job.Status.DONE)
        deliveries = list(unsent.select_related("job").order_by("pk"))
        for delivery in deliveries:
            # Only a failed job can be retried, and the periodic sweep may have retried it already.
            with suppress(Refused):
                jobs.retry(job=delivery.job, now=timezone.now())
    job_ids = [delivery.job_id for delivery in deliveries]
    with parallel.forked_workers(carrier, job_ids):
        for delivery in deliveries:
            run_job(carrier, delivery.job, wait=False)
    for delivery in deliveries:
        if error := run_job(carrier, delivery.job):
            with tenant_transaction(carrier.scope(ACTOR)):
                delivery.refresh_from_db()
            if not delivery.stored_name:
                raise Refused(f"The invoices are issued, but a PDF could not be made. {error}")
            warn(f"{error} Run the command again to retry.")


def _print_run_warnings(run: BillRun) -> None:
    for warning in runs.warnings(run):
        warn(warning)
    for parked in run.parked:
        warn(f"{parked['ban']} is parked. {parked['reason']}")
    for group in runs.unrated_by_reason(run):
        for_account = f" for {group['ban']}" if group["ban"] else ""
        subject = f"{grouped(group['minutes'])} minutes" if group["minutes"] else "Charges"
        warn(f"{subject} of {group['period']} are unrated{for_account}. {group['reason']}")


def _print_mail_warnings(invoices: list[Invoice]) -> None:
    """Warn of the issued invoices that were emailed to nobody, though no mailing failed."""
    no_server_count = 0
    for invoice in invoices:
        if not invoice.is_issued or invoice.delivery.emailed_at:
            continue
        if invoice.delivery.mail_status == MailStatus.NO_SERVER:
            no_server_count += 1
        elif invoice.delivery.mail_status == MailStatus.NOT_SENT:
            warn(
                f"Invoice {invoice.number} was not emailed, because account {invoice.ban} had no "
                "email address. Add one, then choose Send again on the invoice."
            )
    if no_server_count:
        verb = "was" if no_server_count == 1 else "were"
        warn(
            f"{counted(no_server_count, 'invoice')} {verb} not emailed, because no mail server was "
            f"set. The mail was only saved in {settings.MAIL_FOLDER}. Set EMAIL_URL, then choose "
            "Send again on each invoice."
        )


def _as_json(invoices: list[Invoice]) -> Any:
    from billing.api.invoices import InvoiceSerializer  # DRF is slow to import.

    return InvoiceSerializer(invoices, many=True, context={"request": None}).data


def _print_invoices(invoices: list[Invoice]) -> None:
    # Rich is slow to import, and only this output needs it.
    from rich.console import Console
    from rich.table import Column, Table
    from rich.text import Text

    if not invoices:
        print("There is nothing to invoice for this period.")
        return
    table = Table(
        "Invoice",
        "BAN",
        "Customer",
        "Due",
        Column("Charges", justify="right"),
        Column("Amount due", justify="right"),
        box=None,
        pad_edge=False,
    )
    for invoice in invoices:
        table.add_row(
            invoice.number or "draft",
            invoice.ban,
            Text(invoice.letterhead["customer"]),
            str(invoice.due_date),
            dollars(invoice.total),
            dollars(invoice.balance_due),
        )
    Console(width=None if sys.stdout.isatty() else 200).print(table)


def void(carrier: Carrier, arguments: Namespace) -> int:
    with tenant_transaction(carrier.scope(ACTOR)):
        numbered = Invoice.objects.exclude(status=Invoice.Status.DRAFT)
        invoice = numbered.filter(number__iexact=arguments.number).first()
        if invoice is None:
            raise Refused(f"{carrier.name} has no invoice numbered “{arguments.number}”.")
        approval = approvals.request_void(invoice, today=carrier.today(), reason=arguments.reason)
        if approval.is_waiting:
            print(approvals.pending_message(approval), absolute_url(approval.get_absolute_url()))
            return 0
        notice = Notice.objects.get(account=invoice.account_id, key=voiding.notice_key(invoice))
        mail_job = Job.objects.filter(kind="mail_notice", arguments__notice_id=notice.pk).first()
    if error := run_job(carrier, mail_job):
        warn(f"The customer's notice has not been emailed. {error}")
    print(f"{invoice} is void. {month_name(invoice.period)} can be billed again.")
    return 0


def token(carrier: Carrier, arguments: Namespace) -> int:
    bans = [arguments.account.upper()] if arguments.account is not None else []
    with tenant_transaction(carrier.scope(ACTOR)):
        refuse_unknown_bans(bans)
        member = people.create_program_member(
            role=Role.CUSTOMER if bans else arguments.role, bans=bans
        )
        _, secret = people.create_token(
            member=member,
            name="Made on the command line",
            days=arguments.days,
            read_only=arguments.read_only,
        )
    print(secret)
    return 0


def invite(carrier: Carrier, arguments: Namespace) -> int:
    with tenant_transaction(carrier.scope(ACTOR)):
        _, url, result = people.create_invitation(
            email=arguments.email, role=arguments.role, now=timezone.now()
        )
    if result.failed:
        warn(f"The invitation was not emailed, so pass the link on yourself. {result.error}")
    print(url)
    return 0


def reset_two_factor(arguments: Namespace) -> int:
    people.reset_two_factor(email=arguments.email)
    print(f"{arguments.email} now signs in with a password alone, and can set up another app.")
    return 0


def verify(carrier: Carrier, arguments: Namespace) -> int:
    with tenant_transaction(carrier.scope(ACTOR)):
        result = verification.verify()
    for note in result.notes:
        warn(note)
    if arguments.json:
        print_json({"ok": result.ok, "problems": result.problems, "notes": result.notes})
    elif result.ok:
        print("Calls, invoices and ledger agree.")
    else:
        raise Refused("\n".join(["The books do not agree.", *result.problems]))
    return 0 if result.ok else 1
