from django.db import models

from billing.models import Book
from carriers.models import Job, audited
from common.models import TenantModel


class AccountCode(TenantModel):
    """What the carrier's general ledger calls one of Meetpoint's books."""

    book = models.TextField(choices=Book)
    code = models.CharField(max_length=40)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["carrier", "book"], name="one_code"),)
        triggers = (audited(),)

    def __str__(self) -> str:
        return self.code


class Export(TenantModel):
    """All of a carrier's data, as one zip."""

    requested_by = models.TextField("asked for by")
    requested_at = models.DateTimeField("asked for", auto_now_add=True)
    job = models.OneToOneField(Job, models.PROTECT, null=True, related_name="+")
    # Blank until it is made, and again once a later one replaces it.
    stored_name = models.TextField(blank=True)
    sha256 = models.TextField(blank=True)
    size = models.BigIntegerField(null=True)

    class Meta:
        ordering = ("-id",)
        triggers = (audited(hide=("stored_name", "job_id")),)

    def __str__(self) -> str:
        return f"Export of {self.requested_at:%Y-%m-%d}"
