from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from carriers.models import audited
from common.models import TenantModel
from common.money import plain, price
from common.trade import CallType, ContractPriceKind, Direction, Routing, Unit
from common.validators import validate_year
from customers.models.accounts import OWN_ACCOUNT, Account


class ContractPrice(TenantModel):
    """One price or discount of an agreement with a customer. It overrides the tariffs."""

    customer_sees = OWN_ACCOUNT

    class Share(models.TextChoices):
        INTERSTATE = "interstate", "Interstate, with intrastate VoIP"
        INTRASTATE = "intrastate"

    account = models.ForeignKey(Account, models.PROTECT, related_name="contract_prices")
    reference = models.CharField(
        "contract", max_length=80, help_text="As invoices cite it, such as Agreement 12, section 3."
    )
    kind = models.TextField(choices=ContractPriceKind.choices)
    element = models.SlugField("element code", blank=True, db_index=False)
    # Staff name a charge that is not in the tariff. Any other takes its element's name.
    name = models.CharField(max_length=80, blank=True)
    unit = models.TextField("charged per", choices=Unit.choices, blank=True)
    amount = models.DecimalField(
        "price",
        max_digits=18,
        decimal_places=10,
        null=True,
        blank=True,
        validators=[MinValueValidator(0)],
    )
    percent = models.DecimalField(
        "discount (%)",
        max_digits=5,
        decimal_places=2,
        null=True,
        blank=True,
        validators=[MinValueValidator(0), MaxValueValidator(100)],
    )
    jurisdiction = models.TextField(choices=Share, blank=True)
    direction = models.TextField(choices=Direction.choices, blank=True)
    call_type = models.TextField(choices=CallType.choices, blank=True)
    routing = models.TextField(choices=Routing.choices, blank=True)
    # Both days are included.
    first_day = models.DateField(validators=[validate_year])
    last_day = models.DateField(null=True, blank=True, validators=[validate_year])

    class Meta:
        ordering = ("account__ban", "element", "-first_day")
        constraints = (
            models.CheckConstraint(
                condition=models.Q(kind="discount", amount=None, percent__isnull=False)
                | (~models.Q(kind="discount") & models.Q(amount__isnull=False, percent=None)),
                name="price_or_discount",
            ),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return f"{self.reference} ({self.subject})"

    @property
    def subject(self) -> str:
        return self.name or self.element or "every element"

    @property
    def terms(self) -> str:
        if self.amount is None:
            return f"{plain(self.percent or 0)}% off"
        unit = "each" if self.unit == Unit.EACH else f"per {Unit(self.unit).label.lower()}"
        return f"${price(self.amount)} {unit}"

    @property
    def conditions(self) -> str:
        labels = (
            self.get_jurisdiction_display(),
            self.get_direction_display(),
            self.get_call_type_display(),
            self.get_routing_display(),
        )
        return " · ".join(label for label in labels if label)
