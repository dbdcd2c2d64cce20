"""Where call files come from, and how each kind is read."""

from django.core.validators import RegexValidator
from django.db import models

from carriers.models import audited
from carriers.models.carrier import validate_time_zone
from common.models import TenantModel
from common.trade import Direction
from common.web.links import link
from usage import formats, reference
from usage.formats.layout import Layout
from usage.reasons import BY_NUMBER, Reason


class DateOrder(models.TextChoices):
    MONTH_FIRST = reference.MONTH_FIRST, "Month first: 09/01/2026 is September 1"
    DAY_FIRST = reference.DAY_FIRST, "Day first: 01/09/2026 is September 1"


class Mapping(TenantModel):
    """A carrier's own format."""

    name = models.CharField(max_length=60, help_text="Such as the make of the switch.")
    # The settings of a `Layout`.
    layout = models.JSONField()
    # The first lines of the file that it was built on, for its preview.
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

    def as_layout(self) -> Layout:
        return Layout.checked(self.layout)


class UsageSource(TenantModel):
    name = models.CharField(max_length=60, help_text="Such as the switch or the tandem's owner.")
    # Takes the files that name no source.
    is_default = models.BooleanField(default=False, editable=False)
    format = models.CharField(
        max_length=40, blank=True, help_text="A built-in format. Blank: detected in each file."
    )
    mapping = models.ForeignKey(
        Mapping, models.PROTECT, null=True, blank=True, related_name="sources"
    )
    time_zone = models.CharField(
        max_length=60,
        blank=True,
        validators=[validate_time_zone],
        help_text="A time that carries its own offset, such as -05:00, is always read by that.",
    )
    date_order = models.TextField(choices=DateOrder, blank=True)
    direction = models.TextField(
        choices=Direction.choices,
        blank=True,
        help_text="For records that show no direction, such as FreeSWITCH's.",
    )
    expects_every_day = models.BooleanField(
        "warn of missing and thin days",
        default=True,
        help_text="Clear this for a source that sends only now and then.",
    )
    inbox = models.CharField(
        "inbox folder",
        max_length=40,
        blank=True,
        validators=[
            RegexValidator(r"^[a-z0-9][a-z0-9_-]*\Z", "Use small letters, digits and hyphens.")
        ],
        help_text="Name a folder, and files that are put in it on the server are imported.",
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
        return formats.built_in()[self.format].title if self.format else "Detected"


class DiscardRule(TenantModel):
    """Records that a source sends, but that are never to be billed."""

    source = models.ForeignKey(UsageSource, models.CASCADE, related_name="rules")
    reason = models.TextField("discard when", choices=Reason)
    value = models.CharField(
        max_length=200,
        blank=True,
        help_text="The kind, trunk group or other value that Suspense shows, or a number's first "
        "digits. Blank discards every record with that reason.",
    )
    note = models.CharField("why", max_length=200, help_text="Kept with each record.")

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
        value = f"{' ' if self.reason in BY_NUMBER else ': '}{self.value}" if self.value else ""
        return f"the rule “{self.get_reason_display()}{value}”"

    def get_absolute_url(self) -> str:
        return link("usage-source", self.source_id)
