from datetime import date

from django.contrib.postgres.fields import ArrayField
from django.db import models

from billing.occasions import Occasion, OccasionKind
from carriers.models import audited
from carriers.models.carrier import PERCENT_VALIDATORS
from common.models import TenantModel
from common.trade import state_choices
from common.validators import validate_year
from customers.models import OWN_ACCOUNT, Account


class _DateRangeModel(TenantModel):
    # Both days are included.
    first_day = models.DateField(validators=[validate_year])
    last_day = models.DateField(null=True, blank=True, validators=[validate_year])

    class Meta:
        abstract = True

    def holds(self, day: date) -> bool:
        return self.first_day <= day <= (self.last_day or date.max)


class Tax(_DateRangeModel):
    """A tax or surcharge is a percentage of certain kinds of charge."""

    class Charges(models.TextChoices):
        USAGE = "usage"
        RECURRING = "recurring", "Monthly charges"
        ONE_TIME = "one_time", "One-time charges"
        LATE_FEE = "late_fee", "Late fees"

    class Share(models.TextChoices):
        INTERSTATE = "interstate"
        INTRASTATE = "intrastate", "Intrastate, with intrastate VoIP"

    name = models.CharField(max_length=80, help_text="The name that appears on invoices.")
    state = models.CharField(max_length=2, choices=state_choices)
    locality = models.CharField(
        max_length=60,
        blank=True,
        help_text="Must match an end office's locality. Leave blank for the whole state.",
    )
    percent = models.DecimalField(max_digits=7, decimal_places=4, validators=PERCENT_VALIDATORS)
    charges = ArrayField(models.TextField(choices=Charges), verbose_name="applies to")
    jurisdiction = models.TextField(
        choices=Share, blank=True, help_text="Leave blank for all jurisdictions."
    )

    class Meta:
        ordering = ("state", "name", "-first_day")
        verbose_name_plural = "taxes"
        triggers = (audited(),)

    def __str__(self) -> str:
        return self.name

    @property
    def occasion(self) -> str:
        return str(Occasion(OccasionKind.TAX, self.pk))


class TaxExemption(_DateRangeModel):
    customer_sees = OWN_ACCOUNT

    account = models.ForeignKey(Account, models.PROTECT, related_name="exemptions")
    # The tax is identified by name, so that the exemption outlasts a change of rate.
    tax_name = models.CharField("tax", max_length=80, blank=True)
    certificate = models.CharField(
        max_length=120, help_text="The certificate number, or the reason for the exemption."
    )

    class Meta:
        ordering = ("account__ban", "-first_day")
        triggers = (audited(),)

    def __str__(self) -> str:
        return f"{self.account.ban}'s exemption from {self.tax_name or 'every tax'}"
