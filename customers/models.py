from django.contrib.postgres.fields import ArrayField
from django.core.validators import MaxValueValidator, RegexValidator
from django.db import models

from carriers.models import audited
from carriers.models.carrier import validate_ocn
from common.constraints import BANS
from common.dates import month_name
from common.links import link
from common.models import TenantModel, through
from common.trade import CallType, Direction, FactorKind, Interconnection, state_choices
from tariffs.models import Filing

OWN_ACCOUNT = through("customers_account", "account_id")


class Account(TenantModel):
    """One customer of one carrier in one state."""

    customer_sees = f"{BANS} ? ban"

    ban = models.CharField(
        "BAN",
        max_length=13,
        validators=[RegexValidator(r"^[0-9A-Z][0-9A-Z-]*\Z", "Use letters, digits and hyphens.")],
        help_text="Billing account number: up to 13 characters. It cannot change later.",
    )
    name = models.CharField("customer", max_length=120)
    acna = models.CharField(
        "ACNA",
        max_length=3,
        blank=True,
        validators=[RegexValidator(r"^[A-Z]{3}\Z", "An ACNA is 3 letters.")],
        help_text="Access customer name abbreviation: 3 letters.",
    )
    state = models.CharField(
        max_length=2,
        choices=state_choices,
        help_text="This state's tariff gives the payment terms.",
    )
    cics = ArrayField(
        models.TextField(
            validators=[RegexValidator(r"^(?!0000)[0-9]{4}\Z", "A CIC is 4 digits, from 0001.")]
        ),
        verbose_name="CICs",
        default=list,
        blank=True,
    )
    ocns = ArrayField(
        models.TextField(validators=[validate_ocn]), verbose_name="OCNs", default=list, blank=True
    )
    interconnection = models.TextField(
        "wireless interconnection",
        choices=Interconnection.choices,
        default=Interconnection.INDIRECT.value,
        help_text="Matters only for a wireless carrier.",
    )
    email = models.EmailField(blank=True, help_text="Invoices are sent here.")
    address = models.TextField(max_length=300, blank=True)

    class Meta:
        ordering = ("ban",)
        constraints = (
            models.UniqueConstraint(
                fields=["carrier", "ban"],
                name="one_ban",
                violation_error_message="There is already an account with this BAN.",
            ),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return f"{self.ban} {self.name}"

    def get_absolute_url(self) -> str:
        return link("account", self.pk)


class Factor(TenantModel):
    """A percentage that applies to whole periods, from its own until a later factor's."""

    customer_sees = OWN_ACCOUNT

    account = models.ForeignKey(Account, models.PROTECT, related_name="factors")
    factor = models.TextField(choices=FactorKind.choices)
    direction = models.TextField(choices=Direction.choices, blank=True)
    call_type = models.TextField(choices=CallType.choices, blank=True)
    from_period = models.DateField()
    percent = models.PositiveSmallIntegerField(validators=[MaxValueValidator(100)])

    class Meta:
        ordering = ("account__ban", "factor", "-from_period")
        constraints = (
            models.UniqueConstraint(
                fields=["account", "factor", "direction", "call_type", "from_period"],
                name="one_factor",
                violation_error_message="That factor already starts in that month. Edit it.",
            ),
            models.CheckConstraint(condition=models.Q(percent__lte=100), name="factor_is_percent"),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        kind = FactorKind(self.factor).label
        return f"{self.account.ban}'s {kind} of {self.percent}% from {month_name(self.from_period)}"


class RateNotice(TenantModel):
    """That an account was told of a filing's rate changes, or that they will not happen."""

    customer_sees = OWN_ACCOUNT

    filing = models.ForeignKey(Filing, models.PROTECT, related_name="+")
    account = models.ForeignKey(Account, models.CASCADE, related_name="+")
    # The filing's, when the notice was given.
    status = models.TextField(choices=Filing.Status)
    given_at = models.DateTimeField()
    # Blank for an account with no address, which has the notice only in the portal.
    emailed_to = models.EmailField(blank=True)

    class Meta:
        ordering = ("-id",)
        constraints = (
            models.UniqueConstraint(fields=["filing", "account", "status"], name="one_rate_notice"),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return f"Notice to {self.account.ban} of “{self.filing}”"
