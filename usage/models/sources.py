"""Where call files come from, and how each source's files are read."""

from django.core.validators import RegexValidator
from django.db import models

from carriers.models import audited
from carriers.models.carrier import validate_time_zone
from common.models import TenantModel
from common.trade import Direction
from common.web.links import link
from usage import formats, reference
from usage.formats.layout import FormatLayout
from usage.reasons import NUMBER_PREFIX_REASONS, Reason


class DateOrder(models.TextChoices):
    MONTH_FIRST = reference.MONTH_FIRST, "Month first: 09/01/2026 is September 1"
    DAY_FIRST = reference.DAY_FIRST, "Day first: 01/09/2026 is September 1"


class Mapping(TenantModel):
    """A call file format that a carrier has defined for itself."""

    name = models.CharField(max_length=60, help_text="For example, the make of the switch.")
    # This holds the settings of a `FormatLayout`.
    layout = models.JSONField()
    # The preview uses these first lines of the file that the mapping was built from.
    sample = models.TextField(blank=True)

    class Meta:
        ordering = ("name",)
        constraints = (
            models.UniqueConstraint(
                fields=["carrier", "name"],
                name="one_mapping",
                violation_error_message="There is already a mapping of this name.",
            ),
        )
        triggers = (audited(hide=("sample",)),)

    def __str__(self) -> str:
        return self.name

    def as_layout(self) -> FormatLayout:
        return FormatLayout.checked(self.layout)


class UsageSource(TenantModel):
    """A switch or a tandem owner that sends call files."""

    name = models.CharField(max_length=60, help_text="For example, the switch or the tandem owner.")
    # A file that names no source belongs to the default source.
    is_default = models.BooleanField(default=False, editable=False)
    format = models.CharField(
        max_length=40, blank=True, help_text="A built-in format. Leave blank to detect it."
    )
    mapping = models.ForeignKey(
        Mapping, models.PROTECT, null=True, blank=True, related_name="sources"
    )
    time_zone = models.CharField(
        max_length=60,
        blank=True,
        validators=[validate_time_zone],
        help_text="A time that includes an offset, such as -05:00, always uses that offset.",
    )
    date_order = models.TextField(choices=DateOrder, blank=True)
    direction = models.TextField(
        choices=Direction.choices,
        blank=True,
        help_text="Used for records that have no direction, such as FreeSWITCH's.",
    )
    expects_every_day = models.BooleanField(
        "warn of missing and low-volume days",
        default=True,
        help_text="Clear this for a source that does not have calls every day.",
    )
    inbox = models.CharField(
        "inbox folder",
        max_length=40,
        blank=True,
        validators=[
            RegexValidator(r"^[a-z0-9][a-z0-9_-]*\Z", "Use lowercase letters, digits and hyphens.")
        ],
        help_text="Files placed in this folder on the server are imported automatically.",
    )

    class Meta:
        ordering = ("name",)
        verbose_name = "source"
        constraints = (
            models.UniqueConstraint(
                fields=["carrier", "name"],
                name="one_source",
                violation_error_message="There is already a source of this name.",
            ),
            models.UniqueConstraint(
                fields=["carrier"], condition=models.Q(is_default=True), name="one_default_source"
            ),
            models.UniqueConstraint(
                fields=["carrier", "inbox"],
                condition=~models.Q(inbox=""),
                name="one_source_an_inbox",
                violation_error_message="Another source has that inbox.",
            ),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return link("usage-source", self.pk)

    @property
    def format_title(self) -> str:
        if self.mapping:
            return self.mapping.name
        return formats.built_in_layouts()[self.format].title if self.format else "Auto-detect"


class DiscardRule(TenantModel):
    """A rule that discards some of a source's records, because they are never to be billed."""

    source = models.ForeignKey(UsageSource, models.CASCADE, related_name="rules")
    reason = models.TextField("discard when", choices=Reason)
    value = models.CharField(
        max_length=200,
        blank=True,
        help_text="The record type, trunk group or other value shown in Suspense, or the first "
        "digits of a phone number. Leave blank to discard every record with this reason.",
    )
    note = models.CharField("explanation", max_length=200, help_text="Saved with each record.")

    class Meta:
        ordering = ("reason", "value")
        constraints = (
            models.UniqueConstraint(
                fields=["source", "reason", "value"],
                name="one_discard_rule",
                violation_error_message="The source already has this rule.",
            ),
        )
        triggers = (audited(),)

    def __str__(self) -> str:
        condition = self.get_reason_display()
        if self.value:
            separator = " " if self.reason in NUMBER_PREFIX_REASONS else ": "
            condition = f"{condition}{separator}{self.value}"
        return f"the rule “{condition}”"

    def get_absolute_url(self) -> str:
        return link("usage-source", self.source_id)
