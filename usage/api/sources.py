from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import RecordSerializer, RecordViewSet
from carriers.roles import Right
from common.errors import Refused
from common.rest.conventions import PlainDecimalField
from usage import filtersets
from usage.models import DiscardRule, Mapping, UsageSource
from usage.services import sources


class SourceSerializer(RecordSerializer):
    class Meta:
        model = UsageSource
        fields = (
            *("id", "url", "name", "is_default", "format", "mapping", "time_zone", "date_order"),
            *("direction", "inbox", "expects_every_day"),
        )


class SourceViewSet(RecordViewSet):
    """Where call files come from, and how they are read."""

    read_right, write_right = Right.READ_BOOKS, Right.BILL
    queryset, filterset_class = UsageSource.objects.all(), filtersets.SourceFilterSet
    serializer_class = SourceSerializer
    save = sources.save_source


class RuleSerializer(RecordSerializer):
    class Meta:
        model = DiscardRule
        fields = ("id", "url", "source", "reason", "value", "note")


class RuleViewSet(RecordViewSet):
    """What a source discards, in suspense now and in its later files."""

    read_right, write_right = Right.READ_BOOKS, Right.BILL
    queryset, filterset_class = DiscardRule.objects.all(), filtersets.RuleFilterSet
    serializer_class = RuleSerializer
    save = sources.save_rule


class MappingSerializer(RecordSerializer):
    layout = serializers.DictField(help_text="Its settings, which the manual's Formats page lists.")

    class Meta:
        model = Mapping
        fields = ("id", "url", "name", "layout")


class TrialSerializer(serializers.Serializer[Any]):
    file = serializers.FileField()
    layout = serializers.JSONField(help_text="As a mapping's.")


class PreviewedSerializer(serializers.Serializer[Any]):
    """Null is what could not be read. A record with a `reason` would be suspended."""

    line = serializers.IntegerField()
    start = serializers.CharField(allow_null=True)
    seconds = PlainDecimalField(allow_null=True)
    direction = serializers.CharField(allow_null=True)
    cic = serializers.CharField(allow_null=True)
    calling_number = serializers.CharField(allow_null=True)
    called_number = serializers.CharField(allow_null=True)
    end_office = serializers.CharField(allow_null=True)
    routing = serializers.CharField(allow_null=True)
    jurisdiction = serializers.CharField(allow_null=True)
    reason = serializers.CharField(allow_null=True)
    value = serializers.CharField(allow_null=True)


class PreviewSerializer(serializers.Serializer[Any]):
    results = PreviewedSerializer(many=True)


class MappingViewSet(RecordViewSet):
    """The carrier's own formats."""

    read_right, write_right = Right.READ_BOOKS, Right.BILL
    queryset, filterset_class = Mapping.objects.all(), filtersets.MappingFilterSet
    serializer_class = MappingSerializer
    save, remove = sources.save_mapping, sources.delete_mapping

    @extend_schema(request={"multipart/form-data": TrialSerializer}, responses=PreviewSerializer)
    @action(detail=False, methods=["post"])
    def preview(self, request: Request) -> Response:
        """A file's first rows, as a layout would read them. Nothing is stored."""
        from usage.services import preview  # it needs Polars

        trial = self.valid(TrialSerializer)
        if not isinstance(trial["layout"], dict):
            raise Refused("Give a JSON object.", field="layout")
        layout = sources.checked_layout(trial["layout"])
        rows = preview.read(preview.sample_of_upload(trial["file"]), layout)
        return Response(PreviewSerializer({"results": rows}).data)
