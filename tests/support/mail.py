from django.utils import timezone

from carriers.jobs import services as jobs
from carriers.models import Job

SMTP = "django.core.mail.backends.smtp.EmailBackend"
FOLDER = "common.mail.FolderBackend"
MAIN = "payables@customer.example"
COPY = "audit@customer.example"
THIRD = "controller@customer.example"
UNKNOWN_USER = "550 5.1.1 No such user"
BUSY = "450 4.2.0 Mailbox busy"


def outcomes(record):
    recipients = record["mail"]["recipients"]
    return {each["address"]: each["outcome"] for each in recipients if each["is_current"]}


def mail_tasks(company):
    tasks = company.api("clerk").get("/api/v1/to-do/").json()["results"]
    return [task["text"] for task in tasks if "emailed" in task["text"]]


def run_automatic_retries(company):
    """Run every retry that the sweep would, and return how many there were."""
    with company.acting():
        count = Job.objects.exclude(retry_at=None).update(retry_at=timezone.now())
    jobs.requeue_lost(queued_before=timezone.now())
    company.work()
    return count
