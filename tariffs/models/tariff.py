from django.contrib.humanize.templatetags.humanize import ordinal
from django.core.validators import MaxValueValidator
from django.db import models
from django.urls import reverse

from carriers.models import audited
from common.models import TenantModel
from common.tenancy import current
from common.trade import STATES, state_choices
from common.web.links import link


class Tariff(TenantModel):
    # Once it has a filing that is not a draft, which is all that a customer sees of filings.
    customer_sees = "EXISTS (SELECT FROM tariffs_filing WHERE tariff_id = tariffs_tariff.id)"

    class RevisionStyle(models.TextChoices):
        ORDINAL = "ordinal", "4th Revised Page 15"
        NUMBERED = "numbered", "Page 15, Revision 4"

    code = models.SlugField(
        db_index=False, help_text="Used in web addresses and commands, such as ne-access."
    )
    name = models.CharField(max_length=120, help_text="As at the head of each page.")
    # Blank for the federal tariff.
    state = models.CharField(max_length=2, choices=state_choices, blank=True)
    regulator = models.CharField(max_length=120)
    regulator_address = models.TextField(
        "regulator's address", max_length=300, blank=True, help_text="For the transmittal letter."
    )
    issuer_address = models.TextField(
        "issuing officer's address",
        max_length=300,
        blank=True,
        help_text="At the foot of each page. If blank, the carrier's remit-to address.",
    )
    notice_days = models.PositiveSmallIntegerField(
        "notice period, in days",
        null=True,
        blank=True,
        validators=[MaxValueValidator(365)],
        help_text="What the regulator requires between a filing's issued and effective dates.",
    )
    page_word = models.CharField(
        "a page is called a",
        max_length=10,
        default="Page",
        choices=[(word, word) for word in ("Page", "Leaf", "Sheet")],
    )
    revision_style = models.TextField(choices=RevisionStyle, default=RevisionStyle.ORDINAL)
    numbered_per_section = models.BooleanField(
        "page numbers start again in each section", default=False
    )
    symbols = models.CharField(max_length=12, default="CDIMNRT")
    notice = models.TextField(
        "note on the title page",
        max_length=1000,
        blank=True,
    )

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
        return reverse("public-tariff", args=[current().slug, self.code])

    @property
    def jurisdiction(self) -> str:
        return STATES.get(self.state, "Interstate")

    @property
    def counts_revisions(self) -> bool:
        return self.revision_style == self.RevisionStyle.NUMBERED

    def revision_name(self, revision: int) -> str:
        if self.counts_revisions:
            return f"Revision {revision}"
        return f"{ordinal(revision)} Revised" if revision else "Original"

    def page_name(self, number: str, section: int = 0) -> str:
        return _in_section(f"{self.page_word} {number}", section)

    def page_label(self, number: str, revision: int, section: int = 0) -> str:
        page, which = self.page_name(number), self.revision_name(revision)
        return _in_section(
            f"{page}, {which}" if self.counts_revisions else f"{which} {page}", section
        )

    def cancels_line(self, number: str, revision: int) -> str:
        if self.counts_revisions:
            return f"Superseding Revision {revision}"
        return f"Cancels {self.page_label(number, revision)}"


def _in_section(page: str, section: int) -> str:
    return f"Section {section}, {page}" if section else page
