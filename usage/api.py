from typing import Any

from django.http import FileResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from carriers.api.activity import JobSerializer
from carriers.api.base import ReadViewSet
from carriers.roles import Right
from usage import tables
from usage.models import Reason, UsageFile
from usage.services import importing, suspense
from usage.views import original_download

SUSPENDED_PAGE = 1000


class UsageFileSerializer(serializers.ModelSerializer[UsageFile]):
    status = serializers.ChoiceField(["importing", "imported", "failed"])
    job = JobSerializer()

    class Meta:
        model = UsageFile
        fields = (
            *("id", "url", "name", "size", "sha256"),
            *("format", "time_zone", "received_at", "status"),
            *("job", "read", "accepted", "duplicate", "suspended", "suspended_by_reason"),
            *("first_day", "last_day"),
        )


class UploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField()
    format = serializers.CharField(default="", allow_blank=True)
    time_zone = serializers.CharField(
        default="",
        allow_blank=True,
        help_text="Of times with no offset. Default: each end office's.",
    )


class SuspendedRecordSerializer(serializers.Serializer[Any]):
    line = serializers.IntegerField()
    reason = serializers.ChoiceField(Reason.choices)
    explanation = serializers.CharField()
    value = serializers.CharField()
    text = serializers.CharField()


class SuspendedPageSerializer(serializers.Serializer[Any]):
    next = serializers.URLField(allow_null=True)
    results = SuspendedRecordSerializer(many=True)


class AfterLineSerializer(serializers.Serializer[Any]):
    after_line = serializers.IntegerField(default=0, min_value=0, max_value=2**62)


class UsageFileViewSet(ReadViewSet):
    """Call files, and what became of their records."""

    read_right, write_right = Right.READ_BOOKS, Right.BILL
    queryset, filterset_class = UsageFile.objects.select_related("job"), tables.UsageFileFilter
    serializer_class = UsageFileSerializer
    parser_classes = (MultiPartParser,)

    @extend_schema(request=UploadSerializer, responses={202: UsageFileSerializer})
    def create(self, request: Request) -> Response:
        """Upload a file. A worker imports it: poll its `job`."""
        options = self.valid(UploadSerializer)
        upload = options.pop("file")
        file = importing.receive_file(content=upload, name=upload.name, size=upload.size, **options)
        return self.answer(file, 202)

    @extend_schema(responses={(200, "application/octet-stream"): bytes})
    @action(detail=True)
    def original(self, request: Request, pk: str) -> FileResponse:
        """The file exactly as it arrived."""
        return original_download(self.get_object())

    @extend_schema(parameters=[AfterLineSerializer], responses=SuspendedPageSerializer)
    @action(detail=True)
    def suspended(self, request: Request, pk: str) -> Response:
        """Its suspended records, in the order of their lines."""
        query = AfterLineSerializer(data=request.query_params)
        query.is_valid(raise_exception=True)
        records = suspense.suspended_records(
            self.get_object(), limit=SUSPENDED_PAGE, **query.validated_data
        )
        following = None
        if len(records) == SUSPENDED_PAGE:
            following = replace_query_param(
                request.build_absolute_uri(), "after_line", records[-1].line
            )
        return Response(SuspendedPageSerializer({"next": following, "results": records}).data)
