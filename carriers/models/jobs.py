from django.db import models

from common.models import TenantModel
from common.web.links import link


class Job(TenantModel):
    """A background job. The broker carries only its id, so losing the broker loses no work."""

    class Status(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    UNFINISHED = (Status.QUEUED, Status.RUNNING)

    kind = models.TextField()
    title = models.TextField("work")
    arguments = models.JSONField(default=dict)
    # A job that does part of another job's work leaves its result here.
    result = models.JSONField(default=dict)
    status = models.TextField(choices=Status, default=Status.QUEUED)
    step = models.TextField(blank=True)
    percent = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(blank=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    requested_by = models.TextField()
    queued_at = models.DateTimeField("queued")
    finished_at = models.DateTimeField("finished", null=True)
    # This is set after a temporary failure, such as storage or mail being down.
    retry_at = models.DateTimeField(null=True)
    retries = models.PositiveSmallIntegerField(default=0)

    class Meta:
        ordering = ("-id",)
        indexes = (models.Index(fields=["carrier", "status"]),)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return link("job", self.pk)

    @property
    def is_unfinished(self) -> bool:
        return self.status in self.UNFINISHED
