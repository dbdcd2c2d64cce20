from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import ReadViewSet
from carriers.jobs import services as jobs
from carriers.jobs.filtersets import JobFilterSet
from carriers.models import Job
from carriers.roles import Right


class JobSerializer(serializers.ModelSerializer[Job]):
    class Meta:
        model = Job
        fields = (
            "id",
            "url",
            "kind",
            "title",
            "status",
            "step",
            "percent",
            "error",
            "requested_by",
            "queued_at",
            "finished_at",
            "retry_at",
        )


class JobViewSet(ReadViewSet):
    """Background jobs, such as imports. Poll a job until its status is `done` or `failed`."""

    read_right = Right.READ_BOOKS
    write_right = Right.BILL
    queryset = Job.objects.all()
    filterset_class = JobFilterSet
    serializer_class = JobSerializer

    @extend_schema(request=None, responses={202: JobSerializer})
    @action(detail=True, methods=["post"])
    def retry(self, request: Request, pk: str) -> Response:
        """Queue a failed job again."""
        job = self.get_object()
        jobs.retry_on_request(job)
        return self.answer(job, 202)
