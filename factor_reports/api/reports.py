from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.roles import Right
from common.errors import Refused
from common.files.reading import ParsedRow
from common.rest.conventions import PDF_RESPONSE, ApiPeriodField, amount_field
from common.tenancy import current_scope
from common.validators import validate_year
from factor_reports import filtersets
from factor_reports.api import fields
from factor_reports.models import Report
from factor_reports.receipts import download_receipt
from factor_reports.services import bulk, reports
from factor_reports.services.review import RecentUsage
from factor_reports.services.tariff_context import AccountTariffContext


class ReportSerializer(serializers.ModelSerializer[Report]):
    ban = serializers.CharField(source="account.ban")
    figures = fields.FigureSerializer(many=True)
    expected_period = ApiPeriodField(
        help_text="The report's first period, if it is accepted before the next invoice."
    )
    applies_from = ApiPeriodField(allow_null=True)
    estimate = amount_field(allow_null=True, help_text="The change in a month's usage charges.")
    documents = fields.DocumentSerializer(many=True)

    class Meta:
        model = Report
        fields = (
            "id",
            "url",
            "ban",
            "kind",
            "status",
            "figures",
            "note",
            "documents",
            "received_on",
            "entered_by",
            "expected_period",
            "estimate",
            "decide_by",
            "decided_on",
            "reason",
            "applies_from",
        )


class ProposedSerializer(fields.AccountFactorSerializer):
    figures = fields.percents_field()
    from_period = ApiPeriodField(required=False, help_text="Only for a late common line report.")


class NewReportSerializer(ProposedSerializer):
    note = fields.text_field(required=False, allow_blank=True)
    documents = fields.documents_field(required=False)
    received_on = serializers.DateField(
        required=False,
        validators=[validate_year],
        help_text="Only staff may set this. The default is today.",
    )


class ProposalSerializer(serializers.Serializer[Any]):
    figures = fields.FigureSerializer(many=True)
    expected_period = ApiPeriodField(source="period")
    estimate = amount_field(allow_null=True)


class ReasonSerializer(serializers.Serializer[Any]):
    reason = fields.text_field()


class FlagSerializer(serializers.Serializer[Any]):
    code = serializers.ChoiceField(["swing", "cap", "gap"])
    text = serializers.CharField()


class MeasureSerializer(serializers.Serializer[Any]):
    period = ApiPeriodField()
    measured = serializers.IntegerField(allow_null=True)
    billed_at = serializers.IntegerField(allow_null=True)


class ReviewSerializer(serializers.Serializer[Any]):
    flags = FlagSerializer(many=True)
    measured = serializers.DictField(
        child=MeasureSerializer(many=True), help_text="By the key of each figure."
    )


class TableRowSerializer(serializers.Serializer[Any]):
    ban = serializers.CharField()
    factor = serializers.CharField()
    percent = serializers.CharField()
    direction = serializers.CharField(required=False, allow_blank=True)
    call_type = serializers.CharField(required=False, allow_blank=True)
    from_period = serializers.CharField(required=False, allow_blank=True)


class ReportTableSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(required=False, help_text="A CSV or XLSX file, instead of `rows`.")
    rows = TableRowSerializer(many=True, required=False, max_length=bulk.MAX_ROWS)  # type: ignore[call-arg]
    preview = serializers.BooleanField(
        default=False, help_text="Check the rows without submitting any report."
    )
    note = fields.text_field(required=False, allow_blank=True)
    documents = fields.documents_field(required=False)


class CheckedRowSerializer(serializers.Serializer[Any]):
    line = serializers.IntegerField()
    ban = serializers.CharField()
    error = serializers.CharField()
    figure = serializers.CharField()
    percent = serializers.IntegerField(allow_null=True)
    in_force = serializers.IntegerField(allow_null=True)
    from_period = ApiPeriodField(allow_null=True)
    needs_documents = serializers.BooleanField()


class CheckedTableSerializer(serializers.Serializer[Any]):
    rows = CheckedRowSerializer(many=True)
    reports = ReportSerializer(many=True)


class FactorReportViewSet(fields.ReportingViewSet):
    """The factors that customers report. A report applies only after staff accept it."""

    write_right = Right.ACT_FOR_CUSTOMER
    queryset = Report.objects.select_related("account").prefetch_related("documents")
    serializer_class = ReportSerializer
    filterset_class = filtersets.FactorReportFilterSet

    @extend_schema(request=NewReportSerializer, responses={201: ReportSerializer})
    def create(self, request: Request) -> Response:
        """Submit a report. It replaces the account's pending report of the same kind."""
        return self.answer(
            reports.submit_report(today=self.today, **self.valid(NewReportSerializer)), 201
        )

    @extend_schema(request=ProposedSerializer, responses=ProposalSerializer)
    @action(detail=False, methods=["post"])
    def estimate(self, request: Request) -> Response:
        """Return when a report would apply and its effect on charges, without submitting it."""
        data = self.valid(ProposedSerializer)
        tariff_context = AccountTariffContext.of(data.pop("account"), self.today)
        return Response(ProposalSerializer(reports.preview_report(tariff_context, **data)).data)

    @extend_schema(
        request=ReportTableSerializer,
        responses={200: CheckedTableSerializer, 201: CheckedTableSerializer},
    )
    @action(detail=False, methods=["post"])
    def bulk(self, request: Request) -> Response:
        """Submit reports for many accounts, all or none. An error's `details` are by line."""
        data = self.valid(ReportTableSerializer)
        file = data.pop("file", None)
        json_rows = data.pop("rows", None)
        is_preview = data.pop("preview", False)
        if bool(file) == bool(json_rows):
            raise Refused("Send either a file or rows.")
        if file:
            rows = bulk.read_upload(file)
        else:
            rows = [ParsedRow(line, cells) for line, cells in enumerate(json_rows, start=1)]
        plan = bulk.plan_reports(rows, [current_scope()])
        submitted = [] if is_preview else bulk.submit_reports(plan, **data)
        serializer = CheckedTableSerializer(
            {"rows": plan.lines, "reports": submitted}, context=self.get_serializer_context()
        )
        return Response(serializer.data, status=200 if is_preview else 201)

    @extend_schema(responses=PDF_RESPONSE)
    @action(detail=True)
    def receipt(self, request: Request, pk: str) -> HttpResponse:
        return download_receipt(self.get_object())

    @extend_schema(responses=ReviewSerializer)
    @action(detail=True, read_right=Right.READ_BOOKS)
    def review(self, request: Request, pk: str) -> Response:
        """Return the report's flags, and twelve months of PIU as measured from calls."""
        report = self.get_object()
        usage = RecentUsage(AccountTariffContext.of(report.account, self.today))
        measured = {figure.key: usage.history(figure) for figure in report.figures}
        return Response(ReviewSerializer({"flags": report.flags, "measured": measured}).data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], write_right=Right.BILL)
    def accept(self, request: Request, pk: str) -> Response:
        return self.call_service(reports.accept_report, "report")

    @extend_schema(request=ReasonSerializer)
    @action(detail=True, methods=["post"], write_right=Right.BILL)
    def reject(self, request: Request, pk: str) -> Response:
        return self.call_service(reports.reject_report, "report", ReasonSerializer)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        return self.call_service(reports.withdraw_report, "report")
