"""The filed page is the rate table: every rate and term stands on one revision of one page."""

from datetime import date

import pgtrigger
from django.contrib.humanize.templatetags.humanize import ordinal
from django.contrib.postgres.fields import ArrayField
from django.core.validators import RegexValidator
from django.db import models
from django.db.models import F, Q

from carriers.models import audited
from common.dates import long_date
from common.links import link
from common.models import TenantModel, through
from common.trade import (
    STATES,
    CallType,
    Direction,
    Interconnection,
    Pricing,
    Route,
    Unit,
    state_choices,
)
from common.triggers import frozen_with
from tariffs.terms import TermValue, parse_term


class Tariff(TenantModel):
    customer_sees = "true"

    class RevisionStyle(models.TextChoices):
        ORDINAL = "ordinal", "4th Revised Page 15"
        NUMBERED = "numbered", "Page 15, Revision 4"

    code = models.SlugField(db_index=False)
    name = models.CharField(max_length=120)
    # Blank for the federal tariff.
    state = models.CharField(max_length=2, choices=state_choices, blank=True)
    regulator = models.CharField(max_length=120)
    page_word = models.CharField(max_length=10, default="Page")
    revision_style = models.TextField(choices=RevisionStyle, default=RevisionStyle.ORDINAL)
    numbered_per_section = models.BooleanField(default=False)
    symbols = models.CharField(max_length=12, default="CDIMNRT")
    notice = models.TextField(blank=True)

    class Meta:
        ordering = ("state",)
        constraints = (
            models.UniqueConstraint(fields=["carrier", "code"], name="one_tariff_code"),
            models.UniqueConstraint(fields=["carrier", "state"], name="one_tariff_a_state"),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return link("tariff", self.pk)

    @property
    def jurisdiction(self) -> str:
        return STATES.get(self.state, "Interstate")


class Filing(TenantModel):
    customer_sees = "status = 'filed'"

    class Status(models.TextChoices):
        DRAFT = "draft"
        # It is effective once its date has come, so that is not stored.
        FILED = "filed"
        WITHDRAWN = "withdrawn"
        REJECTED = "rejected"

    tariff = models.ForeignKey(Tariff, models.PROTECT, related_name="filings")
    status = models.TextField(choices=Status, default=Status.DRAFT)
    description = models.CharField(max_length=200)
    issued_on = models.DateField()
    effective_on = models.DateField()
    officer = models.CharField("issuing officer", max_length=120, blank=True)
    docket = models.CharField("docket or transmittal number", max_length=60, blank=True)

    class Meta:
        ordering = ("-effective_on", "-id")
        constraints = (
            models.CheckConstraint(
                condition=Q(issued_on__lte=F("effective_on")), name="issued_before_effective"
            ),
        )
        triggers = (
            audited(),
            pgtrigger.Trigger(
                name="frozen",
                when=pgtrigger.Before,
                operation=pgtrigger.Update | pgtrigger.Delete,
                func="""
                    IF OLD.status = 'draft' OR (TG_OP = 'UPDATE' AND OLD.status = 'filed'
                        AND NEW.status IN ('withdrawn', 'rejected')
                        AND to_jsonb(OLD) - 'status' = to_jsonb(NEW) - 'status') THEN
                        RETURN COALESCE(NEW, OLD);
                    END IF;
                    RAISE EXCEPTION 'A filing cannot change once it is filed';
                """,
            ),
        )

    def __str__(self) -> str:
        return self.description


class PageRevision(TenantModel):
    customer_sees = through("tariffs_filing", "filing_id")

    filing = models.ForeignKey(Filing, models.CASCADE, related_name="pages")
    # Set only where the tariff numbers its pages per section.
    section = models.PositiveSmallIntegerField(default=0)
    number = models.CharField(
        max_length=12, validators=[RegexValidator(r"^[0-9]+(\.[0-9]+)*\Z", "Like 15 or 15.1.")]
    )
    revision = models.PositiveSmallIntegerField(default=0)
    title = models.CharField(max_length=120)
    # A revision that takes the page out of the tariff.
    cancelled = models.BooleanField(default=False)

    class Meta:
        constraints = (
            models.UniqueConstraint(
                fields=["filing", "section", "number"], name="one_page_a_filing"
            ),
        )
        triggers = (
            audited(),
            frozen_with(
                "SELECT status <> 'draft' FROM tariffs_filing WHERE id = {row}.filing_id",
                "A filed page cannot change",
            ),
        )

    def __str__(self) -> str:
        return self.label

    def get_absolute_url(self) -> str:
        return link("tariff-page", self.pk)

    @property
    def place(self) -> tuple[int, ...]:
        """Sorts 15.1 between 15 and 16, and 15.10 after 15.9."""
        return (self.section, *map(int, self.number.split(".")))

    @property
    def label(self) -> str:
        tariff = self.filing.tariff
        page = f"{tariff.page_word} {self.number}"
        if tariff.revision_style == Tariff.RevisionStyle.NUMBERED:
            page = f"{page}, Revision {self.revision}"
        else:
            page = (
                f"{ordinal(self.revision)} Revised {page}" if self.revision else f"Original {page}"
            )
        return f"Section {self.section}, {page}" if tariff.numbered_per_section else page

    @property
    def citation(self) -> str:
        return f"{self.filing.tariff.name}, {self.label}"


class PageItem(TenantModel):
    """Something that stands on a page."""

    customer_sees = through("tariffs_pagerevision", "page_id")

    page = models.ForeignKey(PageRevision, models.CASCADE, related_name="%(class)ss")
    position = models.PositiveSmallIntegerField()
    section = models.CharField(max_length=20, blank=True)
    # The revision symbol in the margin: I, R, N and so on.
    symbol = models.CharField(max_length=1, blank=True)

    class Meta:
        abstract = True


def _item_triggers() -> tuple[pgtrigger.Trigger, ...]:
    filed = """
        SELECT status <> 'draft' FROM tariffs_filing filing
        JOIN tariffs_pagerevision page ON page.filing_id = filing.id WHERE page.id = {row}.page_id
    """
    return audited(), frozen_with(filed, "A filed page cannot change")


class Paragraph(PageItem):
    text = models.TextField()

    class Meta:
        ordering = ("position",)
        triggers = _item_triggers()

    def __str__(self) -> str:
        return self.text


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


class Rate(PageItem):
    # Blank on a rate that mirrors every element of the federal tariff.
    element = models.SlugField(blank=True, db_index=False)
    name = models.CharField(max_length=80)
    unit = models.TextField(choices=Unit.choices)
    pricing = models.TextField(choices=Pricing.choices, default=Pricing.FIXED.value)
    amount = models.DecimalField(max_digits=18, decimal_places=10, null=True, blank=True)
    # For each unit after an order's first.
    additional_amount = models.DecimalField(max_digits=18, decimal_places=10, null=True, blank=True)

    direction = models.TextField(choices=Direction.choices, blank=True)
    call_types = ArrayField(models.TextField(choices=CallType.choices), default=list, blank=True)
    routes = ArrayField(models.TextField(choices=Route.choices), default=list, blank=True)
    interconnection = models.TextField(choices=Interconnection.choices, blank=True)
    miles_over = models.PositiveIntegerField(null=True, blank=True)
    miles_to = models.PositiveIntegerField(null=True, blank=True)
    not_under_meet_point = models.BooleanField(default=False)
    # A dated step, printed on the page ahead of time. Both days are included.
    first_day = models.DateField(null=True, blank=True)
    last_day = models.DateField(null=True, blank=True)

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
        call_types = ", ".join(CallType(each).label.lower() for each in self.call_types)
        parts = [
            self.direction,
            call_types and f"{call_types} calls",
            "tandem" if any_tandem else routes,
            self.interconnection and Interconnection(self.interconnection).label,
            _span("over", self.miles_over, "up to", self.miles_to, " miles"),
            "not under meet-point billing" if self.not_under_meet_point else "",
            _span("from", self.first_day, "through", self.last_day),
        ]
        return [part[0].upper() + part[1:] for part in parts if part]


def _span(
    low_word: str, low: int | date | None, high_word: str, high: int | date | None, unit: str = ""
) -> str:
    ends = [
        f"{word} {long_date(end) if isinstance(end, date) else end}"
        for word, end in ((low_word, low), (high_word, high))
        if end is not None
    ]
    return " ".join(ends) + unit if ends else ""
