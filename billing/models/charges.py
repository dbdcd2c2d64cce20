from decimal import Decimal

import pgtrigger
from django.db import models

from carriers.models import audited
from common.models import TenantModel
from common.trade import Jurisdiction
from common.web.links import link
from customers.models import OWN_ACCOUNT, Account
from tariffs.models import PageRevision


class OneTimeCharge(TenantModel):
    """A one-time charge goes on the first invoice dated on or after its day.

    The apps above `billing`, such as orders and disputes, bill their charges by creating these.
    """

    customer_sees = OWN_ACCOUNT

    account = models.ForeignKey(Account, models.PROTECT, related_name="+")
    day = models.DateField("date")
    element = models.TextField()
    description = models.TextField()
    # This names the cause, such as an order. Charges with one occasion are withdrawn together.
    occasion = models.TextField(blank=True, db_index=True)
    jurisdiction = models.TextField(choices=Jurisdiction.choices, blank=True)
    # The end office's CLLI code decides which local taxes apply.
    end_office = models.TextField(blank=True)
    quantity = models.DecimalField(max_digits=28, decimal_places=14, default=Decimal(1))
    # The rate is None if it is the same as the amount.
    rate = models.DecimalField(max_digits=18, decimal_places=10, null=True)
    amount = models.DecimalField(max_digits=16, decimal_places=2)
    page = models.ForeignKey(PageRevision, models.PROTECT, null=True, related_name="+")
    # This names the source of the price, if that is not the tariff page.
    cited = models.TextField(blank=True)
    # The calculation is stored as pairs of a label and its text.
    workings = models.JSONField()
    withdrawn_on = models.DateField(null=True)
    withdrawn_because = models.TextField(blank=True)

    # Only a late fee on an underpaid period has these. Its amount is then the fee for one month.
    underpaid_period = models.DateField(null=True)
    late_after = models.DateField(null=True)
    every_month = models.BooleanField(default=False)

    class Meta:
        ordering = ("id",)
        triggers = (
            pgtrigger.Protect(name="kept", operation=pgtrigger.Delete),
            pgtrigger.ReadOnly(
                name="priced_once", fields=["day", "element", "quantity", "rate", "amount"]
            ),
            audited(hide=("workings",)),
        )

    def __str__(self) -> str:
        return self.description

    def get_absolute_url(self) -> str:
        return link("charge", self.pk)

    @property
    def source(self) -> str:
        if self.cited:
            return self.cited
        return self.page.citation if self.page else ""

    @property
    def status(self) -> str:
        if self.withdrawn_on:
            return "withdrawn"
        return "billed" if any(line.invoice.is_issued for line in self.lines.all()) else "waiting"

    def get_status_display(self) -> str:
        return "To be billed" if self.status == "waiting" else self.status.capitalize()
