from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers import tables
from carriers.api.base import ReadViewSet
from carriers.models import AuditEntry, Job
from carriers.roles import Right
from carriers.services import jobs


class JobSerializer(serializers.ModelSerializer[Job]):
    class Meta:
        model = Job
        fields = (
            *("id", "url", "kind", "title", "status", "step", "percent", "error", "requested_by"),
            *("queued_at", "finished_at", "retry_at"),
        )


class JobViewSet(ReadViewSet):
    """Long work. Poll a job until its status is `done` or `failed`."""

    read_right, write_right = Right.READ_BOOKS, Right.BILL
    queryset, filterset_class = Job.objects.all(), tables.JobFilter
    serializer_class = JobSerializer

    @extend_schema(request=None, responses={202: JobSerializer})
    @action(detail=True, methods=["post"])
    def retry(self, request: Request, pk: str) -> Response:
        """Queue a failed job again."""
        job = self.get_object()
        jobs.retry(job=job, now=timezone.now())
        return self.answer(job, 202)


class AuditEntrySerializer(serializers.ModelSerializer[AuditEntry]):
    kind = serializers.CharField()

    class Meta:
        model = AuditEntry
        fields = ("id", "url", "at", "actor", "action", "kind", "record_id", "before", "after")


class AuditEntryViewSet(ReadViewSet):
    """Every change to money or settings. The keys of `before` and `after` are database columns."""

    read_right = Right.READ_BOOKS
    queryset, filterset_class = AuditEntry.objects.all(), tables.AuditFilter
    serializer_class = AuditEntrySerializer
