"""Emails an invoice or a notice, and records the result for each recipient."""

from collections.abc import Callable, Sequence

from django.core.mail import EmailMessage
from django.utils import timezone

from carriers.jobs import services as jobs
from carriers.models import Job
from common import mail
from common.errors import Refused
from customers.models import Mailed, MailStatus, Recipient

Outcome = Recipient.Outcome
FAILED = (Outcome.REFUSED, Outcome.DELAYED)
# A document's status is the first of these that any current recipient has.
WORST_FIRST = (*FAILED, Outcome.NO_SERVER, Outcome.UNKNOWN, Outcome.ACCEPTED)
NO_SERVER = "No mail server is set, so the message will only be saved in a folder on the server."


def unique_addresses(addresses: Sequence[str]) -> list[str]:
    """Return the addresses in order, without blanks or repeats in another case."""
    first_spellings: dict[str, str] = {}
    for address in addresses:
        if address:
            first_spellings.setdefault(address.lower(), address)
    return list(first_spellings.values())


def send_and_record(
    document: Mailed, addresses: Sequence[str], compose: Callable[[], EmailMessage]
) -> list[mail.MailResult]:
    """Send a locked document to the addresses that still need it, and return the failures.

    The caller must commit the recorded results before it calls `mail.raise_for_failures`.
    """
    # An earlier release has mailed it, and its job is being run a second time.
    if document.mail_status == MailStatus.UNKNOWN:
        return []
    if not document.recipients.exists():
        document.recipients.bulk_create(document.unverified_recipients())
    current = document.recipients.filter(is_current=True)
    if addresses and document.mail_status == MailStatus.QUEUED:
        current.update(is_current=False)
    due = mail.addresses_to_try(addresses, dict(current.values_list("address", "outcome")))
    current.filter(outcome__in=FAILED).exclude(address__in=addresses).update(is_current=False)

    results = mail.transmit(compose(), due) if due else []
    for result in results:
        record_result(document, result)
    save_status(document)
    failed = document.recipients.filter(is_current=True, outcome__in=FAILED)
    return [
        mail.MailResult(row.address, mail.MailOutcome(row.outcome), row.reply) for row in failed
    ]


def record_result(document: Mailed, result: mail.MailResult) -> None:
    document.recipients.update_or_create(
        address=result.address,
        is_current=True,
        defaults={"outcome": result.outcome, "reply": result.reply, "tried_at": timezone.now()},
    )


def save_status(document: Mailed) -> None:
    """Update the document's own mail fields from its recipients' results."""
    rows = list(document.recipients.order_by("tried_at", "pk"))
    outcomes = {row.outcome for row in rows if row.is_current}
    status = next((outcome.value for outcome in WORST_FIRST if outcome in outcomes), "")
    accepted = [row for row in rows if row.outcome == Outcome.ACCEPTED]
    if rows:
        document.set_emailed(accepted)
        if not status:
            status = MailStatus.ACCEPTED if accepted else MailStatus.NOT_SENT
    document.recorded_mail_status = status
    # Saving a copy in a folder does not fix an earlier failure.
    if status != MailStatus.NO_SERVER:
        document.mail_failed = status in FAILED
    document.save()


def queue_again(document: Mailed, addresses: Sequence[str], job: Job | None) -> Job | None:
    """Mark a locked document to be sent to all of its addresses.

    If its last job failed, retry and return that job. Otherwise return None, and the caller must
    queue a new job.
    """
    if not addresses:
        raise Refused("The account has no email address. Add one, then send it again.")
    if job:
        job.refresh_from_db(from_queryset=Job.objects.select_for_update())
        if job.is_unfinished:
            raise Refused("It is already waiting to be sent. Check again in a moment.")
    document.recorded_mail_status = MailStatus.QUEUED
    document.save(update_fields=["recorded_mail_status"])
    if job is None or job.status != Job.Status.FAILED:
        return None
    # Reusing the failed job keeps its own retry from sending a second copy.
    job.retries = 0
    job.save(update_fields=["retries"])
    jobs.retry(job=job, now=timezone.now())
    return job


def describe_sending(addresses: Sequence[str]) -> str:
    """Say where a message would go now, for a page that asks whether to send it."""
    if not addresses:
        return "The account has no email address, so nothing can be emailed."
    if not mail.has_server():
        return f"{NO_SERVER} It will not reach {', '.join(addresses)}."
    return f"It will be emailed to {', '.join(addresses)}."
