"""Gives notices to customers, and emails them while they still apply."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

from django.core.mail import EmailMessage
from django.template.loader import render_to_string
from django.utils import timezone

from carriers.jobs import services as jobs
from carriers.jobs.services import JobContext
from carriers.models import Job
from common import mail
from common.errors import MailFailed, Refused
from common.tenancy import as_staff
from common.web.links import absolute_url
from customers import signals
from customers.models import Account, MailStatus, Notice
from customers.services import mailing
from tariffs.models import Filing


def recipients(account: Account) -> list[str]:
    """Return the account's addresses for notices, with the main address first."""
    main_address = account.notice_email or account.email
    copies = account.contacts.filter(gets_notices=True).values_list("email", flat=True)
    return mailing.unique_addresses([address.lower() for address in (main_address, *copies)])


def give_notice(
    account: Account,
    *,
    topic: str,
    key: str,
    subject: str,
    template: str,
    context: Mapping[str, Any],
    path: str,
    filing: Filing | None = None,
    at_once: bool = False,
    amounts_owed: Mapping[int, Decimal] | None = None,
) -> Notice:
    """Give a notice, unless one with this `key` was given before.

    With `at_once`, the mail goes to the main address now, and `MailFailed` is raised if it fails.
    `amounts_owed` is what the notice shows for each debt, by the id of its ledger entry.
    """
    # The event that this notice announces may have made an earlier notice untrue.
    stop_obsolete_mail(account=account)
    stored_amounts = None
    if amounts_owed is not None:
        stored_amounts = {str(entry_id): str(amount) for entry_id, amount in amounts_owed.items()}
    addresses = recipients(account)
    notice, is_new = Notice.objects.get_or_create(
        account=account,
        key=key,
        defaults={
            "topic": topic,
            "filing": filing,
            "subject": " ".join(subject.split()),
            "text": lambda: render_to_string(template, dict(context)).strip(),
            "path": path,
            "amounts_owed": stored_amounts,
            "given_at": timezone.now(),
            "recorded_mail_status": MailStatus.QUEUED if addresses else MailStatus.NOT_SENT,
        },
    )
    if not (is_new and addresses):
        return notice
    if at_once:
        # The copies wait for the job, so that nobody is told of something that is then rolled back.
        (result,) = mail.transmit(_compose(notice, addresses), addresses[:1])
        if result.failed:
            raise MailFailed(result.error)
        mailing.record_result(notice, result)
        mailing.save_status(notice)
    if not at_once or len(addresses) > 1:
        _enqueue(notice)
    return notice


def _enqueue(notice: Notice) -> None:
    jobs.enqueue("mail_notice", f"Notify {notice.account.ban}: {notice}", notice_id=notice.pk)


def latest_job(notice: Notice) -> Job | None:
    """Return the latest job that emails this notice."""
    return Job.objects.filter(kind="mail_notice", arguments__notice_id=notice.pk).first()


def deliver(work: JobContext, *, notice_id: int) -> None:
    """Email a notice, as a job, unless it no longer applies."""
    with work.transaction():
        notice = Notice.objects.select_for_update(no_key=True).filter(pk=notice_id).first()
        if notice is None:
            return
        if reason := obsolete_reason(notice):
            _stop_mail(notice, reason)
            return
        addresses = recipients(notice.account)
        failures = mailing.send_and_record(notice, addresses, lambda: _compose(notice, addresses))
    mail.raise_for_failures(failures)


def send_again(notice: Notice, *, today: date) -> None:
    notice.refresh_from_db(from_queryset=Notice.objects.select_for_update(no_key=True))
    if refusal := explain_why_not_sendable(notice):
        raise Refused(refusal)
    if mailing.queue_again(notice, recipients(notice.account), latest_job(notice)) is None:
        _enqueue(notice)


def obsolete_reason(notice: Notice) -> str:
    """Return why later events have made the notice untrue, or "" if it still applies."""
    if notice.not_sent_because:
        return notice.not_sent_because
    today = notice.account.carrier.today()
    # The checks read records that a customer cannot see, such as payments.
    with as_staff():
        responses = signals.checking_notice.send(Notice, notice=notice, today=today)
    return next((str(reason) for _, reason in responses if reason), "")


def explain_why_not_sendable(notice: Notice) -> str:
    """Return the refusal to send an obsolete notice again, or "" for any other notice."""
    if reason := obsolete_reason(notice):
        return f"This notice no longer applies, so it cannot be sent again. {reason}"
    return ""


def check_retry(*, notice_id: int) -> str:
    """Return why a person may not retry the job that emails this notice, or "" if they may."""
    notice = Notice.objects.filter(pk=notice_id).first()
    return explain_why_not_sendable(notice) if notice else ""


def stop_obsolete_mail(today: date | None = None, *, account: Account | None = None) -> None:
    """Give up on the failed email of each notice that no longer applies.

    A refused address is never retried, so without this its notice would stay on the to-do list.
    """
    failed_notices = Notice.objects.filter(mail_failed=True)
    if account:
        failed_notices = failed_notices.filter(account=account)
    # A payment must not wait for a mail server, so a notice that is being sent is left for later.
    for notice in failed_notices.select_for_update(no_key=True, skip_locked=True):
        if reason := obsolete_reason(notice):
            _stop_mail(notice, reason)
            with as_staff():
                jobs.abandon("mail_notice", notice_id=notice.pk)


def _stop_mail(notice: Notice, reason: str) -> None:
    """Record that a locked notice will not be emailed to the addresses that still lack it."""
    is_queued = notice.mail_status == MailStatus.QUEUED
    if notice.mail_failed or (is_queued and not notice.mail_results):
        notice.recipients.filter(outcome__in=mailing.FAILED).update(is_current=False)
        notice.recorded_mail_status = MailStatus.NOT_SENT
        notice.not_sent_because = reason
        notice.mail_failed = False
        notice.save()
    elif is_queued:
        # Only a second copy was waiting, so the first sending's result applies again.
        mailing.save_status(notice)


def _compose(notice: Notice, addresses: list[str]) -> EmailMessage:
    account = notice.account
    return mail.compose(
        to=addresses[0],
        copies=addresses[1:],
        subject=f"{account.carrier.name}: {notice.subject}",
        template="customers/notice.txt",
        context={"notice": notice, "account": account, "url": absolute_url(notice.path)},
        reply_to=account.carrier.billing_email,
    )
