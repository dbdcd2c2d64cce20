from django.contrib.humanize.templatetags.humanize import ordinal
from django.contrib.postgres.fields import ArrayField
from django.core.validators import MaxValueValidator
from django.db import models
from django.urls import reverse

from carriers.models import audited
from common.models import TenantModel
from common.tenancy import current_scope
from common.trade import STATES, state_choices
from common.web.links import link
from tariffs import page_numbers
from tariffs.ordinals import ordinal_word


class Tariff(TenantModel):
    """A tariff holds a carrier's rates and rules for one state, or for interstate service."""

    # Customers cannot see drafts, so this shows them a tariff only after it has been filed.
    customer_sees = "EXISTS (SELECT FROM tariffs_filing WHERE tariff_id = tariffs_tariff.id)"

    class RevisionStyle(models.TextChoices):
        ORDINAL = "ordinal", "4th Revised Page 15"
        NUMBERED = "numbered", "Page 15, Revision 4"
        IN_WORDS = "in_words", "Fourth Revised Page 15"

    code = models.SlugField(
        db_index=False, help_text="Used in web addresses and commands, such as ne-access."
    )
    name = models.CharField(max_length=120, help_text="Printed at the top of each page.")
    # This is blank for the interstate tariff.
    state = models.CharField(max_length=2, choices=state_choices, blank=True)
    regulator = models.CharField(max_length=120)
    regulator_address = models.TextField(
        "regulator's address",
        max_length=300,
        blank=True,
        help_text="Printed in the transmittal letter.",
    )
    issuer_address = models.TextField(
        "issuing officer's address",
        max_length=300,
        blank=True,
        help_text="Printed at the bottom of each page. Leave blank to use the remit-to address.",
    )
    notice_days = models.PositiveSmallIntegerField(
        "notice period (days)",
        null=True,
        blank=True,
        validators=[MaxValueValidator(365)],
        help_text="The days that the regulator requires between the issue and effective dates.",
    )
    page_word = models.CharField(
        "name for a page",
        max_length=10,
        default="Page",
        choices=[(word, word) for word in ("Page", "Leaf", "Sheet")],
    )
    revision_style = models.TextField(choices=RevisionStyle, default=RevisionStyle.ORDINAL)
    numbered_per_section = models.BooleanField(
        "restart page numbers in each section", default=False
    )
    symbols = models.CharField(max_length=12, default="CDIMNRT")
    notice = models.TextField(
        "note on the title page",
        max_length=1000,
        blank=True,
    )
    is_concurrence = models.BooleanField(
        "concurs in another's tariff",
        default=False,
        help_text="For a tariff such as NECA's. Give that tariff's name above. Its rates are "
        "billed and cited, but are neither printed nor published as yours.",
    )
    # An imported tariff has its own title page and contents, so none are generated for it.
    is_imported = models.BooleanField(default=False, editable=False)
    # This counts the corrections to entered pages, which change a schedule without a filing.
    entry_corrections = models.PositiveIntegerField(default=0, editable=False)
    # These are the keys of its template's corrections that it was copied with, or has declined.
    settled_corrections = ArrayField(models.TextField(), default=list, blank=True, editable=False)

    class Meta:
        ordering = ("state",)
        constraints = (
            models.UniqueConstraint(
                fields=["carrier", "code"],
                name="one_tariff_code",
                violation_error_message="Another tariff has this code.",
            ),
            models.UniqueConstraint(fields=["carrier", "state"], name="one_tariff_a_state"),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return link("tariff", self.pk)

    @property
    def public_url(self) -> str:
        return reverse("public-tariff", args=[current_scope().slug, self.code])

    @property
    def jurisdiction(self) -> str:
        return STATES.get(self.state, "Interstate")

    @property
    def counts_revisions(self) -> bool:
        """Return whether pages read "Page 15, Revision 4" and not "4th Revised Page 15"."""
        return self.revision_style == self.RevisionStyle.NUMBERED

    def revision_name(self, revision: int) -> str:
        if self.counts_revisions:
            return f"Revision {revision}"
        return self.revision_in_words(revision)

    def revision_in_words(self, revision: int) -> str:
        if not revision:
            return "Original"
        is_in_words = self.revision_style == self.RevisionStyle.IN_WORDS
        return f"{ordinal_word(revision) if is_in_words else ordinal(revision)} Revised"

    def page_name(self, number: str, section: int = 0) -> str:
        """Return the name of a page without its revision, such as "Section 2, Page 15"."""
        if page_numbers.is_named(number):
            word, _, rest = number.partition(" ")
            return _prefix_section(f"{word} {self.page_word} {rest}".strip(), section)
        return _prefix_section(f"{self.page_word} {number}", section)

    def page_label(self, number: str, revision: int, section: int = 0) -> str:
        """Return the name of one revision of a page, such as "4th Revised Page 15"."""
        page_name = self.page_name(number)
        revision_name = self.revision_name(revision)
        if self.counts_revisions:
            return _prefix_section(f"{page_name}, {revision_name}", section)
        return _prefix_section(f"{revision_name} {page_name}", section)

    def cancels_line(self, number: str, revision: int) -> str:
        """Return the header line that names the revision that a page replaces."""
        if self.counts_revisions:
            return f"Superseding Revision {revision}"
        return f"Cancels {self.page_label(number, revision)}"


def _prefix_section(page: str, section: int) -> str:
    return f"Section {section}, {page}" if section else page
