from decimal import Decimal

import pgtrigger
from django.db import models

from billing.rating.one_time import ChargeComponent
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

    # A share that its tariff has no price for waits with an amount of zero. These two then give
    # the units of the item, and the percentage of the rate that they pay.
    unpriced_units = models.PositiveIntegerField(null=True)
    percent_of_rate = models.DecimalField(max_digits=7, decimal_places=4, default=Decimal(100))

    # All the shares of one item have the same record of it. See `one_time_charges.EnteredItem`.
    item = models.JSONField(null=True)

    # Only a late fee on an underpaid period has these. Its amount is then the fee for one month.
    underpaid_period = models.DateField(null=True)
    late_after = models.DateField(null=True)
    every_month = models.BooleanField(default=False)

    class Meta:
        ordering = ("id",)
        triggers = (
            pgtrigger.Protect(name="kept", operation=pgtrigger.Delete),
            pgtrigger.Protect(
                name="priced_once",
                operation=pgtrigger.Update,
                condition=pgtrigger.Condition(
                    "OLD.unpriced_units IS NULL AND (OLD.day, OLD.element, OLD.quantity, OLD.rate, "
                    "OLD.amount) IS DISTINCT FROM "
                    "(NEW.day, NEW.element, NEW.quantity, NEW.rate, NEW.amount)"
                ),
            ),
            audited(hide=("workings", "item")),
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
    def is_unpriced(self) -> bool:
        return self.unpriced_units is not None and not self.withdrawn_on

    @property
    def other_shares(self) -> "models.QuerySet[OneTimeCharge]":
        """These are the other charges for the same item that have not been withdrawn."""
        if self.item is None:
            return OneTimeCharge.objects.none()
        return OneTimeCharge.objects.filter(
            account=self.account_id, item__key=self.item["key"], withdrawn_on=None
        ).exclude(pk=self.pk)

    @property
    def may_be_priced(self) -> bool:
        """A share that staff priced wrongly may be priced again, once it has been withdrawn."""
        is_withdrawn_share = self.withdrawn_on and self.item and self.item["was_unpriced"]
        same_share = self.other_shares.filter(jurisdiction=self.jurisdiction)
        return self.is_unpriced or (bool(is_withdrawn_share) and not same_share.exists())

    def set_price(self, component: ChargeComponent) -> None:
        self.quantity = component.quantity
        self.rate = component.rate
        self.amount = component.amount
        self.page_id = component.price.citation.page_id
        self.cited = component.price.citation.label
        self.workings = component.workings(self.day)

    @property
    def status(self) -> str:
        if self.withdrawn_on:
            return "withdrawn"
        if self.is_unpriced:
            return "unrated"
        return "billed" if any(line.invoice.is_issued for line in self.lines.all()) else "waiting"

    def get_status_display(self) -> str:
        return "To be billed" if self.status == "waiting" else self.status.capitalize()
