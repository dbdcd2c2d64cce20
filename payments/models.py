from decimal import Decimal

import pgtrigger
from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.db.models import Q

from billing.models import LedgerEntry
from billing.models.invoices import money_field
from billing.occasions import Occasion, OccasionKind
from carriers.models import audited
from common.models import Attachment, TenantModel
from common.web.links import link
from customers.models import Account


class BankFile(Attachment):
    class Format(models.TextChoices):
        BAI2 = "bai2", "BAI2"
        LOCKBOX = "lockbox"
        TABLE = "table", "Spreadsheet"

    format = models.TextField(choices=Format)
    imported_on = models.DateField("imported")
    posted = models.PositiveIntegerField("payments", default=0)
    duplicate = models.PositiveIntegerField("already posted", default=0)
    amount = money_field()
    remarks = models.JSONField(default=list)

    class Meta:
        ordering = ("-id",)
        triggers = (audited(),)

    def get_absolute_url(self) -> str:
        return link("bank-file", self.pk)


class Payment(TenantModel):
    """Money that came in. Its parts are ledger entries, which a customer sees for its accounts."""

    class Method(models.TextChoices):
        CHECK = "check"
        ACH = "ach", "ACH"
        WIRE = "wire"
        LOCKBOX = "lockbox", "Lockbox deposit"
        OTHER = "other"

    # What makes it the same payment when it comes again.
    key = models.TextField()
    reference = models.TextField()
    received_on = models.DateField("received")
    amount = money_field()
    # As the ledger has it.
    unapplied = money_field()
    method = models.TextField(choices=Method, default=Method.CHECK)
    payer = models.TextField(blank=True)
    memo = models.TextField(blank=True)
    file = models.ForeignKey(BankFile, models.PROTECT, null=True, related_name="payments")
    # The lockbox batch that a check was deposited in.
    batch = models.TextField(blank=True)
    # One from another source that this may repeat, so it is left for a clerk.
    twin = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")
    returned_on = models.DateField(null=True)
    bank_fee = models.DecimalField(max_digits=16, decimal_places=2, null=True)
    voided_on = models.DateField(null=True)
    voided_because = models.TextField(blank=True)

    class Meta:
        ordering = ("-received_on", "-id")
        constraints = (
            models.UniqueConstraint(
                fields=["carrier", "key"], condition=~Q(key=""), name="one_payment"
            ),
            models.CheckConstraint(
                condition=Q(amount__gt=0, unapplied__gte=0, unapplied__lte=models.F("amount")),
                name="payment_covers_its_parts",
            ),
        )
        triggers = (
            pgtrigger.Protect(name="kept", operation=pgtrigger.Delete),
            pgtrigger.ReadOnly(name="received_once", fields=["received_on", "amount"]),
            audited(),
        )

    def __str__(self) -> str:
        return f"Payment {self.reference}"

    def get_absolute_url(self) -> str:
        return link("payment", self.pk)

    @property
    def occasion(self) -> str:
        return str(Occasion(OccasionKind.PAYMENT, self.pk))

    @property
    def stands(self) -> bool:
        return not (self.returned_on or self.voided_on)

    @property
    def status(self) -> str:
        if not self.stands:
            return "returned" if self.returned_on else "void"
        return "unapplied" if self.unapplied else "applied"

    def get_status_display(self) -> str:
        is_part = Decimal(0) < self.unapplied < self.amount
        return "Partly applied" if is_part else self.status.capitalize()


class Adjustment(TenantModel):
    """A credit, a write-off or a refund. Above the carrier's limit it waits for a second person."""

    class Kind(models.TextChoices):
        CREDIT = "credit"
        WRITE_OFF = "write_off", "Write-off"
        REFUND = "refund"

    class Status(models.TextChoices):
        WAITING = "waiting", "To approve"
        POSTED = "posted"
        REJECTED = "rejected"
        REVERSED = "reversed"

    account = models.ForeignKey(Account, models.PROTECT, related_name="+")
    kind = models.TextField(choices=Kind)
    status = models.TextField(choices=Status, default=Status.WAITING)
    amount = money_field()
    # None for the account as a whole.
    debt = models.ForeignKey(LedgerEntry, models.PROTECT, null=True, related_name="+")
    # These two are for a credit to an invoice. With no lines, it covers them all.
    is_a_correction = models.BooleanField(default=False)
    line_ids = ArrayField(models.BigIntegerField(), default=list)
    reason = models.TextField()
    requested_on = models.DateField("date")
    requested_by = models.TextField()
    requester_id = models.BigIntegerField(null=True)
    approved_by = models.TextField(blank=True)
    # Why it was rejected or reversed.
    outcome = models.TextField(blank=True)
    entry = models.OneToOneField(LedgerEntry, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ("-id",)
        triggers = (audited(),)

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.pk}"

    def get_absolute_url(self) -> str:
        return link("adjustment", self.pk)
