from django.contrib.postgres.fields import ArrayField
from django.db import models

from carriers.models import audited
from common.models import visible_with_parent
from common.web.links import link
from customers.models.accounts import OWN_ACCOUNT, Account
from customers.models.mail import Mailed, Recipient
from tariffs.models import Filing


class Notice(Mailed):
    """A message from the carrier to a customer, which is shown in the portal and emailed."""

    customer_sees = OWN_ACCOUNT

    class Topic(models.TextChoices):
        RATES = "rates", "Rate change"
        REPORT = "report"
        REMINDER = "reminder"
        AUDIT = "audit"
        ORDER = "order"
        PAYMENT = "payment"
        DISPUTE = "dispute"
        DEPOSIT = "deposit"
        COLLECTION = "collection"
        INVOICE = "invoice"
        SERVICE = "service"

    account = models.ForeignKey(Account, models.CASCADE, related_name="+")
    topic = models.TextField(choices=Topic)
    # The key names the event, such as "deposit 7 requested", so that each event gets one notice.
    key = models.TextField()
    filing = models.ForeignKey(Filing, models.PROTECT, null=True, related_name="+")
    subject = models.TextField()
    text = models.TextField()
    # This is the URL path of the page that the notice is about.
    path = models.TextField()
    given_at = models.DateTimeField("given")
    # These are the addresses that a mail server has accepted.
    emailed_to = ArrayField(models.TextField(), default=list)
    # A reminder or a statement records the amount that it showed for each debt, by ledger entry id.
    amounts_owed = models.JSONField(null=True, blank=True)
    # This is set when the notice's email is stopped because the notice no longer applies.
    not_sent_because = models.TextField(blank=True)

    class Meta:
        ordering = ("-id",)
        constraints = (models.UniqueConstraint(fields=["account", "key"], name="one_notice"),)
        triggers = (audited(hide=("text",)),)

    def __str__(self) -> str:
        return self.subject

    def get_absolute_url(self) -> str:
        return link("notice", self.pk)

    @property
    def record_key(self) -> str:
        """Return "deposit 7" for the key "deposit 7 requested"."""
        return " ".join(self.key.split()[:2])

    @property
    def event(self) -> str:
        """Return "requested" for the key "deposit 7 requested"."""
        return " ".join(self.key.split()[2:])

    def unverified_recipients(self) -> list[Recipient]:
        return [
            NoticeRecipient(notice=self, address=address, outcome=Recipient.Outcome.UNKNOWN)
            for address in self.emailed_to
        ]

    def set_emailed(self, accepted: list[Recipient]) -> None:
        self.emailed_to = list(dict.fromkeys(row.address for row in accepted))


class NoticeRecipient(Recipient):
    customer_sees = visible_with_parent("customers_notice", "notice_id")

    notice = models.ForeignKey(Notice, models.CASCADE, related_name="recipients")
