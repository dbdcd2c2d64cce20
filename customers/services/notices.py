"""Telling a customer something, once."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from django.core.mail import EmailMessage
from django.template.loader import render_to_string
from django.utils import timezone

from carriers.jobs import services as jobs
from carriers.jobs.services import JobContext
from carriers.models import Job
from common import mail
from common.errors import MailFailed
from common.web.links import absolute
from customers.models import Account, MailStatus, Notice
from customers.services import mailing
from tariffs.models import Filing


def recipients(account: Account) -> list[str]:
    copied = account.contacts.filter(gets_notices=True).values_list("email", flat=True)
    every = (address.lower() for address in (account.notice_email or account.email, *copied))
    return list(dict.fromkeys(filter(None, every)))


def give(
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
) -> Notice:
    """Give a notice, unless one with this `key` was given before.

    With `at_once`, the mail goes to the main address now, and `MailFailed` is raised if it fails.
    """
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
            "given_at": timezone.now(),
            "recorded_mail_status": MailStatus.QUEUED if addresses else MailStatus.NOT_SENT,
        },
    )
    if not (is_new and addresses):
        return notice
    if at_once:
        # The copies wait for the job, so that nobody reads of something that is then undone.
        (result,) = mail.transmit(_compose(notice, addresses), addresses[:1])
        if result.failed:
            raise MailFailed(result.error)
        mailing.record(notice, result)
        mailing.save_status(notice)
    if not at_once or len(addresses) > 1:
        _enqueue(notice)
    return notice


def _enqueue(notice: Notice) -> None:
    jobs.enqueue("mail_notice", f"Tell {notice.account.ban}: {notice}", notice_id=notice.pk)


def job_of(notice: Notice) -> Job | None:
    """Return the latest job that emails this notice."""
    return Job.objects.filter(kind="mail_notice", arguments__notice_id=notice.pk).first()


def deliver(work: JobContext, *, notice_id: int) -> None:
    with work.transaction():
        notice = Notice.objects.select_for_update(no_key=True).filter(pk=notice_id).first()
        if notice is None:
            return
        addresses = recipients(notice.account)
        failures = mailing.attempt(notice, addresses, lambda: _compose(notice, addresses))
    mail.raise_for_failures(failures)


def send_again(notice: Notice, *, today: date) -> None:
    notice.refresh_from_db(from_queryset=Notice.objects.select_for_update(no_key=True))
    if mailing.queue_again(notice, recipients(notice.account), job_of(notice)) is None:
        _enqueue(notice)


def _compose(notice: Notice, addresses: list[str]) -> EmailMessage:
    account = notice.account
    return mail.compose(
        to=addresses[0],
        copies=addresses[1:],
        subject=f"{account.carrier.name}: {notice.subject}",
        template="customers/notice.txt",
        context={"notice": notice, "account": account, "url": absolute(notice.path)},
        reply_to=account.carrier.billing_email,
    )
