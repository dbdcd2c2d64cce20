"""The abstract models with which invoices and notices record their email results."""

from typing import TYPE_CHECKING, Any

from django.db import models

from common.models import TenantModel


class MailStatus(models.TextChoices):
    QUEUED = "queued", "Waiting to be emailed"
    ACCEPTED = "accepted", "Emailed"
    NO_SERVER = "no_server", "Not emailed: no mail server"
    DELAYED = "delayed", "Email delayed"
    REFUSED = "refused", "Email refused"
    NOT_SENT = "not_sent", "Not emailed"
    UNKNOWN = "unknown", "Email result not recorded"


class Recipient(TenantModel):
    """The result of emailing a document to one address."""

    class Outcome(models.TextChoices):
        ACCEPTED = "accepted", "Accepted"
        NO_SERVER = "no_server", "Not sent"
        DELAYED = "delayed", "Delayed"
        REFUSED = "refused", "Refused"
        UNKNOWN = "unknown", "Not recorded"

    address = models.TextField()
    outcome = models.TextField(choices=Outcome)
    # Only staff see the reply, because it can name the carrier's servers and folders.
    reply = models.TextField(blank=True)
    # This is null for a notice that was mailed before results were recorded.
    tried_at = models.DateTimeField(null=True)
    # This is cleared when the document is sent again, or a failed address will not be retried.
    is_current = models.BooleanField(default=True)

    class Meta:
        abstract = True
        ordering = ("-is_current", "id")

    def __str__(self) -> str:
        return self.address


class Mailed(TenantModel):
    """A document that is emailed. Its `recipients` are rows of a subclass of `Recipient`."""

    # This is blank if nothing has been recorded. Read `mail_status`, which allows for that.
    recorded_mail_status = models.TextField(choices=MailStatus, blank=True)
    # This stays set while a failed document waits to be sent again.
    mail_failed = models.BooleanField(default=False)

    if TYPE_CHECKING:
        recipients: Any

    class Meta:
        abstract = True

    @property
    def mail_status(self) -> MailStatus:
        if self.recorded_mail_status:
            return MailStatus(self.recorded_mail_status)
        return MailStatus.UNKNOWN if self.unverified_recipients() else MailStatus.NOT_SENT

    @property
    def mail_results(self) -> list[Recipient]:
        return list(self.recipients.all()) or self.unverified_recipients()

    @property
    def was_accepted_earlier(self) -> bool:
        """Return whether a mail server has at some time accepted it for every current address."""
        results = self.mail_results
        addresses = {result.address.lower() for result in results if result.is_current}
        accepted = {
            result.address.lower()
            for result in results
            if result.outcome == Recipient.Outcome.ACCEPTED
        }
        return addresses <= accepted

    def unverified_recipients(self) -> list[Recipient]:
        """Return unsaved rows for a mailing that an earlier release stored without its result."""
        raise NotImplementedError

    def set_emailed(self, accepted: list[Recipient]) -> None:
        """Set the document's own `emailed` fields from all that a server has accepted."""
        raise NotImplementedError
