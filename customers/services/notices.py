"""Telling a customer something, once."""

from collections.abc import Mapping
from typing import Any

from django.template.loader import render_to_string
from django.utils import timezone

from carriers.services import jobs
from carriers.services.jobs import Work
from common import mail
from common.links import absolute
from customers.models import Account, Notice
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
    """Nothing happens if `key` was given before. With `at_once`, a mail that fails refuses."""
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
        },
    )
    if is_new and recipients(account):
        if at_once:
            _mail(notice)
        else:
            jobs.enqueue("mail_notice", f"Tell {account.ban}: {notice}", notice_id=notice.pk)
    return notice


def deliver(work: Work, *, notice_id: int) -> None:
    with work.transaction():
        for notice in Notice.objects.filter(pk=notice_id, emailed_to=[]):
            _mail(notice)


def _mail(notice: Notice) -> None:
    account, addresses = notice.account, recipients(notice.account)
    if addresses:
        mail.send(
            to=addresses[0],
            copies=addresses[1:],
            subject=f"{account.carrier.name}: {notice.subject}",
            template="customers/notice.txt",
            context={"notice": notice, "account": account, "url": absolute(notice.path)},
            reply_to=account.carrier.billing_email,
        )
        notice.emailed_to = addresses
        notice.save(update_fields=["emailed_to"])
