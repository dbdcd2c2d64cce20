from decimal import Decimal

from django.db import models
from django.db.models import Q

from billing.occasions import Occasion, OccasionKind
from carriers.models import audited
from common.models import TenantModel
from common.web.links import link
from customers.models import OWN_ACCOUNT, Account


def _money_field(name: str) -> "models.DecimalField[Decimal, Decimal]":
    return models.DecimalField(name, max_digits=16, decimal_places=2, default=Decimal(0))


class Deposit(TenantModel):
    """Security that is held separately from the account's balance, or a payment in advance."""

    customer_sees = OWN_ACCOUNT

    class Kind(models.TextChoices):
        DEPOSIT = "deposit"
        ADVANCE = "advance", "Advance payment"

    class Status(models.TextChoices):
        REQUESTED = "requested"
        HELD = "held"
        CLOSED = "closed"
        WITHDRAWN = "withdrawn"

    account = models.ForeignKey(Account, models.PROTECT, related_name="deposits")
    kind = models.TextField(choices=Kind, default=Kind.DEPOSIT)
    status = models.TextField(choices=Status, default=Status.REQUESTED)
    # Only a deposit that was loaded from another system has a reference.
    reference = models.TextField(blank=True)
    amount = _money_field("amount")
    # This is a copy of the deposit's balance in the ledger.
    held = _money_field("held")
    requested_on = models.DateField("requested", null=True)
    reason = models.TextField(blank=True)
    received_on = models.DateField("received", null=True)
    # Another system paid interest through this day, before the deposit was loaded here.
    interest_paid_through = models.DateField(null=True)
    review_on = models.DateField(null=True)
    # A review sets this when it finds no late or returned payment.
    released_on = models.DateField(null=True)
    closed_on = models.DateField("closed", null=True)

    class Meta:
        ordering = ("-id",)
        constraints = (
            models.UniqueConstraint(
                fields=["carrier", "reference"], condition=~Q(reference=""), name="one_deposit"
            ),
            models.CheckConstraint(condition=Q(held__gte=0), name="deposit_is_not_overdrawn"),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.reference or self.pk}"

    def get_absolute_url(self) -> str:
        return link("deposit", self.pk)

    @property
    def occasion(self) -> str:
        return str(Occasion(OccasionKind.DEPOSIT, self.pk))
