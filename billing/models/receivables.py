"""What settles a debt, and what holds back or adds to its late fees."""

from datetime import date

from django.contrib.postgres.fields import ArrayField
from django.db import models

from billing.models.invoices import OWN_INVOICE, Invoice, money_field
from billing.models.ledger import LedgerEntry
from carriers.models import audited
from common.db.triggers import append_only
from common.models import TenantModel, through
from common.money import ZERO

OWN_DEBT = through("billing_ledgerentry", "debt_id")


class Application(TenantModel):
    """An amount of one ledger entry that settles another. A negative one undoes an earlier one.

    These are the posted results of `billing.receivables.core`, which never reads them.
    """

    customer_sees = OWN_DEBT

    credit = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="given")
    debt = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="received")
    amount = money_field()
    effective_on = models.DateField()
    # True where nobody named the debt.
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
    # None means as much of it as is unpaid.
    withheld = models.DecimalField(max_digits=16, decimal_places=2, null=True)
    # The invoice lines that it covers. Empty means all of them.
    line_ids = ArrayField(models.BigIntegerField(), default=list)
    # How far corrections have lowered the disputed sum, as last calculated.
    corrected = models.DecimalField(max_digits=16, decimal_places=2, default=ZERO)
    # Each first day and closing day for which the books show it as open. They differ from its own
    # dates once it has been reopened, or dated inside a closed month.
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
            (date.fromisoformat(first), date.fromisoformat(end) if end else None)
            for first, end in self.posted_spans
        ]
        return stored or [(self.opened_on, self.closed_on)]

    @spans.setter
    def spans(self, spans: list[tuple[date, date | None]]) -> None:
        self.posted_spans = [[str(first), str(end) if end else None] for first, end in spans]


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
    # The invoice lines that a credit covers. Empty means all of them.
    line_ids = ArrayField(models.BigIntegerField(), default=list)
    # The claim that a credit grants.
    hold = models.ForeignKey(Hold, models.PROTECT, null=True, related_name="+")
    # An upgrade made it, so any change to its entry waits for a draft that a clerk can review.
    is_from_upgrade = models.BooleanField(default=False)

    class Meta:
        ordering = ("id",)
        triggers = (append_only(), audited())

    def __str__(self) -> str:
        return f"{self.amount} of entry {self.entry_id} for entry {self.debt_id}"


class Offset(TenantModel):
    """A change to what a credit or a write-off gives. A positive amount takes some of it back."""

    credit = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="+")
    # The invoice's entry, or an entry of its own, that posted the change.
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
    """What the calls or taxed charges billed up to an earlier invoice came to on a later one."""

    entry = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="+")
    earlier = models.ForeignKey(LedgerEntry, models.PROTECT, related_name="+")
    # One month's usage, or one month's tax.
    subject = models.TextField()
    # Dollars as text, by kind of call and element.
    amounts = models.JSONField()

    class Meta:
        ordering = ("id",)
        triggers = (append_only(),)

    def __str__(self) -> str:
        return f"Revaluation of {self.subject}"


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
