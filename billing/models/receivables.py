"""What settles a debt, and what holds back or adds to its late fees."""

from django.contrib.postgres.fields import ArrayField
from django.db import models

from billing.models.invoices import OWN_INVOICE, Invoice, money_field
from billing.models.ledger import LedgerEntry
from carriers.models import audited
from common.models import TenantModel, through
from common.triggers import append_only

OWN_DEBT = through("billing_ledgerentry", "debt_id")


class Application(TenantModel):
    """So much of a credit to an account settles one of its debts. A negative one undoes another."""

    customer_sees = OWN_DEBT

    credit = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="given")
    debt = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="received")
    amount = money_field()
    # From when late fees count it.
    effective_on = models.DateField()
    # Nobody named the debt: it was the oldest.
    by_age = models.BooleanField(default=False)

    class Meta:
        ordering = ("id",)
        triggers = (append_only(), audited())

    def __str__(self) -> str:
        return f"{self.amount} of entry {self.credit_id} to entry {self.debt_id}"


class Hold(TenantModel):
    """A disputed sum, as billing sees it."""

    customer_sees = OWN_INVOICE

    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="holds")
    label = models.TextField()
    amount = money_field()
    opened_on = models.DateField()
    closed_on = models.DateField(null=True)
    credited = money_field()
    # The charges whose correction would give that credit again, on invoices after this one.
    covers = ArrayField(models.TextField(), default=list)
    after_sequence = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ("id",)
        triggers = (audited(),)

    def __str__(self) -> str:
        return self.label


class FeeWaiver(TenantModel):
    """One month's late fee on one debt is not owed."""

    debt = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="+")
    element = models.TextField()
    month_start = models.DateField()
    reason = models.TextField()

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["debt", "element", "month_start"], name="one_waiver"),
        )
        triggers = (append_only(), audited())

    def __str__(self) -> str:
        return f"Waiver of the fee from {self.month_start}"


class Referral(TenantModel):
    """A debt that has been assigned to a collection agency."""

    customer_sees = OWN_DEBT

    debt = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="referrals")
    agency = models.TextField()
    assigned_on = models.DateField()
    recalled_on = models.DateField(null=True)

    class Meta:
        ordering = ("id",)
        triggers = (audited(),)

    def __str__(self) -> str:
        return self.agency
