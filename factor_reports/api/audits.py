from decimal import Decimal
from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_serializer
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from carriers.roles import Right
from common.errors import Refused
from common.rest.conventions import ApiPeriodField, amount_field
from factor_reports import filtersets
from factor_reports.api import fields
from factor_reports.models import FactorAudit
from factor_reports.services import audits


class BaseAuditResultSerializer(serializers.Serializer[Any]):
    auditor = serializers.CharField(max_length=120)
    completed_on = serializers.DateField()
    first_period = ApiPeriodField()
    last_period = ApiPeriodField(help_text="A factor that starts after this period is not changed.")
    cost = amount_field(required=False, min_value=Decimal(0))


class AuditResultSerializer(BaseAuditResultSerializer):
    figures = fields.FigureSerializer(many=True)
    results_due_on = serializers.DateField(allow_null=True)


@extend_schema_serializer(component_name="NewResult")
class RecordAuditResultSerializer(BaseAuditResultSerializer):
    figures = fields.percents_field()
    documents = fields.documents_field(required=False)


class FactorAuditSerializer(serializers.ModelSerializer[FactorAudit]):
    ban = serializers.CharField(source="account.ban")
    result = AuditResultSerializer(
        source="recorded", allow_null=True, help_text="A customer sees this once it is posted."
    )
    documents = fields.DocumentSerializer(many=True)

    class Meta:
        model = FactorAudit
        fields = (
            "id",
            "url",
            "ban",
            "kind",
            "reason",
            "opened_on",
            "records_due_on",
            "status",
            "closed_on",
            "result",
            "documents",
        )


@extend_schema_serializer(component_name="Opening")
class OpenAuditSerializer(fields.AccountFactorSerializer):
    reason = fields.text_field()
    after_deviation = serializers.BooleanField(
        default=False, help_text="For a tariff that allows another audit after a large deviation."
    )


class AuditRecordsSerializer(serializers.Serializer[Any]):
    documents = fields.documents_field(allow_empty=False)


@extend_schema_serializer(component_name="PostingAnAudit")
class PostAuditSerializer(serializers.Serializer[Any]):
    reviewed = serializers.CharField(
        required=False, help_text="The `review_mark` of the outcome that you reviewed."
    )
    told_by_letter = serializers.BooleanField(
        default=False,
        help_text="Set this if a required notice cannot be emailed: the account has no address, "
        "no mail server is set, or the server rejects the message.",
    )


class AuditedMonthSerializer(serializers.Serializer[Any]):
    period = ApiPeriodField()
    before = amount_field()
    after = amount_field()
    difference = amount_field()
    late_months = serializers.IntegerField()
    late_fee = amount_field()


class OutcomeSerializer(serializers.Serializer[Any]):
    first_period = ApiPeriodField(help_text="The result's first period, or the earliest allowed.")
    months = AuditedMonthSerializer(many=True)
    before = amount_field()
    after = amount_field()
    difference = amount_field()
    late_fees = amount_field(help_text="These are recalculated as of the invoice date.")
    cost_passed_on = amount_field()
    review_mark = serializers.CharField(source="mark")


class FactorAuditViewSet(fields.ReportingViewSet):
    """Factor audits. Open an audit, record its `result/`, review its `outcome/`, and `post/` it."""

    queryset = FactorAudit.objects.select_related("account").prefetch_related("documents")
    serializer_class = FactorAuditSerializer
    filterset_class = filtersets.FactorAuditFilterSet

    @extend_schema(request=OpenAuditSerializer, responses={201: FactorAuditSerializer})
    def create(self, request: Request) -> Response:
        audit = audits.open_audit(today=self.today, **self.valid(OpenAuditSerializer))
        return self.answer(audit, 201)

    @extend_schema(request={"multipart/form-data": AuditRecordsSerializer})
    @action(detail=True, methods=["post"], write_right=Right.ACT_FOR_CUSTOMER)
    def records(self, request: Request, pk: str) -> Response:
        """Attach the customer's records to the audit."""
        return self.call_service(audits.send_records, "audit", AuditRecordsSerializer)

    @extend_schema(request=RecordAuditResultSerializer)
    @action(detail=True, methods=["post"])
    def result(self, request: Request, pk: str) -> Response:
        """Record the audit's result, replacing any earlier one. No invoice changes yet."""
        return self.call_service(audits.record_result, "audit", RecordAuditResultSerializer)

    @extend_schema(responses=OutcomeSerializer)
    @action(detail=True)
    def outcome(self, request: Request, pk: str) -> Response:
        """Return the re-rated months, as they were posted or as they would be posted today."""
        if (outcome := audits.get_outcome(self.get_object(), self.today)) is None:
            raise Refused("This audit has no result.")
        return Response(OutcomeSerializer(outcome).data)

    @extend_schema(request=PostAuditSerializer)
    @action(detail=True, methods=["post"], url_path="post")
    def post_result(self, request: Request, pk: str) -> Response:
        """Notify the customer and set the factors. The next invoice includes the difference."""
        return self.call_service(audits.post_audit, "audit", PostAuditSerializer)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def cancel(self, request: Request, pk: str) -> Response:
        return self.call_service(audits.cancel_audit, "audit")
