from decimal import Decimal
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.roles import Right
from common.errors import Refused
from common.rest.conventions import PeriodField, money
from factor_reports import filtersets
from factor_reports.api import fields
from factor_reports.models import FactorAudit
from factor_reports.services import audits


class FindingsOfAnAuditSerializer(serializers.Serializer[Any]):
    auditor = serializers.CharField(max_length=120)
    completed_on = serializers.DateField()
    first_period = PeriodField()
    last_period = PeriodField(help_text="A factor that starts later is left as it is.")
    cost = money(required=False, min_value=Decimal(0))


class AuditResultSerializer(FindingsOfAnAuditSerializer):
    figures = fields.FigureSerializer(many=True)
    results_due_on = serializers.DateField(allow_null=True)


class NewResultSerializer(FindingsOfAnAuditSerializer):
    figures = fields.percents()
    documents = fields.uploads(required=False)


class FactorAuditSerializer(serializers.ModelSerializer[FactorAudit]):
    ban = serializers.CharField(source="account.ban")
    result = AuditResultSerializer(
        source="recorded", allow_null=True, help_text="A customer sees it once it is posted."
    )
    documents = fields.DocumentSerializer(many=True)

    class Meta:
        model = FactorAudit
        fields = (
            *("id", "url", "ban", "kind", "reason", "opened_on", "records_due_on", "status"),
            *("closed_on", "result", "documents"),
        )


class OpeningSerializer(fields.AboutAFactorSerializer):
    reason = fields.text()
    after_deviation = serializers.BooleanField(
        default=False, help_text="For a tariff that allows another audit after a large deviation."
    )


class AuditRecordsSerializer(serializers.Serializer[Any]):
    documents = fields.uploads(allow_empty=False)


class PostingAnAuditSerializer(serializers.Serializer[Any]):
    reviewed = serializers.CharField(required=False, help_text="The `review_mark` that was seen.")
    told_by_letter = serializers.BooleanField(
        default=False,
        help_text="Where notice is required and cannot be emailed: the account has no address, "
        "no mail server is set, or the server does not accept it.",
    )


class AuditedMonthSerializer(serializers.Serializer[Any]):
    period = PeriodField()
    before, after, difference = money(), money(), money()
    late_months = serializers.IntegerField()
    late_fee = money()


class OutcomeSerializer(serializers.Serializer[Any]):
    first_period = PeriodField(help_text="The result's, or the first within the tariff's limit.")
    months = AuditedMonthSerializer(many=True)
    before, after, difference = money(), money(), money()
    late_fees = money(help_text="They are counted again on the date of the invoice.")
    cost_passed_on = money()
    review_mark = serializers.CharField(source="mark")


class FactorAuditViewSet(fields.ReportingViewSet):
    """Open one, give it a `result/`, read its `outcome/`, and `post/` it."""

    queryset = FactorAudit.objects.select_related("account").prefetch_related("documents")
    serializer_class, filterset_class = FactorAuditSerializer, filtersets.FactorAuditFilterSet

    @extend_schema(request=OpeningSerializer, responses={201: FactorAuditSerializer})
    def create(self, request: Request) -> Response:
        audit = audits.open_audit(today=self.today, **self.valid(OpeningSerializer))
        return self.answer(audit, 201)

    @extend_schema(request={"multipart/form-data": AuditRecordsSerializer})
    @action(detail=True, methods=["post"], write_right=Right.ACT_FOR_CUSTOMER)
    def records(self, request: Request, pk: str) -> Response:
        """The customer's records."""
        return self.step(audits.send_records, "audit", AuditRecordsSerializer)

    @extend_schema(request=NewResultSerializer)
    @action(detail=True, methods=["post"])
    def result(self, request: Request, pk: str) -> Response:
        """It replaces any earlier result, and changes no bill."""
        return self.step(audits.record_result, "audit", NewResultSerializer)

    @extend_schema(responses=OutcomeSerializer)
    @action(detail=True)
    def outcome(self, request: Request, pk: str) -> Response:
        """The re-rating, month by month: as it was posted, or as it would be today."""
        if (outcome := audits.outcome_of(self.get_object(), self.today)) is None:
            raise Refused("This audit has no result.")
        return Response(OutcomeSerializer(outcome).data)

    @extend_schema(request=PostingAnAuditSerializer)
    @action(detail=True, methods=["post"], url_path="post")
    def post_result(self, request: Request, pk: str) -> Response:
        """Tell the customer and set the factors. The next invoice carries the difference."""
        return self.step(audits.post, "audit", PostingAnAuditSerializer)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        return self.step(audits.cancel, "audit")
