from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import CarrierApi, ReadViewSet
from carriers.jobs.api import JobSerializer
from carriers.roles import Right
from common.errors import Refused
from common.rest.conventions import PlainDecimalField
from usage.api.files import SuspendedRecordSerializer
from usage.models import Discard, Reason, UsageFile
from usage.services import suspense

VALUES, SAMPLES = 1000, 20


class GroupSerializer(serializers.Serializer[Any]):
    reason = serializers.ChoiceField(Reason.choices)
    explanation = serializers.CharField()
    advice = serializers.CharField()
    value = serializers.CharField(allow_null=True, help_text="Null unless grouped by value.")
    records = serializers.IntegerField()
    minutes = PlainDecimalField()
    first_day = serializers.DateField(allow_null=True)
    last_day = serializers.DateField(allow_null=True)
    files = serializers.IntegerField()


class SuspenseSerializer(serializers.Serializer[Any]):
    groups = GroupSerializer(many=True)
    samples = SuspendedRecordSerializer(many=True)


class SuspenseQuerySerializer(serializers.Serializer[Any]):
    reason = serializers.ChoiceField(Reason.choices, required=False)
    file = serializers.PrimaryKeyRelatedField[UsageFile](
        queryset=UsageFile.objects.all(), required=False
    )


class Suspense(CarrierApi):
    """Suspended records by reason. With a `reason`, by value, and with samples."""

    read_right = Right.READ_BOOKS
    serializer_class = SuspenseSerializer

    @extend_schema(parameters=[SuspenseQuerySerializer])
    def get(self, request: Request) -> Response:
        query = self.valid_query(SuspenseQuerySerializer)
        reason, file = query.get("reason"), query.get("file")
        if not reason:
            return self.answer({"groups": suspense.by_reason(file=file), "samples": []})
        parts = suspense.parts_with(reason, file=file)
        return self.answer(
            {
                "groups": suspense.by_value(reason, file=file, limit=VALUES),
                "samples": suspense.records_in(parts, reason=reason, limit=SAMPLES),
            }
        )


class Release(CarrierApi):
    """Judge every suspended record afresh. A change that may mend some does this by itself."""

    write_right = Right.BILL
    serializer_class = JobSerializer

    @extend_schema(request=None, responses={202: JobSerializer})
    def post(self, request: Request) -> Response:
        if (job := suspense.request_release()) is None:
            raise Refused("Nothing is in suspense.")
        return self.answer(job, 202)


class DiscardSerializer(serializers.ModelSerializer[Discard]):
    value = serializers.CharField(
        default=None, allow_null=True, allow_blank=True, help_text="Null for every value."
    )
    job = JobSerializer(read_only=True)

    class Meta:
        model = Discard
        fields = (
            *("id", "url", "reason", "value", "file", "note"),
            *("actor", "created_at", "records", "job"),
        )
        read_only_fields = ("actor", "created_at", "records")


class DiscardViewSet(ReadViewSet):
    """Decisions not to bill suspended records."""

    read_right, write_right = Right.READ_BOOKS, Right.BILL
    queryset, filterset_fields = Discard.objects.select_related("job"), ("reason", "file")
    serializer_class = DiscardSerializer

    @extend_schema(responses={202: DiscardSerializer})
    def create(self, request: Request) -> Response:
        """Discard those with this reason, and this value and file if given. Poll its `job`."""
        return self.answer(
            suspense.discard(**self.valid(DiscardSerializer), now=timezone.now()), 202
        )
