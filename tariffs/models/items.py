"""The items on a tariff page, which are paragraphs, terms and rates."""

from decimal import Decimal

import pgtrigger
from django.contrib.postgres.fields import ArrayField
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.utils.text import Truncator, get_text_list, slugify

from carriers.models import audited
from common.dates import long_date
from common.db.triggers import frozen_when
from common.models import TenantModel, visible_with_parent
from common.money import price
from common.trade import CallType, Direction, Interconnection, Pricing, Route, Unit
from common.validators import validate_year
from tariffs.models.filings import PageRevision
from tariffs.terms import TermValue, parse_term


class PageItem(TenantModel):
    customer_sees = visible_with_parent("tariffs_pagerevision", "page_id")

    page = models.ForeignKey(PageRevision, models.CASCADE, related_name="%(class)ss")
    position = models.PositiveSmallIntegerField()
    section = models.CharField("section number", max_length=20, blank=True)
    # These are the letters in the margin, such as I or MR. They are stored at filing, and
    # calculated on each read until then.
    symbol = models.CharField(max_length=4, blank=True)
    # This overrides the proposed letters for as long as the change allows it. "-" means no symbol.
    chosen_symbol = models.CharField("symbol", max_length=4, blank=True)

    class Meta:
        abstract = True

    @property
    def kind(self) -> str:
        return str(self._meta.model_name)


def _item_triggers() -> tuple[pgtrigger.Trigger, ...]:
    is_filed_sql = """
        SELECT status <> 'draft' FROM tariffs_filing filing
        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = {row}.page_id
    """
    return audited(), frozen_when(is_filed_sql, "A filed page cannot change")


class Paragraph(PageItem):
    """A paragraph is free text, which has no effect on billing."""

    heading = models.CharField(max_length=80, blank=True)
    text = models.TextField(max_length=4000, blank=True)

    class Meta:
        ordering = ("position",)
        triggers = _item_triggers()

    def __str__(self) -> str:
        return self.heading or Truncator(self.text).chars(60)


class Term(PageItem):
    """A term is a rule that billing follows. Its key names a class in `tariffs.terms`."""

    key = models.CharField(max_length=40)
    value = models.JSONField()

    class Meta:
        ordering = ("position",)
        constraints = (models.UniqueConstraint(fields=["page", "key"], name="one_term_a_page"),)
        triggers = _item_triggers()

    def __str__(self) -> str:
        return self.rule.title

    @property
    def rule(self) -> TermValue:
        return parse_term(self.key, self.value)


def _amount_field(
    label: str, help_text: str
) -> "models.DecimalField[Decimal | None, Decimal | None]":
    return models.DecimalField(
        label,
        max_digits=18,
        decimal_places=10,
        null=True,
        blank=True,
        validators=[MinValueValidator(0)],
        help_text=help_text,
    )


def make_element_code(name: str) -> str:
    """Make an element code from a rate's name. It is blank if the name has no letter or digit."""
    return slugify(name).replace("-", "_")[:50]


class Rate(PageItem):
    """A rate is the price of one rate element under certain conditions.

    Filed pages generate their text from the properties below, so never reword what those return.
    """

    class Category(models.TextChoices):
        END_OFFICE = "end_office", "End office switching"
        TRANSPORT = "transport", "Tandem switching or transport"
        BLENDED = "blended", "Both, in one rate"
        OTHER = "other", "Neither"

    # This is blank on a rate that mirrors every element of the federal tariff.
    element = models.SlugField(
        "element code",
        blank=True,
        db_index=False,
        help_text="All rates for one element share this code. It appears in invoice data.",
    )
    name = models.CharField(max_length=80)
    unit = models.TextField("charged per", choices=Unit.choices)
    per = models.CharField(
        "item counted", max_length=40, blank=True, help_text="For example: order, trunk or DS1."
    )
    pricing = models.TextField(choices=Pricing.choices, default=Pricing.FIXED.value)
    amount = _amount_field("rate", "In dollars.")
    additional_amount = _amount_field(
        "additional rate", "For each item after the first on an order."
    )
    category = models.TextField(
        "rate category",
        choices=Category,
        blank=True,
        help_text="Determines which federal cap the rate is checked against.",
    )

    direction = models.TextField(choices=Direction.choices, blank=True)
    call_types = ArrayField(models.TextField(choices=CallType.choices), default=list, blank=True)
    routes = ArrayField(models.TextField(choices=Route.choices), default=list, blank=True)
    interconnection = models.TextField(choices=Interconnection.choices, blank=True)
    miles_over = models.PositiveIntegerField(
        "over (miles)", null=True, blank=True, validators=[MaxValueValidator(99_999)]
    )
    miles_to = models.PositiveIntegerField(
        "up to (miles)", null=True, blank=True, validators=[MaxValueValidator(99_999)]
    )
    not_under_meet_point = models.BooleanField("not under meet-point billing", default=False)
    # These three describe a monthly or one-time rate.
    is_special_access = models.BooleanField(
        "special access", default=False, help_text="A PIU report does not change such a service."
    )
    is_fee = models.BooleanField(
        "fee", default=False, help_text="The PIU does not divide a fee, and it cannot be ordered."
    )
    installs = ArrayField(
        models.SlugField(db_index=False),
        verbose_name="charged on installing",
        default=list,
        blank=True,
        help_text="The element codes of the services whose orders always pay this charge.",
    )
    # These dates schedule a rate change that the page prints ahead of time. Both are inclusive.
    first_day = models.DateField(null=True, blank=True, validators=[validate_year])
    last_day = models.DateField(null=True, blank=True, validators=[validate_year])

    class Meta:
        ordering = ("position",)
        constraints = (
            models.CheckConstraint(
                condition=Q(pricing="fixed", amount__isnull=False, amount__gte=0)
                | (~Q(pricing="fixed") & Q(amount__isnull=True)),
                name="amount_only_when_fixed",
            ),
        )
        triggers = _item_triggers()

    def __str__(self) -> str:
        return self.name

    @property
    def conditions(self) -> list[str]:
        """Return a capitalized phrase for each condition that limits the rate."""
        phrases = [
            self.direction,
            self._describe_call_types(),
            self._describe_routes(),
            Interconnection(self.interconnection).label if self.interconnection else "",
            self._describe_mileage_band(),
            "not under meet-point billing" if self.not_under_meet_point else "",
            "special access" if self.is_special_access else "",
            "not divided by the PIU" if self.is_fee else "",
            "charged on every installation" if self.installs else "",
            self._describe_dates(),
        ]
        return [phrase[0].upper() + phrase[1:] for phrase in phrases if phrase]

    @property
    def conditions_text(self) -> str:
        return ". ".join(self.conditions)

    @property
    def description(self) -> str:
        """Return the rate's name, followed by any conditions in parentheses."""
        conditions = "; ".join(text[0].lower() + text[1:] for text in self.conditions)
        return f"{self.name} ({conditions})" if conditions else self.name

    @property
    def unit_text(self) -> str:
        """Return the unit as the page prints it, such as "per DS1 per month"."""
        parts = []
        if self.per:
            parts.append(f"per {self.per}")
        if self.unit != Unit.EACH:
            parts.append(f"per {Unit(self.unit).label.lower()}")
        return " ".join(parts) if parts else "each"

    @property
    def price_text(self) -> str:
        if self.amount is None:
            return "ICB" if self.pricing == Pricing.ICB else "As interstate"
        if self.additional_amount is None:
            return f"${price(self.amount)}"
        return f"First ${price(self.amount)}\nAdditional ${price(self.additional_amount)}"

    def _describe_call_types(self) -> str:
        if not self.call_types:
            return ""
        call_types = get_text_list(
            [CallType(call_type).label.lower() for call_type in self.call_types], "and"
        )
        return f"{call_types} calls"

    def _describe_routes(self) -> str:
        if set(self.routes) == {Route.OWN_TANDEM, Route.OTHER_TANDEM}:
            return "tandem"
        return " or ".join(Route(route).label.lower() for route in self.routes)

    def _describe_mileage_band(self) -> str:
        limits = []
        if self.miles_over is not None:
            limits.append(f"over {self.miles_over}")
        if self.miles_to is not None:
            limits.append(f"up to {self.miles_to}")
        if not limits:
            return ""
        last_number = self.miles_over if self.miles_to is None else self.miles_to
        noun = "mile" if last_number == 1 else "miles"
        return " ".join([*limits, noun])

    def _describe_dates(self) -> str:
        limits = []
        if self.first_day:
            limits.append(f"from {long_date(self.first_day)}")
        if self.last_day:
            limits.append(f"through {long_date(self.last_day)}")
        return " ".join(limits)


Item = Paragraph | Term | Rate
