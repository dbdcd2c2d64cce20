from decimal import Decimal

from django.contrib.postgres.fields import ArrayField
from django.core.validators import MaxValueValidator, RegexValidator
from django.db import models

from carriers.models.audit import audited
from carriers.models.carrier import PERCENT_VALIDATORS, validate_time_zone
from common.models import TenantModel
from common.trade import Routing, state_choices

validate_clli = RegexValidator(r"^[0-9A-Z]{11}\Z", "A switch's CLLI is 11 letters and digits.")
COORDINATE_VALIDATORS = [MaxValueValidator(99_999)]


class EndOffice(TenantModel):
    # A customer's order names an end office, and the industry's routing guides publish them anyway.
    customer_sees = "true"

    class TandemOwner(models.TextChoices):
        OWN = "own", "This carrier"
        OTHER = "other", "Another carrier"

    clli = models.CharField(
        "CLLI",
        max_length=11,
        validators=[validate_clli],
        help_text="The switch's 11-character location code, as it appears in call files.",
    )
    state = models.CharField(max_length=2, choices=state_choices)
    time_zone = models.CharField(max_length=60, validators=[validate_time_zone])
    v = models.PositiveIntegerField(
        "V",
        null=True,
        blank=True,
        validators=COORDINATE_VALIDATORS,
        help_text="Vertical and horizontal coordinates give the miles to the tandem.",
    )
    h = models.PositiveIntegerField("H", null=True, blank=True, validators=COORDINATE_VALIDATORS)
    tandem_clli = models.CharField(
        "tandem CLLI", max_length=11, blank=True, validators=[validate_clli]
    )
    tandem_v = models.PositiveIntegerField(
        "tandem V", null=True, blank=True, validators=COORDINATE_VALIDATORS
    )
    tandem_h = models.PositiveIntegerField(
        "tandem H", null=True, blank=True, validators=COORDINATE_VALIDATORS
    )
    tandem_owner = models.TextField(choices=TandemOwner, default=TandemOwner.OTHER)
    billing_percent = models.DecimalField(
        max_digits=5,
        decimal_places=2,
        default=Decimal(100),
        validators=PERCENT_VALIDATORS,
        help_text="Your share of the route to the tandem. Below 100 is meet-point billing.",
    )
    locality = models.CharField(
        max_length=60, blank=True, help_text="Its city or county, if that has a tax of its own."
    )
    npa_nxx = ArrayField(
        models.TextField(
            validators=[RegexValidator(r"^[2-9][0-9]{5}\Z", "An NPA-NXX code is six digits.")]
        ),
        verbose_name="NPA-NXX codes",
        default=list,
        blank=True,
    )

    class Meta:
        ordering = ("clli",)
        constraints = (
            models.UniqueConstraint(
                fields=["carrier", "clli"],
                name="one_end_office",
                violation_error_message="There is already an end office with this CLLI.",
            ),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return self.clli


class TrunkGroup(TenantModel):
    """Identifies the customer of a call whose switch record has no CIC."""

    name = models.CharField(
        "trunk group", max_length=60, help_text="Its name or number, as your switch writes it."
    )
    # This is the name in a standard form, so that two spellings of it cannot both be added.
    key = models.TextField(editable=False)
    end_office = models.ForeignKey(EndOffice, models.PROTECT, related_name="trunk_groups")
    cic = models.CharField(
        "CIC",
        max_length=4,
        validators=[RegexValidator(r"^(?!0000)[0-9]{4}\Z", "A CIC is 4 digits, from 0001.")],
        help_text="The carrier identification code of the customer that is billed for its calls.",
    )
    routing = models.TextField(choices=Routing.choices)

    class Meta:
        ordering = ("key",)
        constraints = (
            models.UniqueConstraint(
                fields=["carrier", "key"],
                name="one_trunk_group",
                violation_error_message="There is already a trunk group with this name.",
            ),
        )
        triggers = (audited(hide=("key",)),)

    def __str__(self) -> str:
        return self.name
