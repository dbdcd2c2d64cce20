from django.db import models
from django.db.models import Q

from billing.models.charges import OneTimeCharge
from billing.models.invoices import Invoice, money_field
from billing.models.ledger import LedgerEntry
from carriers.models import audited
from common.models import TenantModel
from common.web.links import link
from customers.models import Account


class Approval(TenantModel):
    """A request to void an invoice, waive a late fee or withdraw a one-time charge.

    Above the carrier's limit, a second person must approve it. A request within the limit is
    performed immediately, and is still recorded because it counts toward the day's total.
    """

    class Action(models.TextChoices):
        VOID = "void", "Void an invoice"
        WAIVE = "waive", "Waive a late fee"
        WITHDRAW = "withdraw", "Withdraw a charge"

    class Status(models.TextChoices):
        WAITING = "waiting", "Pending approval"
        DONE = "done"
        REJECTED = "rejected"

    account = models.ForeignKey(Account, models.PROTECT, related_name="+")
    action = models.TextField(choices=Action)
    status = models.TextField(choices=Status, default=Status.WAITING)
    description = models.TextField()
    amount = money_field()
    reason = models.TextField()

    invoice = models.ForeignKey(Invoice, models.PROTECT, null=True, related_name="approvals")
    charge = models.ForeignKey(OneTimeCharge, models.PROTECT, null=True, related_name="approvals")
    # These three identify a late fee, because its line may be on a draft that gets replaced.
    debt = models.ForeignKey(LedgerEntry, models.PROTECT, null=True, related_name="+")
    element = models.TextField(blank=True)
    month_start = models.DateField(null=True)

    requested_on = models.DateField("date")
    requested_by = models.TextField()
    requester_id = models.BigIntegerField(null=True)
    decided_on = models.DateField(null=True)
    # This is blank if the request was within the limit.
    approved_by = models.TextField(blank=True)
    rejected_by = models.TextField(blank=True)
    rejected_because = models.TextField(blank=True)

    class Meta:
        ordering = ("-id",)
        constraints = (
            models.CheckConstraint(
                condition=Q(action="void", invoice__isnull=False, charge=None, debt=None)
                | Q(action="withdraw", charge__isnull=False, invoice=None, debt=None)
                | Q(
                    action="waive",
                    debt__isnull=False,
                    month_start__isnull=False,
                    invoice=None,
                    charge=None,
                ),
                name="approval_has_its_target",
            ),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return f"Request {self.pk}"

    def get_absolute_url(self) -> str:
        return link("approval", self.pk)

    @property
    def is_waiting(self) -> bool:
        return self.status == self.Status.WAITING
