from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.attachments import AttachmentViewSet
from carriers.roles import Right
from common.trade import state_choices
from tariffs.models import TariffImport
from tariffs.services import import_report, imports


class TariffImportSerializer(serializers.ModelSerializer[TariffImport]):
    status = serializers.CharField(help_text=f"One of: {', '.join(TariffImport.STATUSES)}.")
    error = serializers.CharField(source="job.error", default="")
    warnings = serializers.ListField(child=serializers.CharField())

    class Meta:
        model = TariffImport
        fields = (
            "id",
            "url",
            "name",
            "size",
            "code",
            "state",
            "status",
            "error",
            "job",
            "filing",
            "warnings",
        )


class TariffUploadSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(help_text="A .docx, PDF or text file.")
    code = serializers.SlugField(max_length=50)
    state = serializers.ChoiceField(
        state_choices(), allow_blank=True, help_text="Blank for the interstate tariff."
    )


class ImportReportSerializer(serializers.Serializer[Any]):
    pages = serializers.ListField(child=serializers.DictField())
    rates = serializers.ListField(child=serializers.DictField())
    terms = serializers.DictField()
    warnings = serializers.ListField(child=serializers.CharField())


class TariffImportViewSet(mixins.ListModelMixin, AttachmentViewSet):
    """An import's `filing` is a draft. Edit its pages like any other's, and file it to accept."""

    read_right = Right.READ_BOOKS
    write_right = Right.EDIT_TARIFFS
    queryset = TariffImport.objects.select_related("job", "filing")
    serializer_class = TariffImportSerializer
    filterset_fields = ("code", "state")
    parser_classes = (MultiPartParser,)

    @extend_schema(request=TariffUploadSerializer, responses={202: TariffImportSerializer})
    def create(self, request: Request) -> Response:
        """Upload a tariff document. It is read in the background."""
        return self.answer(imports.start_import(**self.valid(TariffUploadSerializer)), 202)

    @extend_schema(responses=ImportReportSerializer)
    @action(detail=True)
    def report(self, request: Request, pk: str) -> Response:
        """Return what was read, as `meetpoint import-tariff --json` prints it."""
        return Response(import_report.build_report(self.get_object(), self.today))
