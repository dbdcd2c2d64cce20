from datetime import date
from typing import TYPE_CHECKING, cast

import pgtrigger
from django.contrib.postgres.fields import ArrayField
from django.core.validators import MaxValueValidator, RegexValidator
from django.db import models
from django.db.models import F, Q
from django.urls import reverse

from carriers.models import audited
from common.db.triggers import frozen_when
from common.models import TenantModel, visible_with_parent
from common.tenancy import current_scope
from common.validators import validate_year
from common.web.links import link
from tariffs import page_numbers
from tariffs.models.tariff import Tariff

if TYPE_CHECKING:
    from tariffs.models.items import Block, Item, Paragraph


TYPE_SIZES = ("Normal", "Small", "Smaller", "Smallest")


class Filing(TenantModel):
    """A filing is a set of tariff pages that are issued and take effect together."""

    # What was filed stays on the public record, even if it was withdrawn or rejected.
    customer_sees = "status <> 'draft'"

    class Status(models.TextChoices):
        DRAFT = "draft"
        FILED = "filed"
        WITHDRAWN = "withdrawn"
        REJECTED = "rejected"

    class Purpose(models.TextChoices):
        CHANGE = "change"
        # This records pages that the regulator already has, from a document.
        IMPORT = "import"
        # This is only ever a draft. It is deleted once its page has replaced the mistaken one.
        ENTRY_CORRECTION = "entry_correction"

    # Users see the stage. "Effective" is not a stored status, because it depends on the date.
    STAGES = ("draft", "filed", "effective", "withdrawn", "rejected")

    tariff = models.ForeignKey(Tariff, models.PROTECT, related_name="filings")
    status = models.TextField(choices=Status, default=Status.DRAFT)
    purpose = models.TextField(choices=Purpose, default=Purpose.CHANGE, editable=False)
    description = models.CharField(
        max_length=200, help_text="A short summary that customers and the public will see."
    )
    explanation = models.TextField(
        max_length=3000,
        blank=True,
        help_text="The reasons for the filing, printed in the transmittal letter.",
    )
    issued_on = models.DateField("issue date", validators=[validate_year])
    effective_on = models.DateField("effective date", validators=[validate_year])
    officer = models.CharField(
        "issuing officer", max_length=120, blank=True, help_text="Name and title."
    )
    docket = models.CharField("docket or transmittal number", max_length=60, blank=True)
    corrects_errors = models.BooleanField(
        "correction filing",
        default=False,
        help_text="Marks the changes (Z), as corrections of errors.",
    )
    # These are the keys of the template's corrections that the filing was drafted from.
    corrections = ArrayField(models.TextField(), default=list, blank=True, editable=False)

    # The next four fields are set when the draft is filed. The sequence numbers a tariff's
    # filings in the order in which they were filed.
    sequence = models.PositiveIntegerField(null=True, editable=False)
    letterhead = models.JSONField(default=dict, editable=False)
    # A letter that was sent before letters listed the changed terms must not gain that list.
    lists_terms = models.BooleanField(default=False, editable=False)
    # These are the generated pages that it issued. See `tariffs.services.front_matter`.
    front_matter = models.JSONField(default=list, editable=False)

    # These record a withdrawal or a rejection.
    closed_on = models.DateField(null=True, editable=False)
    closing_note = models.CharField(max_length=200, blank=True, editable=False)

    class Meta:
        ordering = ("-effective_on", "-id")
        constraints = (
            models.CheckConstraint(
                condition=Q(issued_on__lte=F("effective_on")), name="issued_before_effective"
            ),
        )
        triggers = (
            audited(hide=("front_matter",)),
            pgtrigger.Trigger(
                name="frozen",
                when=pgtrigger.Before,
                operation=pgtrigger.Update | pgtrigger.Delete,
                func="""
                    IF OLD.status = 'draft' OR (TG_OP = 'UPDATE' AND OLD.status = 'filed'
                        AND NEW.status IN ('withdrawn', 'rejected')
                        AND to_jsonb(OLD) - 'status' - 'closed_on' - 'closing_note'
                          = to_jsonb(NEW) - 'status' - 'closed_on' - 'closing_note') THEN
                        RETURN COALESCE(NEW, OLD);
                    END IF;
                    RAISE EXCEPTION 'A filing cannot change once it is filed';
                """,
            ),
        )

    def __str__(self) -> str:
        return self.description

    def get_absolute_url(self) -> str:
        return link("filing", self.pk)

    @property
    def public_url(self) -> str:
        return reverse("public-filing", args=[current_scope().slug, self.tariff.code, self.pk])

    @property
    def is_draft(self) -> bool:
        return self.status == self.Status.DRAFT

    @property
    def is_filed(self) -> bool:
        """Return whether it has been filed, and has not been withdrawn or rejected since."""
        return self.status == self.Status.FILED

    @property
    def goes_to_regulator(self) -> bool:
        """Return whether this is a filing that the carrier submits, and not only a record."""
        return self.purpose == self.Purpose.CHANGE and not self.tariff.is_concurrence

    @property
    def corrects_entry(self) -> bool:
        return self.purpose == self.Purpose.ENTRY_CORRECTION

    @property
    def stands(self) -> bool:
        """Return `is_filed`. Programs written for earlier releases use this name."""
        return self.is_filed

    def stage_on(self, today: date) -> str:
        return "effective" if self.is_filed and self.effective_on <= today else self.status

    @property
    def stage(self) -> str:
        return self.stage_on(self.tariff.carrier.today())

    @property
    def tariff_name(self) -> str:
        return str(self.letterhead.get("tariff") or self.tariff.name)

    @property
    def names(self) -> dict[str, str]:
        """Return the printed names and addresses, as stored at filing, or current for a draft."""
        if self.letterhead:
            return dict(self.letterhead)
        tariff = self.tariff
        return {
            "carrier": tariff.carrier.name,
            "address": tariff.issuer_address or tariff.carrier.remit_to,
            "tariff": tariff.name,
            "regulator": tariff.regulator,
            "regulator_address": tariff.regulator_address,
        }


class PageRevision(TenantModel):
    """A page revision is one version of one tariff page, such as 4th Revised Page 15."""

    customer_sees = visible_with_parent("tariffs_filing", "filing_id")

    filing = models.ForeignKey(Filing, models.CASCADE, related_name="pages")
    # This is zero unless the tariff's page numbers restart in each section.
    section = models.PositiveSmallIntegerField(default=0, validators=[MaxValueValidator(999)])
    number = models.CharField(
        max_length=20,
        validators=[
            RegexValidator(
                page_numbers.PATTERN,
                "Enter a number like 15, 17-3 or Title, or like 15.1 for a page between 15 and 16.",
            )
        ],
    )
    revision = models.PositiveSmallIntegerField(default=0, validators=[MaxValueValidator(9999)])
    # This is the number of the revision that this one was drafted from and replaces.
    based_on = models.PositiveSmallIntegerField(null=True, editable=False)
    # An entered page was on file before it was typed into Meetpoint, so it has no changes to mark.
    entered = models.BooleanField(default=False, editable=False)
    title = models.CharField(max_length=120)
    # A canceled revision removes the page from the tariff.
    cancelled = models.BooleanField("canceled", default=False)
    # This holds the footnotes and the symbols that belong to no item. See
    # `tariffs.services.marking`.
    margin = models.JSONField(default=dict, editable=False)
    own_issued_on = models.DateField(
        "issue date",
        null=True,
        blank=True,
        validators=[validate_year],
        help_text="Only if it differs from the filing's.",
    )
    own_effective_on = models.DateField(
        "effective date",
        null=True,
        blank=True,
        validators=[validate_year],
        help_text="Only if it differs from the filing's.",
    )
    # A page in the carrier's own style has its own header and footer. See `tariffs.frames`.
    frame = models.JSONField(default=dict, blank=True, editable=False)
    type_size = models.PositiveSmallIntegerField(
        choices=list(enumerate(TYPE_SIZES)), default=0, blank=True
    )
    # An imported document may have lost a page's "number", "revision", "issued_on" or
    # "effective_on". The page then has a stand-in for it, which is never printed.
    unknown = ArrayField(models.TextField(), default=list, blank=True, editable=False)
    # Each later filing issues the next revision of an imported check sheet by itself.
    is_check_sheet = models.BooleanField(default=False, editable=False)
    # A draft that corrects a mistake in entering a page has that page here.
    corrects = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, editable=False, related_name="+"
    )

    class Meta:
        verbose_name = "page"
        constraints = (
            models.UniqueConstraint(
                fields=["filing", "section", "number"],
                name="one_page_a_filing",
                violation_error_message="This filing already includes that page.",
            ),
        )
        triggers = (
            audited(),
            frozen_when(
                "SELECT status <> 'draft' FROM tariffs_filing WHERE id = {row}.filing_id",
                "A filed page cannot change",
            ),
        )

    def __str__(self) -> str:
        return self.label

    def get_absolute_url(self) -> str:
        return link("draft-page" if self.filing.is_draft else "tariff-page", self.pk)

    @property
    def public_url(self) -> str:
        return reverse("public-page", args=[current_scope().slug, self.filing.tariff.code, self.pk])

    @property
    def place(self) -> tuple[int, ...]:
        """Return the key that identifies the page across its revisions, and sorts it."""
        return (self.section, *page_numbers.sort_key(self.number))

    @property
    def issued_on(self) -> date:
        return self.own_issued_on or self.filing.issued_on

    @property
    def effective_on(self) -> date:
        return self.own_effective_on or self.filing.effective_on

    @property
    def name(self) -> str:
        if self.filing.tariff.is_concurrence:
            return self.title
        if "number" in self.unknown:
            return f"Unnumbered {self.filing.tariff.page_word.lower()} [{self.number}]"
        return self.filing.tariff.page_name(self.number, self.section)

    @property
    def label(self) -> str:
        if self.filing.tariff.is_concurrence or "revision" in self.unknown:
            return self.name
        return self.filing.tariff.page_label(self.number, self.revision, self.section)

    @property
    def citation(self) -> str:
        return f"{self.filing.tariff_name}, {self.label}"

    @property
    def cancels(self) -> int | None:
        """Return the number of the revision that this one replaces, if there is one."""
        if self.entered and self.revision:
            return self.revision - 1
        return self.based_on

    @property
    def change(self) -> str:
        """Return what the filing does to the page, as a value of `PageChange`."""
        if self.cancelled:
            return "cancelled"
        if self.entered:
            return "entered"
        return "new" if self.based_on is None else "revised"

    @property
    def items(self) -> list["Item"]:
        """Return the page's paragraphs, terms and rates, from top to bottom."""
        items: list[Item] = [*self.paragraphs.all(), *self.terms.all(), *self.rates.all()]
        return sorted(items, key=lambda item: item.position)

    @property
    def blocks(self) -> list["Block"]:
        """Return the items that stand by themselves, each with the rules that its words hold."""
        blocks: list[Block] = []
        for item in self.items:
            if blocks and item.is_held and blocks[-1][0].kind == "paragraph":
                blocks[-1].append(item)
            else:
                blocks.append([item])
        return blocks

    def holder_of(self, rule: "Item") -> "Paragraph | None":
        """Return the paragraph or table row whose words hold the rate or term, if one does."""
        holders = (block[0] for block in self.blocks if rule in block[1:])
        return cast("Paragraph | None", next(holders, None))

    def held_by(self, item: "Item") -> list["Item"]:
        """Return the rates and terms that the item's words hold."""
        return next((block[1:] for block in self.blocks if block[0] == item), [])
