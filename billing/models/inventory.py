"""Services in place, and their outages."""

from datetime import date, timedelta
from decimal import Decimal

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import F, Q

from carriers.models import EndOffice, audited
from common.models import TenantModel, through
from common.trade import Cause, Unit
from common.validators import validate_year
from common.web.links import link
from customers.models import OWN_ACCOUNT, Account

MAX_QUANTITY, MAX_TERM_MONTHS = 100_000, 360
QUANTITY = [MinValueValidator(1), MaxValueValidator(MAX_QUANTITY)]
TERM = [MinValueValidator(1), MaxValueValidator(MAX_TERM_MONTHS)]
OWN_SERVICE = through("billing_service", "service_id")
MAX_PRICE = Decimal(10_000_000)


def _price(name: str, help_text: str) -> "models.DecimalField[Decimal | None, Decimal | None]":
    return models.DecimalField(
        name,
        max_digits=18,
        decimal_places=10,
        null=True,
        blank=True,
        validators=[MinValueValidator(0), MaxValueValidator(MAX_PRICE)],
        help_text=help_text,
    )


class Service(TenantModel):
    customer_sees = OWN_ACCOUNT

    account = models.ForeignKey(Account, models.PROTECT, related_name="services")
    reference = models.CharField(
        "service ID", max_length=60, help_text="Your name for it, such as its circuit ID."
    )
    element = models.SlugField("element code", db_index=False)
    name = models.TextField(editable=False)
    # Blank for trunks, which are paid for by the minute.
    unit = models.TextField(choices=Unit.choices, blank=True, editable=False)
    mileage_element = models.SlugField(blank=True, db_index=False)
    # These two are as it began. A `ServiceChange` gives later ones.
    quantity = models.PositiveIntegerField(default=1, validators=QUANTITY)
    piu = models.PositiveSmallIntegerField(
        "PIU", default=0, validators=[MaxValueValidator(100)], help_text="Percent interstate usage."
    )
    miles = models.PositiveIntegerField(null=True, blank=True, validators=[MaxValueValidator(9999)])
    monthly_price = _price("contract price", "For each unit, in place of both tariffs' rates.")
    mileage_price = _price("contract price a mile", "For the mileage that comes with it.")
    # Both days are included.
    start_date = models.DateField(validators=[validate_year])
    end_date = models.DateField(null=True, blank=True, validators=[validate_year])
    billed_through = models.DateField(
        null=True,
        blank=True,
        validators=[validate_year],
        help_text="The last day that your previous system billed it for.",
    )
    term_months = models.PositiveSmallIntegerField(
        "term, in months", null=True, blank=True, validators=TERM
    )
    construction_liability = _price(
        "termination liability", "For special construction. It falls evenly over the term."
    )
    minimum_waived = models.BooleanField(default=False, editable=False)
    end_office = models.ForeignKey(
        EndOffice, models.PROTECT, null=True, blank=True, related_name="+"
    )
    trunk_group = models.CharField(max_length=60, blank=True)
    premises = models.TextField(max_length=300, blank=True)
    pon = models.CharField("PON", max_length=16, blank=True, editable=False)

    class Meta:
        ordering = ("account__ban", "reference")
        constraints = (
            models.UniqueConstraint(
                fields=["carrier", "reference"],
                name="one_service",
                violation_error_message="There is already a service with this ID.",
            ),
            models.CheckConstraint(
                condition=Q(end_date=None) | Q(end_date__gte=F("start_date")),
                name="service_ends_after_it_starts",
                violation_error_message="It cannot end before it starts.",
            ),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return f"{self.reference} {self.name}"

    def get_absolute_url(self) -> str:
        return link("service", self.pk)

    @property
    def latest(self) -> "Service | ServiceChange":
        """Whichever holds its last quantity and PIU."""
        return max(self.changes.all(), key=lambda each: each.from_day, default=self)

    @property
    def last_quantity(self) -> int:
        """Before any disconnection for non-payment, which leaves it with none."""
        held = [each.quantity for each in self.changes.all() if each.quantity]
        return held[-1] if held else self.quantity

    def has_ended(self, today: date) -> bool:
        return self.end_date is not None and self.end_date < today


class ServiceChange(TenantModel):
    """A service's quantity and PIU from a day on."""

    customer_sees = OWN_SERVICE

    service = models.ForeignKey(Service, models.PROTECT, related_name="changes")
    from_day = models.DateField()
    quantity = models.PositiveIntegerField()
    piu = models.PositiveSmallIntegerField()

    class Meta:
        ordering = ("from_day",)
        constraints = (
            models.UniqueConstraint(fields=["service", "from_day"], name="one_change_a_day"),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return f"{self.quantity} at a PIU of {self.piu}% from {self.from_day}"


class Outage(TenantModel):
    customer_sees = OWN_SERVICE

    service = models.ForeignKey(Service, models.PROTECT, related_name="outages")
    started_at = models.DateTimeField("reported")
    ended_at = models.DateTimeField("restored", null=True, blank=True)
    trouble = models.TextField(max_length=2000, blank=True)
    cause = models.TextField(choices=Cause.choices, blank=True)
    finding = models.TextField("what was found", max_length=2000, blank=True)
    credit_asked = models.BooleanField(default=True)

    class Meta:
        ordering = ("-started_at",)
        constraints = (
            models.UniqueConstraint(
                fields=["service", "started_at"],
                name="one_outage",
                violation_error_message="That outage is already on record.",
            ),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return f"Outage {self.pk} of {self.service.reference}"

    def get_absolute_url(self) -> str:
        return link("outage", self.pk)

    @property
    def length(self) -> timedelta | None:
        if self.ended_at is None:
            return None
        # Two times in one zone are subtracted by the clock, which is an hour out twice a year.
        return timedelta(seconds=self.ended_at.timestamp() - self.started_at.timestamp())

    @property
    def status(self) -> str:
        return "restored" if self.ended_at else "open"

    def get_status_display(self) -> str:
        return self.status.capitalize()
