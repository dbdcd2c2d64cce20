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

MAX_VALUES = 1000
MAX_SAMPLES = 20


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


class SuspenseApi(CarrierApi):
    """Group suspended records by reason. Given a `reason`, group by value and add samples."""

    read_right = Right.READ_BOOKS
    serializer_class = SuspenseSerializer

    @extend_schema(parameters=[SuspenseQuerySerializer])
    def get(self, request: Request) -> Response:
        query = self.valid_query(SuspenseQuerySerializer)
        reason = query.get("reason")
        file = query.get("file")
        if not reason:
            return self.answer({"groups": suspense.group_by_reason(file=file), "samples": []})
        parts = suspense.parts_with_reason(reason, file=file)
        return self.answer(
            {
                "groups": suspense.group_by_value(reason, file=file, limit=MAX_VALUES),
                "samples": suspense.read_records(parts, reason=reason, limit=MAX_SAMPLES),
            }
        )


class SuspenseReleaseApi(CarrierApi):
    """Validate every suspended record again.

    Saving a trunk group, end office, source, discard rule or mapping does this automatically.
    """

    write_right = Right.BILL
    serializer_class = JobSerializer

    @extend_schema(request=None, responses={202: JobSerializer})
    def post(self, request: Request) -> Response:
        if (job := suspense.request_release()) is None:
            raise Refused("Nothing is in suspense.")
        return self.answer(job, 202)


class DiscardSerializer(serializers.ModelSerializer[Discard]):
    value = serializers.CharField(
        default=None, allow_null=True, allow_blank=True, help_text="Null discards every value."
    )
    job = JobSerializer(read_only=True)

    class Meta:
        model = Discard
        fields = (
            "id",
            "url",
            "reason",
            "value",
            "file",
            "note",
            "actor",
            "created_at",
            "records",
            "job",
        )
        read_only_fields = ("actor", "created_at", "records")


class DiscardViewSet(ReadViewSet):
    """Decisions not to bill suspended records."""

    read_right = Right.READ_BOOKS
    write_right = Right.BILL
    queryset = Discard.objects.select_related("job")
    filterset_fields = ("reason", "file")
    serializer_class = DiscardSerializer

    @extend_schema(responses={202: DiscardSerializer})
    def create(self, request: Request) -> Response:
        """Discard the records with this reason, and this value and file if given. Poll `job`."""
        decision = suspense.request_discard(**self.valid(DiscardSerializer), now=timezone.now())
        return self.answer(decision, 202)
