"""What stands on a page."""

from datetime import date
from decimal import Decimal

import pgtrigger
from django.contrib.postgres.fields import ArrayField
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.utils.text import Truncator, get_text_list, slugify

from carriers.models import audited
from common.dates import long_date
from common.db.triggers import frozen_with
from common.models import TenantModel, through
from common.money import price
from common.trade import CallType, Direction, Interconnection, Pricing, Route, Unit
from common.validators import validate_year
from tariffs.models.filings import PageRevision
from tariffs.terms import TermValue, parse_term


class PageItem(TenantModel):
    customer_sees = through("tariffs_pagerevision", "page_id")

    page = models.ForeignKey(PageRevision, models.CASCADE, related_name="%(class)ss")
    position = models.PositiveSmallIntegerField()
    section = models.CharField("section number", max_length=20, blank=True)
    # The letters in the margin, such as I or MR. A draft's are worked out whenever it is read.
    symbol = models.CharField(max_length=4, blank=True)
    # In place of the proposed letters, for as long as the change allows it. "-" is for none.
    chosen_symbol = models.CharField("symbol", max_length=4, blank=True)

    class Meta:
        abstract = True

    @property
    def kind(self) -> str:
        return str(self._meta.model_name)


def _item_triggers() -> tuple[pgtrigger.Trigger, ...]:
    filed = """
        SELECT status <> 'draft' FROM tariffs_filing filing
        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = {row}.page_id
    """
    return audited(), frozen_with(filed, "A filed page cannot change")


class Paragraph(PageItem):
    heading = models.CharField(max_length=80, blank=True)
    text = models.TextField(max_length=4000, blank=True)

    class Meta:
        ordering = ("position",)
        triggers = _item_triggers()

    def __str__(self) -> str:
        return self.heading or Truncator(self.text).chars(60)


class Term(PageItem):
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


def _amount(name: str, help_text: str) -> "models.DecimalField[Decimal | None, Decimal | None]":
    return models.DecimalField(
        name,
        max_digits=18,
        decimal_places=10,
        null=True,
        blank=True,
        validators=[MinValueValidator(0)],
        help_text=help_text,
    )


def element_code(name: str) -> str:
    """Blank for a name with no letter or digit."""
    return slugify(name).replace("-", "_")[:50]


class Rate(PageItem):
    class Category(models.TextChoices):
        END_OFFICE = "end_office", "End office switching"
        TRANSPORT = "transport", "Tandem switching or transport"
        BLENDED = "blended", "Both, in one rate"
        OTHER = "other", "Neither"

    # Blank on a rate that mirrors every element of the federal tariff.
    element = models.SlugField(
        "element code",
        blank=True,
        db_index=False,
        help_text="The rates of one element share a code, which invoices carry in their data.",
    )
    name = models.CharField(max_length=80)
    unit = models.TextField("charged per", choices=Unit.choices)
    per = models.CharField(
        "what is counted", max_length=40, blank=True, help_text="Such as order, trunk or DS1."
    )
    pricing = models.TextField(choices=Pricing.choices, default=Pricing.FIXED.value)
    amount = _amount("rate", "In dollars.")
    additional_amount = _amount("each additional", "For each one after an order's first.")
    category = models.TextField(
        "it pays for",
        choices=Category,
        blank=True,
        help_text="Decides which federal cap it is checked against.",
    )

    direction = models.TextField(choices=Direction.choices, blank=True)
    call_types = ArrayField(models.TextField(choices=CallType.choices), default=list, blank=True)
    routes = ArrayField(models.TextField(choices=Route.choices), default=list, blank=True)
    interconnection = models.TextField(choices=Interconnection.choices, blank=True)
    miles_over = models.PositiveIntegerField(
        "over this many miles", null=True, blank=True, validators=[MaxValueValidator(99_999)]
    )
    miles_to = models.PositiveIntegerField(
        "up to this many miles", null=True, blank=True, validators=[MaxValueValidator(99_999)]
    )
    not_under_meet_point = models.BooleanField("not under meet-point billing", default=False)
    # A dated step, printed on the page ahead of time. Both days are included.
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
        any_tandem = set(self.routes) == {Route.OWN_TANDEM, Route.OTHER_TANDEM}
        routes = " or ".join(Route(route).label.lower() for route in self.routes)
        call_types = get_text_list(
            [CallType(each).label.lower() for each in self.call_types], "and"
        )
        last_mile = self.miles_over if self.miles_to is None else self.miles_to
        miles = " mile" if last_mile == 1 else " miles"
        parts = [
            self.direction,
            call_types and f"{call_types} calls",
            "tandem" if any_tandem else routes,
            self.interconnection and Interconnection(self.interconnection).label,
            _span("over", self.miles_over, "up to", self.miles_to, miles),
            "not under meet-point billing" if self.not_under_meet_point else "",
            _span("from", self.first_day, "through", self.last_day),
        ]
        return [part[0].upper() + part[1:] for part in parts if part]

    @property
    def conditions_text(self) -> str:
        return ". ".join(self.conditions)

    @property
    def description(self) -> str:
        conditions = "; ".join(each[0].lower() + each[1:] for each in self.conditions)
        return f"{self.name} ({conditions})" if conditions else self.name

    @property
    def unit_text(self) -> str:
        """Such as "per DS1 per month"."""
        period = "" if self.unit == Unit.EACH else Unit(self.unit).label.lower()
        return " ".join(f"per {word}" for word in (self.per, period) if word) or "each"

    @property
    def price_text(self) -> str:
        if self.amount is None:
            return "ICB" if self.pricing == Pricing.ICB else "As interstate"
        if self.additional_amount is None:
            return f"${price(self.amount)}"
        return f"First ${price(self.amount)}\nAdditional ${price(self.additional_amount)}"


Item = Paragraph | Term | Rate


def _span(
    low_word: str, low: int | date | None, high_word: str, high: int | date | None, unit: str = ""
) -> str:
    ends = [
        f"{word} {long_date(end) if isinstance(end, date) else end}"
        for word, end in ((low_word, low), (high_word, high))
        if end is not None
    ]
    return " ".join(ends) + unit if ends else ""
