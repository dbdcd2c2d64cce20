from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.framework.api import RecordSerializer, RecordViewSet
from carriers.roles import Right
from common.rest.conventions import PDF_RESPONSE
from tariffs import filtersets
from tariffs.api.shared import FindingSerializer
from tariffs.models import Filing, PageRevision
from tariffs.printing import documents
from tariffs.services import checks, filings
from tariffs.services.drafts import refuse_unless_draft
from tariffs.services.marking import MarkedFiling


class FilingSerializer(RecordSerializer):
    status = serializers.ChoiceField(Filing.STAGES, source="stage", read_only=True)
    pages: serializers.PrimaryKeyRelatedField[PageRevision] = serializers.PrimaryKeyRelatedField(
        many=True, read_only=True
    )

    class Meta:
        model = Filing
        fields = (
            "id",
            "url",
            "tariff",
            "status",
            "purpose",
            "description",
            "explanation",
            "issued_on",
            "effective_on",
            "officer",
            "docket",
            "corrects_errors",
            "closed_on",
            "closing_note",
            "pages",
        )


class ChecksSerializer(serializers.Serializer[Any]):
    problems = FindingSerializer(
        many=True, help_text="Each problem prevents the draft from being filed."
    )
    warnings = FindingSerializer(many=True)
    review_mark = serializers.CharField(help_text="A hash that changes whenever the draft changes.")


class RateChangeSerializer(serializers.Serializer[Any]):
    page = serializers.CharField()
    section = serializers.CharField()
    rate = serializers.CharField()
    unit = serializers.CharField()
    was = serializers.CharField(help_text="The old price, as printed. Blank for a new rate.")
    now = serializers.CharField(
        help_text="The new price, as printed. Blank for a discontinued rate."
    )
    symbol = serializers.CharField()


class RateChangesSerializer(serializers.Serializer[Any]):
    results = RateChangeSerializer(many=True)


class PackageSerializer(serializers.Serializer[Any]):
    part = serializers.ChoiceField(documents.PackagePart.choices, default="all")
    kind = serializers.ChoiceField(["pdf", "docx"], default="pdf")


class FileItSerializer(serializers.Serializer[Any]):
    reviewed = serializers.CharField(
        required=False,
        help_text="The `review_mark` that you reviewed. Filing fails if it has changed.",
    )


class ClosingSerializer(serializers.Serializer[Any]):
    note = serializers.CharField(
        max_length=200, help_text="The reason, which customers and the public will see."
    )


class FilingViewSet(RecordViewSet):
    """Only a draft filing can be changed or deleted. Customers cannot see drafts."""

    read_right = Right.ENTER
    write_right = Right.EDIT_TARIFFS
    queryset = Filing.objects.select_related("tariff__carrier").prefetch_related("pages")
    serializer_class = FilingSerializer
    filterset_class = filtersets.FilingFilterSet
    save = filings.save_filing
    remove = filings.delete_draft

    @extend_schema(responses=ChecksSerializer)
    @action(detail=True, read_right=Right.READ_BOOKS)
    def checks(self, request: Request, pk: str) -> Response:
        """Return a draft's problems and warnings."""
        marked = MarkedFiling(self.get_object())
        refuse_unless_draft(marked.filing)
        results = {
            "problems": checks.find_problems(marked),
            "warnings": checks.find_warnings(marked, self.today),
            "review_mark": documents.hash_for_review(marked),
        }
        return Response(ChecksSerializer(results).data)

    @extend_schema(responses=RateChangesSerializer)
    @action(detail=True, url_path="rate-changes")
    def rate_changes(self, request: Request, pk: str) -> Response:
        """Return the rates that the filing adds, changes or discontinues."""
        changes = MarkedFiling(self.get_object()).rate_changes()
        return Response(RateChangesSerializer({"results": changes}).data)

    @extend_schema(parameters=[PackageSerializer], responses=PDF_RESPONSE)
    @action(detail=True)
    def package(self, request: Request, pk: str) -> HttpResponse:
        """Download the transmittal letter, the pages and the redline, as a PDF or a Word file."""
        filing = self.get_object()
        return documents.download_filing_package(filing, **self.valid_query(PackageSerializer))

    @extend_schema(request=FileItSerializer)
    @action(detail=True, methods=["post"])
    def file(self, request: Request, pk: str) -> Response:
        """Freeze the draft, publish it, and notify customers of its rate changes."""
        return self.answer(
            filings.file_draft(filing=self.get_object(), **self.valid(FileItSerializer))
        )

    @extend_schema(request=ClosingSerializer)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        """Withdraw a filing that has not taken effect yet."""
        filing = self.get_object()
        note = self.valid(ClosingSerializer)["note"]
        return self.answer(filings.withdraw_filing(filing=filing, note=note, today=self.today))

    @extend_schema(request=ClosingSerializer)
    @action(detail=True, methods=["post"])
    def reject(self, request: Request, pk: str) -> Response:
        """Record the regulator's rejection. The next invoices correct what the filing billed."""
        filing = self.get_object()
        note = self.valid(ClosingSerializer)["note"]
        return self.answer(filings.reject_filing(filing=filing, note=note, today=self.today))
