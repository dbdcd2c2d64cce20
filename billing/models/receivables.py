"""The records that say how each debt is settled, and those that change its late fees."""

from datetime import date

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import OuterRef, Subquery

from billing.models.invoices import OWN_INVOICE, Invoice, money_field
from billing.models.ledger import LedgerEntry
from carriers.models import audited
from common.db.triggers import append_only
from common.models import TenantModel, visible_with_parent
from common.money import ZERO

OWN_DEBT = visible_with_parent("billing_ledgerentry", "debt_id")


class Application(TenantModel):
    """An amount of one ledger entry that settles another. A negative row undoes an earlier one.

    These are the posted results of `billing.receivables.core`, which never reads them.
    """

    customer_sees = OWN_DEBT

    credit = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="given")
    debt = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="received")
    amount = money_field()
    effective_on = models.DateField()
    # This is true if nobody named the debt, so the amount went to the oldest.
    by_age = models.BooleanField(default=False)

    class Meta:
        ordering = ("id",)
        triggers = (append_only(), audited())

    def __str__(self) -> str:
        return f"{self.amount} of entry {self.credit_id} to entry {self.debt_id}"


class Hold(TenantModel):
    """A disputed amount on an invoice. Billing reads this in place of the disputes app's claim."""

    customer_sees = OWN_INVOICE

    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="holds")
    label = models.TextField()
    amount = money_field()
    opened_on = models.DateField()
    closed_on = models.DateField(null=True)
    credited = money_field()
    # None means that the customer withholds as much of the disputed amount as is unpaid.
    withheld = models.DecimalField(max_digits=16, decimal_places=2, null=True)
    # These are the invoice lines that are disputed. An empty list means all of them.
    line_ids = ArrayField(models.BigIntegerField(), default=list)
    # This is how much corrections have lowered the disputed amount, as last calculated.
    corrected = models.DecimalField(max_digits=16, decimal_places=2, default=ZERO)
    # Each pair is a day on which the books show the hold as opened, and the day it was closed. They
    # differ from its own dates once it has been reopened, or if it is dated in a closed month.
    posted_spans = models.JSONField(default=list)
    # Only the upgrade reads these two, which say how an earlier release treated the credit.
    covers = ArrayField(models.TextField(), default=list)
    after_sequence = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ("id",)
        triggers = (audited(),)

    def __str__(self) -> str:
        return self.label

    @property
    def spans(self) -> list[tuple[date, date | None]]:
        stored = [
            (date.fromisoformat(opened), date.fromisoformat(closed) if closed else None)
            for opened, closed in self.posted_spans
        ]
        return stored or [(self.opened_on, self.closed_on)]

    @spans.setter
    def spans(self, spans: list[tuple[date, date | None]]) -> None:
        self.posted_spans = [
            [str(opened), str(closed) if closed else None] for opened, closed in spans
        ]


class Earmark(TenantModel):
    """The debt that a payment, a credit or a write-off was meant for."""

    class Kind(models.TextChoices):
        PAYMENT = "payment"
        CORRECTION = "correction", "Billing correction"
        COURTESY = "courtesy", "Courtesy credit"
        WRITE_OFF = "write_off", "Write-off"

    entry = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="earmarks")
    debt = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="+")
    kind = models.TextField(choices=Kind)
    amount = money_field()
    # These are the invoice lines that a credit covers. An empty list means all of them.
    line_ids = ArrayField(models.BigIntegerField(), default=list)
    # This is the claim that a credit grants.
    hold = models.ForeignKey(Hold, models.PROTECT, null=True, related_name="+")
    # If an upgrade made the row, any change to its entry waits for a draft that a clerk can review.
    is_from_upgrade = models.BooleanField(default=False)

    class Meta:
        ordering = ("id",)
        triggers = (append_only(), audited())

    def __str__(self) -> str:
        return f"{self.amount} of entry {self.entry_id} for entry {self.debt_id}"


class Offset(TenantModel):
    """A change to what a credit or a write-off gives. A positive amount takes some of it back."""

    credit = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="+")
    # This is the invoice's entry, or the separate entry, that posted the change.
    entry = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="offsets")
    amount = money_field()
    # These three are for a change to the tax payable: its subject, its name and its rate.
    tax = models.TextField(blank=True)
    tax_name = models.TextField(blank=True)
    rate = models.DecimalField(max_digits=18, decimal_places=10, null=True)

    class Meta:
        ordering = ("id",)
        triggers = (append_only(), audited())

    def __str__(self) -> str:
        return f"Offset of {self.amount} to entry {self.credit_id}"


class Revaluation(TenantModel):
    """The value, when a later invoice was issued, of what had been billed up to an earlier one.

    Without it, calls that arrived late would hide a reduction in the earlier invoice's charges.
    """

    entry = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="+")
    earlier = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="+")
    # The subject is one period's usage, or one month of one tax.
    subject = models.TextField()
    # The values are dollars as text, and the keys are the kind of call and the element.
    amounts = models.JSONField()

    class Meta:
        ordering = ("id",)
        triggers = (append_only(),)

    def __str__(self) -> str:
        return f"Revaluation of {self.subject}"


class FeeWaiver(TenantModel):
    """A record that one month's late fee on one debt is not owed."""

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


class DueDateExtension(TenantModel):
    """An agreement that an issued invoice is due later than it says. The last one counts."""

    customer_sees = OWN_INVOICE

    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="extensions")
    due_on = models.DateField()
    granted_on = models.DateField()
    reason = models.TextField()

    class Meta:
        ordering = ("id",)
        triggers = (append_only(), audited())

    def __str__(self) -> str:
        return f"{self.invoice} extended to {self.due_on}"

    @classmethod
    def latest_date(cls, invoice_field: str, as_of: date | None = None) -> Subquery:
        """Return a subquery for the extended due date of the outer row's invoice, if it has one."""
        granted = cls.objects.filter(
            invoice=OuterRef(invoice_field), granted_on__lte=as_of or date.max
        )
        return Subquery(granted.order_by("-id").values("due_on")[:1])
