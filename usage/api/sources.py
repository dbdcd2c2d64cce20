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
            "id",
            "url",
            "name",
            "is_default",
            "format",
            "mapping",
            "time_zone",
            "date_order",
            "direction",
            "inbox",
            "expects_every_day",
        )


class UsageSourceViewSet(RecordViewSet):
    """Where call files come from, and how they are read."""

    read_right = Right.READ_BOOKS
    write_right = Right.BILL
    queryset = UsageSource.objects.all()
    filterset_class = filtersets.UsageSourceFilterSet
    serializer_class = SourceSerializer
    save = sources.save_source


class RuleSerializer(RecordSerializer):
    class Meta:
        model = DiscardRule
        fields = ("id", "url", "source", "reason", "value", "note")


class DiscardRuleViewSet(RecordViewSet):
    """Rules that discard a source's records, both in suspense now and in its later files."""

    read_right = Right.READ_BOOKS
    write_right = Right.BILL
    queryset = DiscardRule.objects.all()
    filterset_class = filtersets.DiscardRuleFilterSet
    serializer_class = RuleSerializer
    save = sources.save_rule


class MappingSerializer(RecordSerializer):
    layout = serializers.DictField(help_text="The settings, which the manual's Formats page lists.")

    class Meta:
        model = Mapping
        fields = ("id", "url", "name", "layout")


class TrialSerializer(serializers.Serializer[Any]):
    file = serializers.FileField()
    layout = serializers.JSONField(help_text="The same settings as a mapping's `layout`.")


class PreviewedSerializer(serializers.Serializer[Any]):
    """A value that could not be read is null. A record with a `reason` would be suspended."""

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
    """The call file formats that the carrier has defined for itself."""

    read_right = Right.READ_BOOKS
    write_right = Right.BILL
    queryset = Mapping.objects.all()
    filterset_class = filtersets.MappingFilterSet
    serializer_class = MappingSerializer
    save = sources.save_mapping
    remove = sources.delete_mapping

    @extend_schema(request={"multipart/form-data": TrialSerializer}, responses=PreviewSerializer)
    @action(detail=False, methods=["post"])
    def preview(self, request: Request) -> Response:
        """Show how a layout would read a file's first rows. Nothing is stored."""
        # The preview needs Polars, which is slow to load.
        from usage.services import preview

        data = self.valid(TrialSerializer)
        if not isinstance(data["layout"], dict):
            raise Refused("Send a JSON object.", field="layout")
        layout = sources.validate_layout(data["layout"])
        rows = preview.preview_records(preview.read_upload_sample(data["file"]), layout)
        return Response(PreviewSerializer({"results": rows}).data)
