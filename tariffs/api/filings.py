from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import RecordSerializer, RecordViewSet
from carriers.roles import Right
from common.rest.conventions import PDF
from tariffs import filtersets
from tariffs.api.fields import FindingSerializer
from tariffs.models import Filing
from tariffs.printing import documents
from tariffs.services import checks, filings
from tariffs.services.drafts import refuse_unless_draft
from tariffs.services.marking import Marked


class FilingSerializer(RecordSerializer):
    status = serializers.ChoiceField(Filing.STAGES, source="stage", read_only=True)
    pages: Any = serializers.PrimaryKeyRelatedField(many=True, read_only=True)

    class Meta:
        model = Filing
        fields = (
            *("id", "url", "tariff", "status", "description", "explanation", "issued_on"),
            *("effective_on", "officer", "docket", "corrects_errors", "closed_on", "closing_note"),
            "pages",
        )


class ChecksSerializer(serializers.Serializer[Any]):
    problems = FindingSerializer(many=True, help_text="Each of these stops it from being filed.")
    warnings = FindingSerializer(many=True)
    review_mark = serializers.CharField(help_text="Changes whenever the draft does.")


class RateChangeSerializer(serializers.Serializer[Any]):
    page = serializers.CharField()
    section = serializers.CharField()
    rate = serializers.CharField()
    unit = serializers.CharField()
    was = serializers.CharField(help_text="As printed. Blank for a new rate.")
    now = serializers.CharField(help_text="As printed. Blank for a discontinued rate.")
    symbol = serializers.CharField()


class RateChangesSerializer(serializers.Serializer[Any]):
    results = RateChangeSerializer(many=True)


class FileItSerializer(serializers.Serializer[Any]):
    reviewed = serializers.CharField(
        required=False, help_text="The `review_mark` that was seen. Refused if it has changed."
    )


class ClosingSerializer(serializers.Serializer[Any]):
    note = serializers.CharField(max_length=200, help_text="Customers and the public will see it.")


class FilingViewSet(RecordViewSet):
    """Only a draft can be changed or deleted, and a customer sees no draft."""

    read_right, write_right = Right.ENTER, Right.EDIT_TARIFFS
    queryset = Filing.objects.select_related("tariff__carrier").prefetch_related("pages")
    serializer_class, filterset_class = FilingSerializer, filtersets.FilingFilterSet
    save, remove = filings.save_filing, filings.delete_draft

    @extend_schema(responses=ChecksSerializer)
    @action(detail=True, read_right=Right.READ_BOOKS)
    def checks(self, request: Request, pk: str) -> Response:
        """What to know before filing a draft."""
        marked = Marked(self.get_object())
        refuse_unless_draft(marked.filing)
        found = {
            "problems": checks.problems(marked),
            "warnings": checks.warnings(marked, self.member.carrier.today()),
            "review_mark": documents.review_mark(marked),
        }
        return Response(ChecksSerializer(found).data)

    @extend_schema(responses=RateChangesSerializer)
    @action(detail=True, url_path="rate-changes")
    def rate_changes(self, request: Request, pk: str) -> Response:
        changes = Marked(self.get_object()).rate_changes()
        return Response(RateChangesSerializer({"results": changes}).data)

    @extend_schema(responses=PDF)
    @action(detail=True)
    def package(self, request: Request, pk: str) -> HttpResponse:
        """The transmittal letter, the pages and the redline."""
        return documents.package_download(self.get_object())

    @extend_schema(request=FileItSerializer)
    @action(detail=True, methods=["post"])
    def file(self, request: Request, pk: str) -> Response:
        """Freeze the draft, publish it, and tell customers of its rate changes."""
        return self.answer(filings.file(filing=self.get_object(), **self.valid(FileItSerializer)))

    @extend_schema(request=ClosingSerializer)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        """Only before it takes effect."""
        return self._close(filings.withdraw)

    @extend_schema(request=ClosingSerializer)
    @action(detail=True, methods=["post"])
    def reject(self, request: Request, pk: str) -> Response:
        """Record that the regulator rejected it. The next invoices correct what it billed."""
        return self._close(filings.reject)

    def _close(self, service: Any) -> Response:
        filing, today = self.get_object(), self.member.carrier.today()
        return self.answer(service(filing=filing, today=today, **self.valid(ClosingSerializer)))
