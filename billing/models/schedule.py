from django.contrib.postgres.fields import ArrayField
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from billing.models.invoices import BillRun
from carriers.models import audited
from common.models import TenantModel


class RunSchedule(TenantModel):
    """The schedule says when the previous month is billed automatically."""

    day = models.PositiveSmallIntegerField(
        "day of the month",
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(28)],
        help_text="The day, from 1 to 28, to bill the previous month. Leave blank for no schedule.",
    )
    issues = models.BooleanField(
        "issue automatically if there are no warnings",
        default=False,
        help_text="Otherwise the run only drafts. Either way, owners and clerks get an email.",
    )
    next_on = models.DateField(null=True, blank=True, editable=False)
    last_run = models.ForeignKey(
        BillRun, models.PROTECT, null=True, blank=True, editable=False, related_name="+"
    )
    # These are the reasons that the last run was left in draft.
    held_because = ArrayField(models.TextField(), default=list, blank=True, editable=False)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["carrier"], name="one_schedule"),)
        triggers = (audited(),)

    def __str__(self) -> str:
        return "the bill run's schedule"
