from django.db import models

from carriers.models import Job, audited
from common.models import Attachment
from common.trade import state_choices
from common.web.links import link
from tariffs.models.filings import Filing


class TariffImport(Attachment):
    """A tariff document as it was uploaded, and what reading it produced."""

    STATUSES = ("reading", "failed", "draft", "accepted", "deleted")

    code = models.SlugField(db_index=False)
    # This is blank for the interstate tariff.
    state = models.CharField(max_length=2, choices=state_choices, blank=True)
    uploaded_at = models.DateTimeField("uploaded", auto_now_add=True)
    job = models.OneToOneField(Job, models.PROTECT, null=True, related_name="+")
    # This is None until the document has been read, and again if its draft is deleted.
    filing = models.OneToOneField(Filing, models.SET_NULL, null=True, related_name="source")
    # These are about the document as it was read. The checks find whatever an edit can change.
    warnings = models.JSONField(default=list)

    class Meta:
        ordering = ("-id",)
        triggers = (audited(hide=("stored_name", "job_id", "warnings")),)

    def get_absolute_url(self) -> str:
        return link("tariff-import", self.pk)

    @property
    def status(self) -> str:
        if self.job and self.job.is_unfinished:
            return "reading"
        if self.filing:
            return "draft" if self.filing.is_draft else "accepted"
        return "failed" if self.job and self.job.error else "deleted"
