from typing import Any

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.roles import Right
from common.errors import Refused
from common.files.reading import Row
from common.rest.conventions import PDF, PeriodField, money
from common.tenancy import current
from common.validators import validate_year
from factor_reports import filtersets
from factor_reports.api import fields
from factor_reports.models import Report
from factor_reports.receipts import receipt_download
from factor_reports.services import bulk, reports
from factor_reports.services.review import Calls
from factor_reports.services.tariff_context import AccountTariffContext


class ReportSerializer(serializers.ModelSerializer[Report]):
    ban = serializers.CharField(source="account.ban")
    figures = fields.FigureSerializer(many=True)
    expected_period = PeriodField(help_text="Where it starts, if accepted before the next invoice.")
    applies_from = PeriodField(allow_null=True)
    estimate = money(allow_null=True, help_text="The change in a month's usage charges.")
    documents = fields.DocumentSerializer(many=True)

    class Meta:
        model = Report
        fields = (
            *("id", "url", "ban", "kind", "status", "figures", "note", "documents", "received_on"),
            *("entered_by", "expected_period", "estimate", "decide_by", "decided_on", "reason"),
            "applies_from",
        )


class ProposedSerializer(fields.AboutAFactorSerializer):
    figures = fields.percents()
    from_period = PeriodField(required=False, help_text="Only for a late common line report.")


class NewReportSerializer(ProposedSerializer):
    note = fields.text(required=False, allow_blank=True)
    documents = fields.uploads(required=False)
    received_on = serializers.DateField(
        required=False, validators=[validate_year], help_text="Staff only. By default, today."
    )


class ProposalSerializer(serializers.Serializer[Any]):
    figures = fields.FigureSerializer(many=True)
    expected_period = PeriodField(source="period")
    estimate = money(allow_null=True)


class ReasonSerializer(serializers.Serializer[Any]):
    reason = fields.text()


class FlagSerializer(serializers.Serializer[Any]):
    code = serializers.ChoiceField(["swing", "cap", "gap"])
    text = serializers.CharField()


class MeasureSerializer(serializers.Serializer[Any]):
    period = PeriodField()
    measured = serializers.IntegerField(allow_null=True)
    billed_at = serializers.IntegerField(allow_null=True)


class ReviewSerializer(serializers.Serializer[Any]):
    flags = FlagSerializer(many=True)
    measured = serializers.DictField(child=MeasureSerializer(many=True), help_text="By figure.")


class TableRowSerializer(serializers.Serializer[Any]):
    ban = serializers.CharField()
    factor = serializers.CharField()
    percent = serializers.CharField()
    direction = serializers.CharField(required=False, allow_blank=True)
    call_type = serializers.CharField(required=False, allow_blank=True)
    from_period = serializers.CharField(required=False, allow_blank=True)


class ReportTableSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(required=False, help_text="CSV or XLSX, in place of `rows`.")
    rows = TableRowSerializer(many=True, required=False, max_length=bulk.MAX_ROWS)  # type: ignore[call-arg]
    preview = serializers.BooleanField(default=False, help_text="Check them, and send nothing.")
    note = fields.text(required=False, allow_blank=True)
    documents = fields.uploads(required=False)


class CheckedRowSerializer(serializers.Serializer[Any]):
    line = serializers.IntegerField()
    ban = serializers.CharField()
    error = serializers.CharField()
    figure = serializers.CharField()
    percent = serializers.IntegerField(allow_null=True)
    in_force = serializers.IntegerField(allow_null=True)
    from_period = PeriodField(allow_null=True)
    needs_documents = serializers.BooleanField()


class CheckedTableSerializer(serializers.Serializer[Any]):
    rows = CheckedRowSerializer(many=True)
    reports = ReportSerializer(many=True)


class ReportViewSet(fields.ReportingViewSet):
    """Factors as customers report them. One applies only once staff accept it."""

    write_right = Right.ACT_FOR_CUSTOMER
    queryset = Report.objects.select_related("account").prefetch_related("documents")
    serializer_class, filterset_class = ReportSerializer, filtersets.ReportFilterSet

    @extend_schema(request=NewReportSerializer, responses={201: ReportSerializer})
    def create(self, request: Request) -> Response:
        """It replaces the account's waiting report of that kind."""
        return self.answer(reports.submit(today=self.today, **self.valid(NewReportSerializer)), 201)

    @extend_schema(request=ProposedSerializer, responses=ProposalSerializer)
    @action(detail=False, methods=["post"])
    def estimate(self, request: Request) -> Response:
        """When a report would apply, and what it would do. Nothing is sent."""
        given = self.valid(ProposedSerializer)
        standing = AccountTariffContext.of(given.pop("account"), self.today)
        return Response(ProposalSerializer(reports.propose(standing, **given)).data)

    @extend_schema(
        request=ReportTableSerializer,
        responses={200: CheckedTableSerializer, 201: CheckedTableSerializer},
    )
    @action(detail=False, methods=["post"])
    def bulk(self, request: Request) -> Response:
        """Reports for many accounts, all or none. An error's `details` are by line."""
        given = self.valid(ReportTableSerializer)
        file, listed, only_check = (given.pop(n, None) for n in ("file", "rows", "preview"))
        if bool(file) == bool(listed):
            raise Refused("Give either a file or rows.")
        rows = bulk.read(file) if file else [Row(*each) for each in enumerate(listed, 1)]
        plan = bulk.plan(rows, [current()])
        found = {"rows": plan.lines, "reports": [] if only_check else bulk.submit(plan, **given)}
        answer = CheckedTableSerializer(found, context=self.get_serializer_context())
        return Response(answer.data, status=200 if only_check else 201)

    @extend_schema(responses=PDF)
    @action(detail=True)
    def receipt(self, request: Request, pk: str) -> HttpResponse:
        return receipt_download(self.get_object())

    @extend_schema(responses=ReviewSerializer)
    @action(detail=True, read_right=Right.READ_BOOKS)
    def review(self, request: Request, pk: str) -> Response:
        """Its flags, and twelve months of the PIU as measured from the customer's own calls."""
        report = self.get_object()
        calls = Calls(AccountTariffContext.of(report.account, self.today))
        measured = {figure.key: calls.history(figure) for figure in report.figures}
        return Response(ReviewSerializer({"flags": report.flags, "measured": measured}).data)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], write_right=Right.BILL)
    def accept(self, request: Request, pk: str) -> Response:
        return self.step(reports.accept, "report")

    @extend_schema(request=ReasonSerializer)
    @action(detail=True, methods=["post"], write_right=Right.BILL)
    def reject(self, request: Request, pk: str) -> Response:
        return self.step(reports.reject, "report", ReasonSerializer)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        return self.step(reports.withdraw, "report")
