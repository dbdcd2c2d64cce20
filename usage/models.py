"""Calls live in Parquet files. These tables list the files and hold their daily totals."""

from django.db import models

from carriers.models import EndOffice, Job, audited
from common.links import link
from common.models import TenantModel
from common.trade import CallClass, CallType, Direction, Routing


class Reason(models.TextChoices):
    """Why a record is suspended, in the order that they are checked."""

    CELLS = "cells", "Wrong number of cells"
    DATE = "date", "Impossible or unreadable date"
    DURATION = "duration", "Negative or unreadable duration"
    DIRECTION = "direction", "Unknown direction"
    END_OFFICE = "end_office", "Unknown end office"
    ROUTING = "routing", "Unknown routing"
    CIC = "cic", "Missing or unreadable CIC or OCN"
    CALL_TYPE = "call_type", "Unknown call type"
    JURISDICTION = "jurisdiction", "Unknown jurisdiction"
    NUMBER = "number", "Phone number ruined by a spreadsheet"


class UsageFile(TenantModel):
    """A call file as it arrived, and what became of its records."""

    name = models.CharField("file", max_length=255)
    size = models.BigIntegerField()
    stored_name = models.TextField()
    sha256 = models.TextField()
    format = models.TextField()
    # Of times with no offset. Blank is each end office's own.
    time_zone = models.TextField(blank=True)
    received_at = models.DateTimeField("received", auto_now_add=True)
    job = models.OneToOneField(Job, models.PROTECT, null=True, related_name="+")

    imported_at = models.DateTimeField(null=True)
    read = models.BigIntegerField(default=0)
    accepted = models.BigIntegerField(default=0)
    duplicate = models.BigIntegerField(default=0)
    suspended = models.BigIntegerField(default=0)
    suspended_by_reason = models.JSONField(default=dict)
    first_day = models.DateField(null=True)
    last_day = models.DateField(null=True)

    class Meta:
        ordering = ("-id",)
        verbose_name = "call file"
        constraints = (
            models.CheckConstraint(
                condition=models.Q(
                    read=models.F("accepted") + models.F("duplicate") + models.F("suspended")
                ),
                name="every_record_accounted_for",
            ),
        )
        triggers = (audited(hide=("stored_name", "job_id")),)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return link("usage-file", self.pk)

    @property
    def status(self) -> str:
        if self.imported_at:
            return "imported"
        return "failed" if self.job and self.job.status == Job.Status.FAILED else "importing"

    def get_status_display(self) -> str:
        return self.status.capitalize()


class ArchivePart(TenantModel):
    """One Parquet file: a call file's accepted calls of one month, or its suspended records."""

    class Kind(models.TextChoices):
        CALLS = "calls"
        SUSPENDED = "suspended"

    file = models.ForeignKey(UsageFile, models.PROTECT, related_name="parts")
    kind = models.TextField(choices=Kind)
    # Of the Parquet columns, which docs/call-files.md lists.
    version = models.PositiveSmallIntegerField(default=1)
    stored_name = models.TextField()
    sha256 = models.TextField()
    records = models.BigIntegerField()
    first_day = models.DateField(null=True)
    last_day = models.DateField(null=True)

    class Meta:
        indexes = (models.Index(fields=["carrier", "last_day"]),)

    def __str__(self) -> str:
        return self.stored_name


class DailyUsage(TenantModel):
    """A day's like calls from one file. The account is found when billing, from the CIC or OCN."""

    # The same-carrier keys enforce these links; a second pair would double the cost of an import.
    file = models.ForeignKey(UsageFile, models.PROTECT, db_constraint=False)
    end_office = models.ForeignKey(EndOffice, models.PROTECT, db_constraint=False)
    day = models.DateField()
    cic = models.TextField(blank=True)
    # Only for calls with no CIC.
    ocn = models.TextField(blank=True)
    direction = models.TextField(choices=Direction.choices)
    call_type = models.TextField(choices=CallType.choices)
    routing = models.TextField(choices=Routing.choices)
    call_class = models.TextField(choices=CallClass.choices)
    has_calling_number = models.BooleanField()

    calls = models.BigIntegerField()
    answered = models.BigIntegerField()
    tenths = models.BigIntegerField()
    # For tariffs that round each call up, which cannot be worked out from a sum.
    minutes_up = models.BigIntegerField()

    class Meta:
        verbose_name_plural = "calls"
        indexes = (models.Index(fields=["carrier", "cic", "day"]),)

    def __str__(self) -> str:
        return f"{self.calls} calls on {self.day}"
