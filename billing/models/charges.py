from django.db import models

from carriers.models import audited
from common.models import TenantModel
from common.triggers import append_only
from customers.models import Account
from tariffs.models import PageRevision


class OneTimeCharge(TenantModel):
    """A sum for the first invoice dated on or after its day. Higher apps bill through these."""

    account = models.ForeignKey(Account, models.PROTECT, related_name="+")
    day = models.DateField()
    element = models.TextField()
    description = models.TextField()
    amount = models.DecimalField(max_digits=16, decimal_places=2)
    page = models.ForeignKey(PageRevision, models.PROTECT, related_name="+")
    # Pairs of label and text.
    workings = models.JSONField()

    # Only on a late fee for an underpaid period. Its amount is then one late month's.
    underpaid_period = models.DateField(null=True)
    late_after = models.DateField(null=True)
    every_month = models.BooleanField(default=False)

    class Meta:
        ordering = ("id",)
        triggers = (append_only(), audited(hide=("workings",)))

    def __str__(self) -> str:
        return self.description
